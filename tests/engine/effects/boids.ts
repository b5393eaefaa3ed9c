// Craig Reynolds's flock.
import { canvas, height, hsv, mod, random, width, type Pixel } from "pixelwire/pattern";

const screen = canvas();

class Boid {
  x = random() * width;
  y = random() * height;
  vx = random() - 0.5;
  vy = random() - 0.5;
  steer(flock: Boid[]): void {
    const near = flock.filter(
      (other) => other !== this && Math.hypot(other.x - this.x, other.y - this.y) < 4,
    );
    if (!near.length) return;
    const mean = (of: (boid: Boid) => number) => near.reduce((sum, boid) => sum + of(boid), 0) / near.length;
    this.vx += (mean((boid) => boid.x) - this.x) * 0.005 + (mean((boid) => boid.vx) - this.vx) * 0.05;
    this.vy += (mean((boid) => boid.y) - this.y) * 0.005 + (mean((boid) => boid.vy) - this.vy) * 0.05;
  }
  move(): void {
    const speed = Math.sqrt(this.vx ** 2 + this.vy ** 2) * 3;
    this.x = mod(this.x + this.vx / speed, width);
    this.y = mod(this.y + this.vy / speed, height);
  }
}
const flock: Boid[] = [];
while (flock.length < 10) flock.push(new Boid());

export function frame(): void {
  screen.fade(0.8);
  for (const [i, boid] of flock.entries()) {
    boid.steer(flock);
    boid.move();
    screen.point(boid.x, boid.y, hsv(i / flock.length, 1, 0.6));
  }
}

export const pixel = ({ index }: Pixel) => screen.at(index);
