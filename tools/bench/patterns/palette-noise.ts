// Drifting noise, coloured by a palette.
import { mod, noise, palette, type Color, type Pixel } from "pixelwire/pattern";

const lava = palette("lava");
let drift = 0;

export function frame(seconds: number): void {
  drift = mod(drift + seconds / 2, 256);
}

export const pixel = ({ index }: Pixel): Color => lava.at(noise(index * 0.12, drift));
