/** A number that moves in a straight line to its target. */
export class Ramp {
  #from: number;
  #to: number;
  #startMillis = 0;
  #millis = 0;

  constructor(value: number) {
    this.#from = this.#to = value;
  }

  get target(): number {
    return this.#to;
  }

  valueAt(nowMillis: number): number {
    const elapsed = Math.max(0, nowMillis - this.#startMillis);
    return elapsed >= this.#millis
      ? this.#to
      : this.#from + ((this.#to - this.#from) * elapsed) / this.#millis;
  }

  start(from: number, to: number, nowMillis: number, millis: number): void {
    this.#from = from;
    this.#to = to;
    this.#startMillis = nowMillis;
    this.#millis = millis;
  }
}
