import type { Clock, Timer } from "../board/clock";
import { readBoolean, readInteger, readNumber, readObject } from "../text/fields";
import { objectShape, type Shape } from "../text/shape";

const LONGEST_SECONDS = 86_400;
const KEYS = Object.freeze(["seconds", "brightness", "fades"] as const);
export const SLEEP_SHAPE: Shape = objectShape(KEYS);

export interface Sleep {
  readonly seconds: number;
  /** What the lights then go to. 0 is off. */
  readonly brightness: number;
  /** They go there little by little, all the while. */
  readonly fades: boolean;
}

export function readSleep(raw: unknown): Sleep {
  const { seconds, brightness = 0, fades = true } = readObject(raw, "sleep", KEYS);
  return {
    seconds: readNumber(seconds, "sleep.seconds", 1, LONGEST_SECONDS),
    brightness: readInteger(brightness, "sleep.brightness", 0, 255),
    fades: readBoolean(fades, "sleep.fades"),
  };
}

/** A timer that fades in lights that are off is one long fade. */
export function risesFromDark({ fades, brightness }: Sleep, isOff: boolean): boolean {
  return fades && brightness > 0 && isOff;
}

/** For how long it pulls lights that are on towards its brightness. */
export function pullMillis(sleep: Sleep, isOff: boolean): number {
  return sleep.fades && !risesFromDark(sleep, isOff) ? sleep.seconds * 1000 : 0;
}

/** A sleep timer that is running. */
export class SleepTimer {
  /** More of the state to set when the time is up. */
  afterwards: object | undefined;
  readonly #clock: Clock;
  readonly #sleep: Sleep;
  readonly #endMillis: number;
  readonly #timer: Timer;

  constructor(clock: Clock, sleep: Sleep, onEnd: () => void) {
    const millis = Math.round(sleep.seconds * 1000);
    this.#clock = clock;
    this.#sleep = sleep;
    this.#endMillis = clock.now() + millis;
    this.#timer = clock.after(millis, onEnd);
  }

  /** With the seconds that are left. */
  get left(): Sleep {
    return { ...this.#sleep, seconds: Math.max(1, Math.ceil((this.#endMillis - this.#clock.now()) / 1000)) };
  }

  cancel(): void {
    this.#timer.cancel();
  }
}
