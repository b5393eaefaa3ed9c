import { allocate, type Core, type Pointer } from "../board/core";
import type { Control } from "../engine/control";
import { PatternInstance, type Geometry } from "../engine/instance";
import { readControls } from "../engine/program";
import type { ControlValues } from "../show/state";

/** One pattern, running on one segment. */
export class RunningPattern {
  readonly pattern: string;
  readonly segmentName: string;
  /** The engine's code for what stopped the pattern, or 0. */
  fault = 0;
  /** True once the stored pattern has been replaced or deleted. */
  outdated = false;
  readonly #core: Core;
  readonly #count: number;
  readonly #first: number;
  readonly #instance: PatternInstance;
  // A copy outside the XS heap, so that this version can return after a faulty one overwrites it.
  readonly #program: Pointer;
  readonly #programBytes: number;
  #values: ControlValues | undefined;
  #lastMillis: number | undefined;

  constructor(core: Core, pattern: string, program: Uint8Array, segmentName: string, geometry: Geometry) {
    this.pattern = pattern;
    this.segmentName = segmentName;
    this.#core = core;
    this.#count = geometry.count;
    this.#first = geometry.first;
    this.#programBytes = program.length;
    this.#program = allocate(core, program.length, `the pattern "${pattern}"`);
    core.write(this.#program, program);
    try {
      this.#instance = new PatternInstance(core, program, geometry);
    } catch (error) {
      core.pw_free(this.#program);
      throw error;
    }
  }

  get engine(): Pointer {
    return this.#instance.pointer;
  }

  get controls(): readonly Control[] {
    return readControls(this.#core, this.#program);
  }

  /** The controls that it last drew with, provided that it has drawn and never failed. */
  get provenValues(): ControlValues | undefined {
    return this.fault ? undefined : this.#values;
  }

  fits({ count, first }: Geometry): boolean {
    return count === this.#count && first === this.#first;
  }

  /** Readies the frame. Both sides of a crossfade may call it, each with its own controls. */
  prepare(values: ControlValues, uptimeMillis: number): void {
    if (values !== this.#values) for (const name in values) this.#instance.set(name, values[name]);
    const seconds = Math.max(0, uptimeMillis - (this.#lastMillis ?? uptimeMillis)) / 1000;
    this.#values = values;
    this.#lastMillis = uptimeMillis;
    this.fault = this.#instance.frame(uptimeMillis, seconds);
  }

  /** The next frame will not count the time since the last one. */
  pause(): void {
    this.#lastMillis = undefined;
  }

  /** Frees all but the program, which the caller then owns. */
  retire(): { pointer: Pointer; length: number } {
    this.#instance.close();
    return { pointer: this.#program, length: this.#programBytes };
  }
}
