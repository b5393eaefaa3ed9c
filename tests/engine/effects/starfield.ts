// The flight through stars of the old screen savers.
import {
  BLACK,
  height,
  randomBetween,
  scaleColor,
  WHITE,
  width,
  type Color,
  type Pixel,
} from "pixelwire/pattern";

const newStar = () => ({ x: randomBetween(-1, 1), y: randomBetween(-1, 1), z: randomBetween(0.5, 1) });
const stars = [...Array(24)].map(newStar);
const pixels: Color[] = new Array(width * height);

export function frame(seconds: number): void {
  pixels.fill(BLACK);
  stars.forEach((star, i) => {
    star.z -= seconds / 2;
    const [x, y] = [
      Math.round(((star.x / star.z + 1) * width) / 2),
      Math.round(((star.y / star.z + 1) * height) / 2),
    ];
    if (star.z <= 0.05 || x < 0 || y < 0 || x >= width || y >= height) stars[i] = newStar();
    else pixels[y * width + x] = scaleColor(WHITE, 1.2 - star.z);
  });
}

export const pixel = ({ index }: Pixel) => pixels[index];
