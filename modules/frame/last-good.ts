import type { Core, Pointer } from "../board/core";
import type { RunningPattern } from "./running-pattern";
import type { ControlValues, Segment } from "../show/state";

interface Kept {
  readonly pattern: string;
  readonly controls: ControlValues;
  readonly pointer: Pointer;
  readonly length: number;
}

export interface Fallback {
  readonly pattern: string;
  readonly controls: ControlValues;
  readonly program: Uint8Array;
}

/** For each segment, the pattern that last played there without a fault. */
export class LastGood {
  readonly #core: Core;
  readonly #kept = new Map<string, Kept>();

  constructor(core: Core) {
    this.#core = core;
  }

  /** Closes the player, and keeps its program if that proved itself. */
  retire(player: RunningPattern): void {
    const controls = player.provenValues;
    const { pointer, length } = player.retire();
    if (!controls) return this.#core.pw_free(pointer);
    this.#drop(player.segmentName);
    this.#kept.set(player.segmentName, { pattern: player.pattern, controls, pointer, length });
  }

  /** Gives it only once, so that two faulty patterns cannot take turns. */
  take(segmentName: string): Fallback | undefined {
    const kept = this.#kept.get(segmentName);
    if (!kept) return undefined;
    const program = this.#core.read(kept.pointer, kept.length);
    this.#drop(segmentName);
    return { pattern: kept.pattern, controls: kept.controls, program };
  }

  keepOnly(segments: readonly Segment[]): void {
    for (const name of this.#kept.keys())
      if (!segments.some((segment) => segment.name === name)) this.#drop(name);
  }

  #drop(segmentName: string): void {
    this.#core.pw_free(this.#kept.get(segmentName)?.pointer ?? 0);
    this.#kept.delete(segmentName);
  }
}
