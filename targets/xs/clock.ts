import SdkTimer from "timer";
import type { Clock, Timer } from "../../modules/board/clock";

class XsTimer implements Timer {
  readonly #timer: SdkTimer;

  constructor(timer: SdkTimer) {
    this.#timer = timer;
  }

  cancel(): void {
    SdkTimer.clear(this.#timer);
  }
}

function machineMillis(this: unknown): number {
  return native("xs_pw_millis").call(this) as number;
}

/** The SDK's timers count whole milliseconds. */
export class XsClock implements Clock {
  /** The machine's time at an uptime of 0. */
  readonly epochMillis = machineMillis();

  now(): number {
    return machineMillis() - this.epochMillis;
  }

  after(millis: number, callback: () => void): Timer {
    return new XsTimer(SdkTimer.set(callback, Math.max(0, Math.ceil(millis))));
  }

  /**
   * Missed ticks are dropped. The SDK would owe them: under a heavy pattern that debt grows until it
   * overflows, and the timer then stops for 25 days.
   */
  every(millis: number, callback: () => void): Timer {
    const period = Math.max(1, Math.round(millis));
    let due = machineMillis() + period;
    const timer = SdkTimer.repeat(() => {
      const now = machineMillis();
      due += period;
      if (due < now) {
        due = now + period;
        SdkTimer.schedule(timer, period, period);
      }
      callback();
    }, period);
    return new XsTimer(timer);
  }
}
