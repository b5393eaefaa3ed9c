// A rainbow that is shuffled, and then sorted.
import { hsv, pixelCount, random, type Pixel } from "pixelwire/pattern";

const order = [...Array(pixelCount).keys()];

function shuffle<Item>(items: Item[]): void {
  for (let i = items.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [items[i], items[j]] = [items[j], items[i]];
  }
}

export function frame(): void {
  if (order.every((value, i) => value === i)) shuffle(order);
  for (let i = 0; i + 1 < order.length; i++)
    if (order[i] > order[i + 1]) order.splice(i, 2, order[i + 1], order[i]);
}

export const pixel = ({ index }: Pixel) => hsv(order[index] / pixelCount, 1, 1);
