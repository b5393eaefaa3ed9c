import type { JSX } from "preact";
import { channelsOfHue } from "../../modules/color/hue";
import { decodeHex, encodeHex } from "../../modules/text/hex";
import { useHeld } from "../ui/fields";

/** By key: a step in hue, and one in saturation. */
const KEY_STEPS: Record<string, [number, number]> = {
  ArrowRight: [1 / 36, 0],
  ArrowLeft: [-1 / 36, 0],
  ArrowUp: [0, 0.1],
  ArrowDown: [0, -0.1],
};
/** The rim is wide enough for a thumb to find a pure colour. */
const PURE_FROM = 0.85;

/** Hue and saturation, from 0 to 1. */
function placeOf(color: string): [number, number] {
  const [red, green, blue] = decodeHex(color) ?? [0, 0, 0];
  const [most, least] = [Math.max(red, green, blue), Math.min(red, green, blue)];
  if (most === least) return [0, 0];
  const spread = most - least;
  const sixths =
    most === red
      ? (green - blue) / spread
      : most === green
        ? 2 + (blue - red) / spread
        : 4 + (red - green) / spread;
  return [((sixths + 6) % 6) / 6, spread / most];
}

interface WheelProps {
  /** "rrggbb", or undefined while the lights have no one colour. */
  value: string | undefined;
  onChange(color: string): unknown;
}

/** Red is at the top, and white in the middle. */
export function ColorWheel({ value, onChange }: WheelProps): JSX.Element {
  const [shown, change] = useHeld(value, (color) => onChange(color as string));
  const [hue, saturation] = shown ? placeOf(shown) : [0, 1];
  const pick = (turns: number, purity: number): void =>
    change(encodeHex(Uint8Array.from(channelsOfHue((turns + 1) % 1, Math.max(0, Math.min(1, purity))))));
  function onPointer(event: JSX.TargetedPointerEvent<HTMLDivElement>): void {
    const wheel = event.currentTarget;
    if (event.type === "pointerdown") wheel.setPointerCapture(event.pointerId);
    if (!wheel.hasPointerCapture(event.pointerId)) return;
    const { left, top, width } = wheel.getBoundingClientRect();
    const [x, y] = [event.clientX - left, event.clientY - top].map((offset) => (2 * offset) / width - 1);
    pick(Math.atan2(x, -y) / (2 * Math.PI), Math.hypot(x, y) / PURE_FROM);
  }
  function onKeyDown(event: KeyboardEvent): void {
    const step = KEY_STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    pick(hue + step[0], saturation + step[1]);
  }
  const degrees = Math.round(360 * hue);
  return (
    <div
      class="wheel"
      role="slider"
      tabIndex={0}
      aria-label="Colour wheel"
      aria-valuemin={0}
      aria-valuemax={360}
      aria-valuenow={degrees}
      aria-valuetext={
        shown ? `Hue ${degrees}, saturation ${Math.round(100 * saturation)}%` : "No colour chosen"
      }
      onPointerDown={onPointer}
      onPointerMove={onPointer}
      onKeyDown={onKeyDown}
    >
      {shown && (
        <span style={{ "--turns": hue, "--reach": saturation * PURE_FROM, background: `#${shown}` }} />
      )}
    </div>
  );
}
