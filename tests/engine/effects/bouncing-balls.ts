// Danny Wilson's bouncing balls.
import { BLACK, hex, pixelCount, type Color, type Pixel } from "pixelwire/pattern";

const GRAVITY = -9.81;

class Ball {
  private age = 0;
  private speed = Ball.fullSpeed;
  static readonly fullSpeed = Math.sqrt(-2 * GRAVITY);
  constructor(
    readonly color: Color,
    private readonly damping: number,
  ) {}
  get height(): number {
    return 0.5 * GRAVITY * this.age ** 2 + this.speed * this.age;
  }
  update(seconds: number): void {
    this.age += seconds;
    if (this.height >= 0) return;
    this.age = 0;
    this.speed = this.speed < 0.5 ? Ball.fullSpeed : this.speed * this.damping;
  }
}
const balls = [0xff0000, 0x00ff00, 0x0000ff, 0xffff00, 0xff00ff].map(
  (color, i) => new Ball(hex(color), 0.9 - i / 25),
);

export function frame(seconds: number): void {
  balls.forEach((ball) => ball.update(seconds));
}

export const pixel = ({ index }: Pixel) =>
  balls.find((ball) => Math.round(ball.height * (pixelCount - 1)) === index)?.color ?? BLACK;
