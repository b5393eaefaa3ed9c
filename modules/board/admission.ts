// Shares the few HTTP connections that a board can afford, so that slow clients cannot lock out the rest.
import type { Clock, Timer } from "./clock";
import { HTTP_LIMITS } from "./http";

const SWEEP_MILLIS = 100;

/** A client's connection, as a target's listener holds it. */
export interface Visitor {
  /** Its turn has come: start to read the request. */
  serve(): void;
  /** Closes it, answering with `status` where nothing has been sent yet. Its place is already given up. */
  dismiss(status: 408 | 503): void;
}

interface Place {
  readonly visitor: Visitor;
  /** When it last moved a byte, and when it last completed `chunkBytes` of them. */
  activeAt: number;
  briskAt: number;
  bytes: number;
}

export class Admission {
  readonly #clock: Clock;
  readonly #served: Place[] = [];
  readonly #waiting: Visitor[] = [];
  #sweeper: Timer | undefined;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  arrive(visitor: Visitor): void {
    this.#waiting.push(visitor);
    this.#sweeper ??= this.#clock.every(SWEEP_MILLIS, () => this.#sweep());
    this.#admit();
    if (this.#waiting.length > HTTP_LIMITS.waitingConnections) this.#waiting.shift()?.dismiss(503);
  }

  /** For a body's bytes, in either direction. Headers do not count, so they have `idleMillis` in all. */
  progress(visitor: Visitor, bytes: number): void {
    const place = this.#served[this.#indexOf(visitor)];
    if (!place) return;
    place.activeAt = this.#clock.now();
    place.bytes += bytes;
    if (place.bytes < HTTP_LIMITS.chunkBytes) return;
    place.briskAt = place.activeAt;
    place.bytes = 0;
  }

  /** Safe to call twice. */
  leave(visitor: Visitor): void {
    const queued = this.#waiting.indexOf(visitor);
    if (queued >= 0) this.#waiting.splice(queued, 1);
    const at = this.#indexOf(visitor);
    if (at >= 0) this.#served.splice(at, 1);
    this.#admit();
  }

  #indexOf(visitor: Visitor): number {
    for (let at = 0; at < this.#served.length; at++) if (this.#served[at].visitor === visitor) return at;
    return -1;
  }

  /** The newest goes first, so that a queue of idle sockets does not stand before a real request. */
  #admit(): void {
    while (this.#waiting.length && this.#served.length < HTTP_LIMITS.connections) {
      const visitor = this.#waiting.pop() as Visitor;
      const now = this.#clock.now();
      this.#served.push({ visitor, activeAt: now, briskAt: now, bytes: 0 });
      visitor.serve();
    }
  }

  #sweep(): void {
    const now = this.#clock.now();
    const oldestFirst = this.#served.slice().sort((one, other) => one.briskAt - other.briskAt);
    for (const { visitor, activeAt, briskAt } of oldestFirst) {
      const inTheWay = this.#waiting.length > 0 && now - briskAt >= HTTP_LIMITS.crowdedMillis;
      if (!inTheWay && now - activeAt < HTTP_LIMITS.idleMillis) continue;
      this.leave(visitor);
      visitor.dismiss(408);
    }
    if (this.#served.length) return;
    this.#sweeper?.cancel();
    this.#sweeper = undefined;
  }
}
