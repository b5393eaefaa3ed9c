import { allocateWorking, required, type Core, type Pointer } from "../board/core";
import { loadProgram, readControls } from "../engine/program";
import { createSettings, startEngine, type PaletteSource } from "../engine/start";
import { CROSSFADES, JOINS_FADE, WAITS, type FrameLoop } from "../frame/frame-loop";
import { addLayer, geometryOf } from "../frame/look";
import { decodeUtf8, encodeUtf8 } from "../text/utf8";
import type { Patterns } from "./catalog";
import { SegmentTable } from "./segment-table";
import type { Segment } from "./state";

/** The pattern that last played on a segment without a fault. */
export type Fallback = Pick<Segment, "pattern" | "controls">;

/**
 * Which segments may start a pattern. Where a bit of `failed` is set, that segment's pattern has failed: it gets its
 * fallback if that is what it now names, and goes dark if it names the failed one again.
 */
export interface Starts {
  readonly failed: number;
  readonly others: boolean;
  /** Patterns that could go on start again too. */
  readonly afresh?: boolean;
  /** The lights are going out, and the old picture stays until they have. */
  readonly waits?: boolean;
  /** A stored palette has changed, so no values are shared with the last look. */
  readonly rereads?: boolean;
  readonly painter?: Painter;
}

/** Sets single pixels of frozen segments. */
export interface Painter {
  paints(segment: string): boolean;
  /** With `pw_still_paint`. */
  paint(segment: string, still: Pointer): void;
}

export const ALL_START: Starts = Object.freeze({ failed: 0, others: true });

function withoutSliders(segment: Segment): string {
  return JSON.stringify(segment, (key, value: unknown) =>
    typeof value === "number" && key in segment.controls ? 0 : value,
  );
}

/** The segments that the frame task has last been given, and the making of each next look from them. */
export class PlayingSegments {
  segments: SegmentTable;
  /** The pattern that `play` last tried to start. */
  startedLast = "";
  readonly #core: Core;
  readonly #frames: FrameLoop;
  readonly #patterns: Patterns;
  readonly #palettes: PaletteSource;
  /** A `pw_look`, with a layer for each of `segments`. */
  #look: Pointer = 0;
  /** A bit for each segment whose stored pattern has been replaced or deleted since it started. */
  #outdated = 0;

  constructor(core: Core, frames: FrameLoop, patterns: Patterns, palettes: PaletteSource) {
    this.#palettes = palettes;
    this.#core = core;
    this.#frames = frames;
    this.#patterns = patterns;
    this.segments = new SegmentTable(core);
  }

