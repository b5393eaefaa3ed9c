import type { Core } from "../board/core";
import type { Control } from "../engine/control";
import { inspectProgram } from "../engine/program";
import type { PatternLibrary } from "../library/library";
import type { Catalog } from "./fit";
import type { RunningPattern } from "../frame/running-pattern";
import { notFound } from "./saved-items";

export type Patterns = Pick<PatternLibrary, "find" | "names" | "program">;

/** Asks a playing pattern before the flash, since a dragged slider asks many times a second. */
export class PatternCatalog implements Catalog {
  readonly #core: Core;
  readonly #patterns: Patterns;
  readonly #playerOf: (pattern: string) => RunningPattern | undefined;

  constructor(core: Core, patterns: Patterns, playerOf: (pattern: string) => RunningPattern | undefined) {
    this.#core = core;
    this.#patterns = patterns;
    this.#playerOf = playerOf;
  }

  nameOf(pattern: string): string {
    const name = this.#playerOf(pattern)?.pattern ?? this.#patterns.find(pattern);
    if (name === undefined) throw notFound("pattern", pattern, this.#patterns.names());
    return name;
  }

  controlsOf(pattern: string): readonly Control[] {
    return this.#playerOf(pattern)?.controls ?? inspectProgram(this.#core, this.#patterns.program(pattern));
  }
}
