import { messageOf } from "../text/errors";
import { quote } from "../text/fields";
import type { Control } from "../engine/control";
import { describeFault } from "../engine/faults";
import { PatternCatalog, type Patterns } from "./catalog";
import { sizeLimit, fitStoredSegment } from "./fit";
import type { FrameSource } from "../frame/frame-source";
import type { RunningPattern } from "../frame/running-pattern";
import type { ShowBoard } from "../frame/output-setup";
import type { ProgramSource } from "../frame/crossfader";
import { DEFAULT_PATTERN, isSameName, type ControlValues, type Segment } from "./state";

/** The heap that a playing pattern takes, and what must stay free for saving the state and for the next request. */
const PLAYER_BYTES = 512;
const SPARE_BYTES = 24 * 1024;
/** Two sets claim slots, which XS never gives back for text, so they must leave more. */
const FADE_SPARE_BYTES = 30 * 1024;

export interface Fault {
  readonly pattern: string;
  readonly message: string;
}

function withDefaultPattern(segment: Segment): Segment {
  return { ...segment, pattern: DEFAULT_PATTERN, controls: {} };
}

function withoutDefaults(values: ControlValues, controls: readonly Control[]): ControlValues {
  const isChosen = ([name, value]: [string, unknown]): boolean =>
    !controls.some((control) => control.name === name && control.value === value);
  return Object.fromEntries(Object.entries(values).filter(isChosen));
}

/** Puts segments on the stage, and finds stand-ins for patterns that are gone or have failed. */
export class SegmentLoader {
  readonly catalog: PatternCatalog;
  /** Why a pattern last gave way to another, until the owner next chooses one. */
  fault: Fault | null = null;
  readonly #board: ShowBoard;
  readonly #patterns: Patterns;
  readonly #lights: FrameSource;

  constructor(board: ShowBoard, patterns: Patterns, lights: FrameSource) {
    this.#board = board;
    this.#patterns = patterns;
    this.#lights = lights;
    this.catalog = new PatternCatalog(board.core, patterns, (pattern) => lights.rig.stage.playerOf(pattern));
  }

  fitStored(segments: readonly Segment[]): readonly Segment[] {
    const counted = sizeLimit();
    return segments.map((segment) => this.#fit(segment, counted));
  }

  /** For segments that have been fitted. When one cannot be loaded it throws, and `before` plays on. */
  change(before: readonly Segment[], segments: readonly Segment[], fadeMillis: number): void {
    const released = this.#makeRoom(segments);
    try {
      this.#play(segments, fadeMillis);
    } catch (error) {
      if (released) this.playStored(before, 0);
      throw error;
    }
  }

  /** Two sets of many segments may not fit a board's heap. Says whether the old set had to go first. */
  #makeRoom(segments: readonly Segment[]): boolean {
    if (segments.length === 1) return false;
    if (this.#board.hasRoom?.(FADE_SPARE_BYTES + segments.length * PLAYER_BYTES) ?? true) return false;
    this.#lights.rig.stage.release(segments);
    return true;
  }

  #play(segments: readonly Segment[], fadeMillis: number, source?: ProgramSource): void {
    const stored: ProgramSource = ({ pattern }) => this.#patterns.program(pattern);
    const { stage } = this.#lights.rig;
    stage.play(segments, source ?? stored, this.#board.clock.now(), fadeMillis);
    if (segments.length > 1 && this.#board.hasRoom?.(SPARE_BYTES) === false) stage.forgetLastGood();
  }

  /** For segments that nobody is there to mend. It never throws, and returns what it played. */
  playStored(stored: readonly Segment[], fadeMillis: number): readonly Segment[] {
    let segments = this.fitStored(stored);
    this.#makeRoom(segments);
    let loading = segments[0];
    const source: ProgramSource = (segment) => this.#patterns.program((loading = segment).pattern);
    for (;;) {
      try {
        this.#play(segments, fadeMillis, source);
        return segments;
      } catch (error) {
        const { pattern } = loading;
        this.fault = { pattern, message: messageOf(error) };
        if (pattern === DEFAULT_PATTERN) break;
        segments = segments.map((each) =>
          each.pattern === pattern ? this.#fit(withDefaultPattern(each)) : each,
        );
      }
    }
    this.#play(segments, 0, () => undefined);
    return segments;
  }

  /** Plays the stored version of a pattern in place of the loaded one. Controls left at their defaults take the new ones. */
  reload(segments: readonly Segment[], pattern: string, fadeMillis: number): readonly Segment[] {
    const { stage } = this.#lights.rig;
    const name = segments.find((segment) => isSameName(segment.pattern, pattern))?.pattern ?? pattern;
    const oldControls = stage.playerOf(name)?.controls ?? [];
    stage.markOutdated(name);
    if (!segments.some((segment) => segment.pattern === name)) return segments;
    const keepChosen = (segment: Segment): Segment =>
      segment.pattern === name
        ? { ...segment, controls: withoutDefaults(segment.controls, oldControls) }
        : segment;
    return this.playStored(segments.map(keepChosen), fadeMillis);
  }

  /** Gives the failed player's segment back its last good pattern, or else the default one. */
  replaceFailed(segments: readonly Segment[], failed: RunningPattern): readonly Segment[] {
    this.fault = { pattern: failed.pattern, message: describeFault(failed.fault) };
    const isFailed = ({ name }: Segment): boolean => name === failed.segmentName;
    const good = this.#lights.rig.stage.takeLastGood(failed.segmentName);
    if (good) {
      const { pattern, controls, program } = good;
      const restored = segments.map((segment) =>
        isFailed(segment) ? { ...segment, pattern, controls } : segment,
      );
      try {
        this.#play(restored, 0, (segment) => (isFailed(segment) ? program : undefined));
        return restored;
      } catch {
        // There is no room for it now, so the default pattern stands in.
      }
    }
    if (failed.pattern !== DEFAULT_PATTERN)
      return this.playStored(
        segments.map((segment) => (isFailed(segment) ? withDefaultPattern(segment) : segment)),
        0,
      );
    this.#play(segments, 0, () => undefined);
    return segments;
  }

  #fit(segment: Segment, counted = (fitted: Segment): Segment => fitted): Segment {
    try {
      return counted(fitStoredSegment(segment, this.catalog));
    } catch (error) {
      const message = `The segment ${quote(segment.name)} cannot play it. ${messageOf(error)}`;
      this.fault = { pattern: segment.pattern, message };
      return segment.pattern === DEFAULT_PATTERN
        ? withDefaultPattern(segment)
        : this.#fit(withDefaultPattern(segment));
    }
  }
}
