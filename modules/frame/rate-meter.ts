import type { Clock } from "../board/clock";

const WINDOW_MILLIS = 1000;

/** How often something happens, measured over about a second. */
export class RateMeter {
  readonly #clock: Clock;
  #startMillis: number;
  #count = 0;
  #perSecond = 0;

  constructor(clock: Clock) {
    this.#clock = clock;
    this.#startMillis = clock.now();
  }

  /** To a tenth. It falls to 0 when nothing more happens. */
  get perSecond(): number {
    const isStale = this.#clock.now() - this.#startMillis > 3 * WINDOW_MILLIS;
    return isStale ? 0 : Math.round(this.#perSecond * 10) / 10;
  }

  count(): void {
    const elapsed = this.#clock.now() - this.#startMillis;
    this.#count++;
    if (elapsed < WINDOW_MILLIS) return;
    this.#perSecond = (this.#count * 1000) / elapsed;
    this.#startMillis += elapsed;
    this.#count = 0;
  }
}
