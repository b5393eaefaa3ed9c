// A rainbow that moves along the lights.
import { fract, hsv, type Color, type Pixel } from "pixelwire/pattern";

let shift = 0;

export function frame(seconds: number): void {
  shift = fract(shift + seconds / 5);
}

export const pixel = ({ x }: Pixel): Color => hsv(x + shift, 1, 1);