  /** For when the frame loop has freed its looks. */
  forget(): void {
    this.#look = 0;
    this.segments = new SegmentTable(this.#core);
  }

  /** The program of a pattern that is running and up to date, or 0. */
  programOf(pattern: string): Pointer {
    return this.#programIn(this.#look, this.segments, this.segments.length, pattern, this.#outdated);
  }

  markOutdated(pattern: string): void {
    for (let at = 0; at < this.segments.length; at++)
      if (this.segments.patternAt(at) === pattern) this.#outdated |= 1 << at;
  }

  /** The engine's code for what stopped a segment's pattern, or 0. */
  faultAt(index: number): number {
    const runner = this.#core.pw_look_runner(this.#look, index);
    return runner && this.#core.pw_runner_fault(runner);
  }

  fallbackAt(index: number): Fallback | undefined {
    const core = this.#core;
    const note = core.pw_look_fallback_note(this.#look, index);
    return note
      ? (JSON.parse(decodeUtf8(core.read(note, core.pw_size_of(note))) ?? "") as Fallback)
      : undefined;
  }

  /** For segments that have been fitted. When a pattern cannot be started, this throws and the lights go on as they were. */
  play(segments: SegmentTable, fadeMillis: number, starts: Starts): void {
    this.#frames.freeSpent();
    const look = required(this.#core.pw_look_create(), "the segments");
    // A dragged slider sends many changes. They join the fade in progress, which keeps the picture moving.
    let onlySlides = segments.length === this.segments.length;
    try {
      for (let at = 0; at < segments.length; at++)
        onlySlides = this.#addLayer(look, segments, at, starts) && onlySlides;
    } catch (error) {
      this.#core.pw_look_free(look);
      throw error;
    }
    this.#frames.handOver(
      look,
      fadeMillis,
      starts.waits ? WAITS : onlySlides && segments !== this.segments ? JOINS_FADE : CROSSFADES,
    );
    this.#look = look;
    this.segments = segments;
    this.#outdated = 0;
  }

  #programIn(
    look: Pointer,
    segments: SegmentTable,
    count: number,
    pattern: string,
    skipped: number,
  ): Pointer {
    for (let at = 0; at < count; at++) {
      const runner = (skipped >> at) & 1 ? 0 : this.#core.pw_look_runner(look, at);
      if (runner && segments.patternAt(at) === pattern) return this.#core.pw_runner_program(runner);
    }
    return 0;
  }

  /** Says whether the layer differs from the last look's in its sliders at most. */
  #addLayer(look: Pointer, segments: SegmentTable, at: number, starts: Starts): boolean {
    const core = this.#core;
    const { setup } = this.#frames;
    const segment = segments.at(at);
    const was = this.segments.indexOf(segment.name, at);
    const isUnchanged = was >= 0 && this.segments.jsonWithoutIdAt(was) === segments.jsonWithoutIdAt(at);
    const before = isUnchanged ? segment : was < 0 ? undefined : this.segments.at(was);
    const old = before ? core.pw_look_runner(this.#look, was) : 0;
    const hasFailed = ((starts.failed >> at) & 1) === 1;
    const isLit = segment.on && geometryOf(setup.map, segment).count > 0;
    const goesOn = isLit && !hasFailed && !starts.afresh && !!before && this.#canGoOn(was, before, segment);

    let runner = goesOn ? core.pw_share(old) : 0;
    if (isLit && !goesOn && (hasFailed || starts.others)) {
      this.startedLast = segment.pattern;
      runner = this.#start(
        hasFailed ? this.#standInFor(was, segment) : this.#load(look, segments, at),
        segment,
      );
    }
    addLayer(core, look, runner, segment, setup);
    if (goesOn && isUnchanged && !starts.rereads)
      core.pw_look_set_controls(look, core.pw_share(core.pw_look_controls(this.#look, was)));
    else if (runner)
      core.pw_look_set_controls(
        look,
        createSettings(
          core,
          readControls(core, core.pw_runner_program(runner)),
          segment.controls,
          this.#palettes,
        ),
      );
    if (segment.frozen)
      this.#addStill(
        look,
        segment,
        before?.frozen && this.#isSameRun(before, segment) ? was : -1,
        starts.painter,
      );
    // A fallback is given only once, so that two faulty patterns cannot take turns.
    if (before && !hasFailed) this.#keepFallback(look, was, before, goesOn ? 0 : old);
    return (
      was === at &&
      runner === old &&
      (isUnchanged || withoutSliders(segment) === withoutSliders(before as Segment))
    );
  }

  /** `was` is the layer whose picture it keeps, or -1. */
  #addStill(look: Pointer, segment: Segment, was: number, painter: Painter | undefined): void {
    const core = this.#core;
    const old = was < 0 ? 0 : core.pw_look_still(this.#look, was);
    const isPainted = !!painter?.paints(segment.name);
    if (old && !isPainted) return core.pw_look_set_still(look, core.pw_share(old));
    const still = required(
      core.pw_still_create(geometryOf(this.#frames.setup.map, segment).count),
      "a frozen picture",
    );
    core.pw_look_set_still(look, still);
    if (!isPainted) return;
    core.pw_still_start(still, old);
    painter?.paint(segment.name, still);
  }

  #canGoOn(was: number, before: Segment, segment: Segment): boolean {
    const isSound =
      !!this.#core.pw_look_runner(this.#look, was) && !((this.#outdated >> was) & 1) && !this.faultAt(was);
    return isSound && this.#isSameRun(before, segment);
  }

  #isSameRun(before: Segment, segment: Segment): boolean {
    const [one, other] = [before, segment].map((each) => geometryOf(this.#frames.setup.map, each));
    return (
      before.pattern === segment.pattern &&
      one.count === other.count &&
      one.first === other.first &&
      one.width === other.width
    );
  }

  /** Segments that play one pattern share a copy of its program. */
  #load(look: Pointer, segments: SegmentTable, at: number): Pointer {
    const pattern = segments.patternAt(at);
    const loaded = this.#programIn(look, segments, at, pattern, 0) || this.programOf(pattern);
    return this.#core.pw_share(loaded) || loadProgram(this.#core, this.#patterns.programSource(pattern));
  }

  #standInFor(was: number, { pattern }: Segment): Pointer {
    const core = this.#core;
    if (this.fallbackAt(was)?.pattern === pattern)
      return core.pw_share(core.pw_look_fallback_program(this.#look, was));
    return pattern === this.segments.patternAt(was)
      ? 0
      : loadProgram(core, this.#patterns.programSource(pattern));
  }

  /** Takes the caller's share of the program. With none, there is no runner. */
  #start(program: Pointer, segment: Segment): Pointer {
    const core = this.#core;
    if (!program) return 0;
    try {
      const engine = startEngine(
        core,
        program,
        readControls(core, program),
        geometryOf(this.#frames.setup.map, segment),
      );
      return required(core.pw_runner_create(engine, program), "the pattern");
    } finally {
      core.pw_free(program);
    }
  }

  /** The program is kept, not just its name, so that this version can return after a faulty one overwrites it. */
  #keepFallback(look: Pointer, was: number, { pattern, controls }: Segment, stopped: Pointer): void {
    const core = this.#core;
    if (!stopped || !core.pw_runner_is_proven(stopped)) {
      const program = core.pw_share(core.pw_look_fallback_program(this.#look, was));
      return core.pw_look_set_fallback(
        look,
        program,
        core.pw_share(core.pw_look_fallback_note(this.#look, was)),
      );
    }
    const bytes = encodeUtf8(JSON.stringify({ pattern, controls }));
    const note = allocateWorking(core, bytes.length, "the segments");
    core.write(note, bytes);
    core.pw_look_set_fallback(look, core.pw_share(core.pw_runner_program(stopped)), note);
  }
}
