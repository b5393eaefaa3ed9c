import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { USUAL_VIEW, type View } from "../../convert/projection";

const RADIANS_A_PIXEL = 0.01;
/** As a drag of so many pixels. */
const KEY_STEPS: Record<string, [number, number]> = {
  ArrowLeft: [-15, 0],
  ArrowRight: [15, 0],
  ArrowUp: [0, -15],
  ArrowDown: [0, 15],
};

/** From where a picture in 3D is seen, and the attributes by which its element changes that. */
export function useTurning(): [View, JSX.HTMLAttributes<HTMLDivElement>] {
  const [view, setView] = useState(USUAL_VIEW);
  const last = useRef([0, 0]);
  const drag = (right: number, down: number): void =>
    setView(({ turn, tilt }) => ({
      turn: turn - right * RADIANS_A_PIXEL,
      tilt: tilt + down * RADIANS_A_PIXEL,
    }));
  function onPointer({
    type,
    currentTarget,
    pointerId,
    clientX,
    clientY,
  }: JSX.TargetedPointerEvent<HTMLDivElement>): void {
    if (type === "pointerdown") currentTarget.setPointerCapture(pointerId);
    else if (currentTarget.hasPointerCapture(pointerId))
      drag(clientX - last.current[0], clientY - last.current[1]);
    last.current = [clientX, clientY];
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (!KEY_STEPS[event.key]) return;
    event.preventDefault();
    drag(...KEY_STEPS[event.key]);
  }
  return [view, { tabIndex: 0, onPointerDown: onPointer, onPointerMove: onPointer, onKeyDown }];
}
