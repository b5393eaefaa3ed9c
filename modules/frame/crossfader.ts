import { LastGood, type Fallback } from "./last-good";
import { drawLook, geometryOf, type Canvas, type Layer } from "./look";
import { RunningPattern } from "./running-pattern";
import { Ramp } from "./ramp";
import type { Segment } from "../show/state";

/** Gives a segment's program, or nothing to leave it dark. */
export type ProgramSource = (segment: Segment) => Uint8Array | undefined;

function differsOnlyInSliders(one: Layer, other: Layer | undefined): boolean {
  const outline = ({ segment }: Layer): string =>
    JSON.stringify(segment, (key, value: unknown) =>
      typeof value === "number" && key in segment.controls ? 0 : value,
    );
  return (
    other !== undefined &&
    one.player === other.player &&
    (one.segment === other.segment || outline(one) === outline(other))
  );
}

/**
 * Runs the segments' patterns, and crossfades from one set to the next with both still moving.
 * A fade that interrupts another starts from the picture as it stands, so at most two sets are ever loaded.
 */
export class Crossfader {
  readonly #canvas: Canvas;
  readonly #lastGood: LastGood;
  readonly #fade = new Ramp(1);
  #players: RunningPattern[] = [];
  #layers: readonly Layer[] = [];
  #outgoing: readonly Layer[] | undefined;
  #progress = 1;

  constructor(canvas: Canvas) {
    this.#canvas = canvas;
    this.#lastGood = new LastGood(canvas.core);
  }

  /** The running, up-to-date player of a pattern. */
  playerOf(pattern: string): RunningPattern | undefined {
    return this.#players.find((player) => player.pattern === pattern && !player.outdated);
  }

  markOutdated(pattern: string): void {
    for (const player of this.#players) if (player.pattern === pattern) player.outdated = true;
  }

  /** Stops the patterns that `segments` will not go on with, so that the next fade starts from a still picture. */
  release(segments: readonly Segment[]): void {
    const kept = segments.map((segment) => this.#runningOn(segment));
    this.#layers = this.#layers.filter(({ player }) => player && kept.includes(player));
    this.#progress = 0;
    this.#outgoing = undefined;
    this.#retire();
  }

  /** When a pattern cannot be loaded, this throws and the show goes on as it was. */
  play(segments: readonly Segment[], programOf: ProgramSource, nowMillis: number, fadeMillis: number): void {
    try {
      const layers = segments.map((segment) => ({ segment, player: this.#playerFor(segment, programOf) }));
      const fading = this.#progress < 1;
      const same = layers.length === this.#layers.length;
      const slides = same && layers.every((layer, at) => differsOnlyInSliders(layer, this.#layers[at]));
      // A dragged slider sends many changes. They join the fade in progress, which keeps the picture moving.
      if (!(fading && slides && fadeMillis)) {
        this.#outgoing = fading || !fadeMillis ? undefined : this.#layers;
        this.#startFade(nowMillis, fadeMillis);
      }
      this.#layers = layers;
    } finally {
      this.#retireUnused();
    }
  }

  /** Fades in from whatever the frame holds, after a time in which nothing was drawn. */
  resume(nowMillis: number, fadeMillis: number): void {
    this.#dropOutgoing();
    for (const player of this.#players) player.pause();
    this.#startFade(nowMillis, fadeMillis);
  }

  /** Returns the player that failed, if one did; the frame is then not fit to show. */
  draw(millis: number): RunningPattern | undefined {
    const before = this.#progress;
    const progress = (this.#progress = Math.max(before, this.#fade.valueAt(millis)));
    if (progress < 1 && this.#outgoing && !drawLook(this.#canvas, this.#outgoing, millis, 1))
      return drawLook(this.#canvas, this.#layers, millis, progress);
    if (this.#outgoing) this.#dropOutgoing();
    return drawLook(
      this.#canvas,
      this.#layers,
      millis,
      progress < 1 ? (progress - before) / (1 - before) : 1,
    );
  }

  takeLastGood(segmentName: string): Fallback | undefined {
    this.#dropOutgoing();
    return this.#lastGood.take(segmentName);
  }

  forgetLastGood(): void {
    this.#lastGood.keepOnly([]);
  }

  close(): void {
    this.#layers = [];
    this.#dropOutgoing();
  }

  #runningOn(segment: Segment): RunningPattern | undefined {
    const geometry = geometryOf(this.#canvas.map, segment);
    return this.#players.find(
      (each) =>
        each.segmentName === segment.name &&
        each.pattern === segment.pattern &&
        each.fits(geometry) &&
        !each.outdated &&
        !each.fault,
    );
  }

  #playerFor(segment: Segment, programOf: ProgramSource): RunningPattern | undefined {
    const geometry = geometryOf(this.#canvas.map, segment);
    if (!segment.on || !geometry.count) return undefined;
    const running = this.#runningOn(segment);
    const program = running ? undefined : programOf(segment);
    if (!program) return running;
    const player = new RunningPattern(this.#canvas.core, segment.pattern, program, segment.name, geometry);
    this.#players.push(player);
    return player;
  }

  #startFade(nowMillis: number, fadeMillis: number): void {
    this.#progress = fadeMillis ? 0 : 1;
    this.#fade.start(0, 1, nowMillis, fadeMillis);
  }

  #dropOutgoing(): void {
    this.#outgoing = undefined;
    this.#retireUnused();
  }

  #retireUnused(): void {
    this.#retire();
    this.#lastGood.keepOnly(this.#layers.map(({ segment }) => segment));
  }

  #retire(): void {
    const shown = [...this.#layers, ...(this.#outgoing ?? [])];
    const isShown = (player: RunningPattern): boolean => shown.some((layer) => layer.player === player);
    for (const player of this.#players) if (!isShown(player)) this.#lastGood.retire(player);
    this.#players = this.#players.filter(isShown);
  }
}
