// WLED's Tetrix: bricks fall and stack up.
import { BLACK, hsv, pixelCount, random, scaleColor, type Color, type Pixel } from "pixelwire/pattern";

type State =
  | { kind: "waiting"; left: number }
  | { kind: "falling"; position: number; size: number; hue: number }
  | { kind: "fading"; level: number };
let state: State = { kind: "waiting", left: 0.1 };
const stack: Color[] = [];

export function frame(seconds: number): void {
  switch (state.kind) {
    case "waiting":
      if ((state.left -= seconds) <= 0)
        state = { kind: "falling", position: pixelCount, size: 8 + Math.floor(random() * 9), hue: random() };
      break;
    case "falling":
      state.position -= seconds * 301;
      if (state.position > stack.length) break;
      for (let i = 0; i < state.size && stack.length < pixelCount; i++) stack.push(hsv(state.hue, 1, 1));
      state = stack.length === pixelCount ? { kind: "fading", level: 1 } : { kind: "waiting", left: 0.1 };
      break;
    default:
      if ((state.level -= seconds * 2) <= 0) {
        stack.length = 0;
        state = { kind: "waiting", left: 0.1 };
      }
  }
}

export function pixel({ index }: Pixel): Color {
  if (index < stack.length) return scaleColor(stack[index], state.kind === "fading" ? state.level : 1);
  return state.kind === "falling" && index >= state.position && index < state.position + state.size
    ? hsv(state.hue, 1, 1)
    : BLACK;
}
