import type { Clock, Timer } from "../../modules/board/clock";

interface Pending {
  due: number;
  readonly interval: number | undefined;
  readonly callback: () => void;
}

/** Time that passes only when told to, for `render` and for tests. */
export class VirtualClock implements Clock {
  #now: number;
  readonly #pending = new Set<Pending>();

  constructor(uptimeMillis = 0) {
    this.#now = uptimeMillis;
  }

  now(): number {
    return this.#now;
  }

  after(millis: number, callback: () => void): Timer {
    return this.#add({ due: this.#now + millis, interval: undefined, callback });
  }

  every(millis: number, callback: () => void): Timer {
    return this.#add({ due: this.#now + millis, interval: millis, callback });
  }

  /** Fires the next timer, if it is due by `limit`, and says whether there was one. */
  step(limit = Infinity): boolean {
    let next: Pending | undefined;
    for (const each of this.#pending) if (each.due <= limit && (!next || each.due < next.due)) next = each;
    if (!next) return false;
    this.#now = Math.max(this.#now, next.due);
    if (next.interval === undefined) this.#pending.delete(next);
    else next.due += next.interval;
    next.callback();
    return true;
  }

  advance(millis: number): void {
    const end = this.#now + millis;
    while (this.step(end));
    this.#now = end;
  }

  #add(pending: Pending): Timer {
    this.#pending.add(pending);
    return { cancel: () => void this.#pending.delete(pending) };
  }
}
