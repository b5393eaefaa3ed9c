import type { Core } from "../board/core";
import type { Control, ControlValues } from "../engine/control";
import { describeFault, FAULT_FRAME_OVERRUN } from "../engine/faults";
import { readControls } from "../engine/program";
import type { FrameLoop } from "../frame/frame-loop";
import { messageOf } from "../text/errors";
import { quote } from "../text/fields";
import { findRow, mapRows, type Rows } from "../text/rows";
import { PatternCatalog, type Patterns } from "./catalog";
import { fitStoredSegment, type Catalog } from "./fit";
import type { OwnPalettes } from "./own-palettes";
import { patchSegments, type Patch } from "./patch";
import { ALL_START, PlayingSegments, type Starts } from "./playing-segments";
import { RememberedControls } from "./remembered-controls";
import { tableOf, type SegmentTable } from "./segment-table";
import { DEFAULT_PATTERN, isSameName, thawed, type Segment } from "./state";

const NONE_START: Starts = Object.freeze({ failed: 0, others: false });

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

/** Plays segments, and finds stand-ins for patterns that are gone or have failed. */
export class SegmentLoader {
  readonly playing: PlayingSegments;
  readonly palettes: OwnPalettes;
  readonly remembered: RememberedControls;
  /** Why a pattern last gave way to another, until the owner next chooses one. */
  fault: Fault | null = null;
  readonly #core: Core;
  readonly #frames: FrameLoop;
  readonly #patterns: Patterns;

  constructor(core: Core, frames: FrameLoop, patterns: Patterns, palettes: OwnPalettes) {
    this.palettes = palettes;
    this.#core = core;
    this.#frames = frames;
    this.#patterns = patterns;
    this.remembered = new RememberedControls(core);
    this.playing = new PlayingSegments(core, frames, patterns, palettes);
  }

  /** For one change: it remembers its last answer. */
  catalog(): PatternCatalog {
    return new PatternCatalog(this.#core, this.#patterns, this.palettes, this.playing);
  }

  fitStored(segments: Rows<Segment>): SegmentTable {
    const catalog = this.catalog();
    return tableOf(
      this.#core,
      mapRows(segments, (segment) => this.#fit(segment, catalog)),
    );
  }

  /** As `patchSegments`. */
  patch(before: SegmentTable, patch: Patch): SegmentTable {
    return patchSegments(this.#core, before, patch, this.catalog(), this.#frames.setup.map, this.remembered);
  }

  /** The same table if none is frozen. */
  thaw(segments: SegmentTable): SegmentTable {
    return findRow(segments, ({ frozen }) => frozen) < 0 ? segments : tableOf(this.#core, thawed(segments));
  }

  /** For segments that nobody is there to mend. Returns what it played, and throws only for want of working memory. */
  playStored(stored: Rows<Segment>, fadeMillis: number, starts = ALL_START): SegmentTable {
    return this.#playOrStandIn(this.fitStored(stored), fadeMillis, starts);
  }

  /** Plays the stored version of a pattern in place of the loaded one. Controls left at their defaults take the new ones. */
  reload(pattern: string, fadeMillis: number): SegmentTable {
    const { playing } = this;
    const { segments } = playing;
    const first = findRow(segments, (segment) => isSameName(segment.pattern, pattern));
    if (first < 0) return segments;
    const name = segments.patternAt(first);
    const program = playing.programOf(name);
    const oldControls = program ? readControls(this.#core, program) : [];
    const chosen = tableOf(
      this.#core,
      mapRows(segments, (segment) =>
        segment.pattern === name
          ? { ...segment, controls: withoutDefaults(segment.controls, oldControls) }
          : segment,
      ),
    );
    playing.markOutdated(name);
    return this.playStored(chosen, fadeMillis);
  }

  /** Gives each segment whose pattern has failed its last good one back, or else the default one. */
  replaceFailed(): SegmentTable {
    const { playing } = this;
    const { segments } = playing;
    const failed = this.#findFailed();
    if (!failed) return segments;
    const catalog = this.catalog();
    const replaced = mapRows(segments, (segment, at) => {
      if (!((failed >> at) & 1)) return segment;
      const fallback = playing.fallbackAt(at);
      if (fallback) return { ...segment, ...fallback };
      return segment.pattern === DEFAULT_PATTERN ? segment : this.#fit(withDefaultPattern(segment), catalog);
    });
    return this.#playOrStandIn(tableOf(this.#core, replaced), 0, { failed, others: false });
  }

  /** A bit for each segment. A pattern that is too much for a frame together with the rest stops wherever it plays. */
  #findFailed(): number {
    const { segments } = this.playing;
    let failed = 0;
    for (let at = 0; at < segments.length; at++) {
      const code = this.playing.faultAt(at);
      if (!code) continue;
      const pattern = segments.patternAt(at);
      this.fault = { pattern, message: describeFault(code) };
      for (let other = 0; other < segments.length; other++)
        if (other === at || (code === FAULT_FRAME_OVERRUN && segments.patternAt(other) === pattern))
          failed |= 1 << other;
    }
    return failed;
  }

  #playOrStandIn(wanted: SegmentTable, fadeMillis: number, starts: Starts): SegmentTable {
    const { playing } = this;
    for (let segments = wanted; ;) {
      playing.startedLast = DEFAULT_PATTERN;
      try {
        playing.play(segments, fadeMillis, starts);
        return segments;
      } catch (error) {
        const pattern = playing.startedLast;
        this.fault = { pattern, message: messageOf(error) };
        if (pattern === DEFAULT_PATTERN) return (playing.play(segments, 0, NONE_START), segments);
        const catalog = this.catalog();
        const standIn = (each: Segment): Segment =>
          each.pattern === pattern ? this.#fit(withDefaultPattern(each), catalog) : each;
        segments = tableOf(this.#core, mapRows(segments, standIn));
      }
    }
  }

  #fit(segment: Segment, catalog: Catalog): Segment {
    try {
      return fitStoredSegment(segment, catalog);
    } catch (error) {
      const message = `The segment ${quote(segment.name)} cannot play it. ${messageOf(error)}`;
      this.fault = { pattern: segment.pattern, message };
      return segment.pattern === DEFAULT_PATTERN
        ? withDefaultPattern(segment)
        : this.#fit(withDefaultPattern(segment), catalog);
    }
  }
}
