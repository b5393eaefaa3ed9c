import type { Core } from "../board/core";
import type { Control } from "../engine/control";
import { inspectProgram, readControls } from "../engine/program";
import type { PatternLibrary } from "../library/library";
import type { Catalog } from "./fit";
import type { OwnPalettes } from "./own-palettes";
import { notFound } from "./saved-items";

export type Patterns = Pick<PatternLibrary, "find" | "names" | "programSource">;

interface Loaded {
  /** 0 for a pattern that is not playing. */
  programOf(pattern: string): number;
}

/** Asks a playing pattern before the flash, since a dragged slider asks many times a second. */
export class PatternCatalog implements Catalog {
  readonly palettes: OwnPalettes;
  readonly #core: Core;
  readonly #patterns: Patterns;
  readonly #loaded: Loaded;
  #lastPattern: string | undefined;
  #lastControls: readonly Control[] = [];

  constructor(core: Core, patterns: Patterns, palettes: OwnPalettes, loaded: Loaded) {
    this.palettes = palettes;
    this.#core = core;
    this.#patterns = patterns;
    this.#loaded = loaded;
  }

  nameOf(pattern: string): string {
    const isKnown = pattern === this.#lastPattern || this.#loaded.programOf(pattern);
    const name = isKnown ? pattern : this.#patterns.find(pattern);
    if (name === undefined) throw notFound("pattern", pattern, this.#patterns.names());
    return name;
  }

  controlsOf(pattern: string): readonly Control[] {
    if (pattern === this.#lastPattern) return this.#lastControls;
    this.#lastPattern = undefined;
    this.#lastControls = [];
    const program = this.#loaded.programOf(pattern);
    this.#lastControls = program
      ? readControls(this.#core, program)
      : inspectProgram(this.#core, this.#patterns.programSource(pattern));
    this.#lastPattern = pattern;
    return this.#lastControls;
  }

  /** For a response that is made as the client takes it: the pattern may be deleted meanwhile. */
  controlsOrNone(pattern: string): readonly Control[] {
    try {
      return this.controlsOf(pattern);
    } catch {
      return [];
    }
  }
}
