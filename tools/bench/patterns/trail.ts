// Three dots that swing about a matrix, and leave a trail that fades and blurs.
import { beat, canvas, height, hsv, time, width, type Color, type Pixel } from "pixelwire/pattern";

const trail = canvas();

export function frame(seconds: number): void {
  trail.fade(0.1 ** seconds);
  trail.blur(0.25);
  for (let dot = 0; dot < 3; dot++)
    trail.add(
      beat(27 + dot * 7, 0, width - 1),
      beat(41 - dot * 5, 0, height - 1),
      hsv(time(8) + dot / 3, 0.8, 1),
    );
}

export const pixel = ({ index }: Pixel): Color => trail.at(index);
