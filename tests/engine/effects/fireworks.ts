// Rockets that burst into sparks, as Daniel Shiffman teaches it.
import { canvas, height, hsv, random, randomBetween, WHITE, width, type Pixel } from "pixelwire/pattern";

class Vector {
  constructor(
    public x: number,
    public y: number,
  ) {}
  add(other: Vector): this {
    this.x += other.x;
    this.y += other.y;
    return this;
  }
  times(factor: number): Vector {
    return new Vector(this.x * factor, this.y * factor);
  }
}
const gravity = new Vector(0, 4);
const screen = canvas();

class Particle {
  life = 1;
  constructor(
    public position: Vector,
    public velocity: Vector,
  ) {}
  update(seconds: number): void {
    this.position.add(this.velocity.add(gravity.times(seconds)).times(seconds));
  }
}

class Firework {
  rocket = new Particle(new Vector(random() * width, height), new Vector(0, -randomBetween(3, 7)));
  sparks: Particle[] = [];
  exploded = false;
  hue = random();
  update(seconds: number): void {
    if (!this.exploded) {
      this.rocket.update(seconds);
      screen.point(this.rocket.position.x, this.rocket.position.y, WHITE);
      if (this.rocket.velocity.y >= 0) this.explode();
    }
    for (let i = this.sparks.length - 1; i >= 0; i--) {
      const spark = this.sparks[i];
      spark.update(seconds);
      spark.life -= seconds * 1.3;
      screen.point(spark.position.x, spark.position.y, hsv(this.hue, 1, spark.life));
      if (spark.life <= 0) this.sparks.splice(i, 1);
    }
  }
  explode(): void {
    this.exploded = true;
    for (let i = 0; i < 12; i++) {
      const angle = random() * Math.PI * 2;
      this.sparks.push(
        new Particle(
          this.rocket.position.times(1),
          new Vector(Math.cos(angle), Math.sin(angle)).times(randomBetween(1, 5)),
        ),
      );
    }
  }
  get done(): boolean {
    return this.exploded && this.sparks.length === 0;
  }
}
let fireworks: Firework[] = [];

export function frame(seconds: number): void {
  screen.fade(0.7);
  if (fireworks.length < 4 && random() < 0.1) fireworks.push(new Firework());
  for (const firework of fireworks) firework.update(seconds);
  fireworks = fireworks.filter((firework) => !firework.done);
}

export const pixel = ({ index }: Pixel) => screen.at(index);
