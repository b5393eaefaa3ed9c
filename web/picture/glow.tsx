import type { JSX, RefObject } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { View } from "../../convert/projection";
import { sameBytes } from "../../modules/text/bytes";
import type { Arrangement } from "./arrange";
import { useTurning } from "./turning";

/** The halo is drawn this much smaller, and blurred by the style sheet. */
const HALO_SCALE = 0.5;
/** The grey of an unlit LED. */
const UNLIT = 26;

export type Paint = (rgb: Uint8Array, level: number) => void;

function prepare(canvas: HTMLCanvasElement, scale: number): CanvasRenderingContext2D {
  const width = Math.max(1, Math.round(canvas.clientWidth * scale));
  const height = Math.max(1, Math.round(canvas.clientHeight * scale));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  context.setTransform(scale, 0, 0, scale, 0, 0);
  context.clearRect(0, 0, width / scale, height / scale);
  return context;
}

function disc(context: CanvasRenderingContext2D, x: number, y: number, radius: number, color: string): void {
  context.fillStyle = color;
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.fill();
}

function paintLeds(box: HTMLElement, { centers, pitch }: Arrangement, rgb: Uint8Array, level: number): void {
  const [wash, halo, leds] = box.querySelectorAll("canvas");
  const haloContext = prepare(halo, HALO_SCALE);
  const ledContext = prepare(leds, Math.min(devicePixelRatio, 2));
  for (let led = 0; led * 2 < centers.length; led++) {
    const x = centers[led * 2];
    const y = centers[led * 2 + 1];
    if (Number.isNaN(x)) continue;
    const light = [0, 1, 2].map((channel) => (rgb[led * 3 + channel] ?? 0) * level);
    const strength = Math.max(...light) / 255;
    const whitened = (share: number): string =>
      `rgb(${light.map((value) => Math.max(UNLIT * (1 - strength), value + (255 - value) * share))})`;
    disc(ledContext, x, y, pitch * 0.33, whitened(0));
    if (!strength) continue;
    disc(haloContext, x, y, pitch * 0.55, `rgba(${light.map((value) => value / strength)},${strength})`);
    // A bright die overloads the eye and looks nearly white at its heart.
    if (pitch > 6) disc(ledContext, x, y, pitch * 0.19, whitened(0.65 * strength ** 2));
  }
  prepare(wash, HALO_SCALE).drawImage(halo, 0, 0, box.clientWidth, box.clientHeight);
}

interface GlowProps {
  label: string;
  /** Keep it the same function for as long as its answers hold. */
  arrange(width: number, height: number, view: View): Arrangement;
  /** Is given the function that draws a frame, with `level` from 0 to 1. */
  painter: RefObject<Paint>;
  tall: boolean;
  /** The LEDs are in 3D, and can be turned. */
  isSolid: boolean;
}

/** A picture of LEDs: sharp dots, a tight halo, and a wide wash of their light on the wall behind. */
export function Glow({ label, arrange, painter, tall, isSolid }: GlowProps): JSX.Element {
  const boxRef = useRef<HTMLDivElement>(null);
  const [view, turning] = useTurning();
  const last = useRef<Parameters<Paint>>([new Uint8Array(0), 0]);
  useEffect(() => {
    const box = boxRef.current as HTMLElement;
    let arrangement: Arrangement | undefined;
    painter.current = (rgb, level) => {
      // Blurring is the costly part of the page, and a still picture should spare a phone's battery.
      if (level === last.current[1] && sameBytes(rgb, last.current[0])) return;
      last.current = [rgb.slice(), level];
      if (arrangement) paintLeds(box, arrangement, rgb, level);
    };
    const observer = new ResizeObserver(() => {
      arrangement = arrange(box.clientWidth, box.clientHeight, view);
      box.style.setProperty("--pitch", `${arrangement.pitch}px`);
      paintLeds(box, arrangement, ...last.current);
    });
    observer.observe(box);
    return () => observer.disconnect();
  }, [arrange, painter, view]);
  return (
    <div
      ref={boxRef}
      class={`glow ${tall ? "tall" : ""} ${isSolid ? "turnable" : ""}`}
      role="img"
      aria-label={isSolid ? `${label}. Drag, or use the arrow keys, to turn them` : label}
      {...(isSolid && turning)}
    >
      <canvas class="wash" />
      <canvas class="halo" />
      <canvas />
    </div>
  );
}
