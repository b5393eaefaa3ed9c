// Langton's ant.
import { BLACK, height, hex, mod, WHITE, width, type Pixel } from "pixelwire/pattern";

enum Heading {
  Up,
  Right,
  Down,
  Left,
}
const MOVES = {
  [Heading.Up]: [0, -1],
  [Heading.Right]: [1, 0],
  [Heading.Down]: [0, 1],
  [Heading.Left]: [-1, 0],
};
const cells = Array.from({ length: height }, () => new Uint8Array(width));

class Ant {
  x = Math.floor(width / 2);
  y = Math.floor(height / 2);
  private heading: Heading = Heading.Up;
  step(): void {
    this.heading = (this.heading + (cells[this.y][this.x] ? 3 : 1)) % 4;
    cells[this.y][this.x] ^= 1;
    const [dx, dy] = MOVES[this.heading];
    this.x = mod(this.x + dx, width);
    this.y = mod(this.y + dy, height);
  }
}
const ant = new Ant();

export const frame = () => ant.step();

export const pixel = ({ row, column }: Pixel) =>
  row === ant.y && column === ant.x ? hex("f00") : cells[row][column] ? WHITE : BLACK;
