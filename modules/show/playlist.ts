import type { Clock, Timer } from "../board/clock";
import { readBoolean, readList, readNumber, readObject } from "../text/fields";
import { readName } from "./state";

export const MAX_STEPS = 50;
const SHORTEST_SECONDS = 0.1;
const LONGEST_SECONDS = 86_400;

export interface Step {
  readonly scene: string;
  readonly seconds: number;
}

export interface Playlist {
  readonly steps: readonly Step[];
  readonly repeat: boolean;
  readonly shuffle: boolean;
}

function readStep(raw: unknown, index: number): Step {
  const where = `steps[${index}]`;
  const { scene, seconds } = readObject(raw, where, ["scene", "seconds"]);
  return {
    scene: readName(scene, `${where}.scene`),
    seconds: readNumber(seconds, `${where}.seconds`, SHORTEST_SECONDS, LONGEST_SECONDS),
  };
}

export function readPlaylist(raw: unknown): Playlist {
  const {
    steps,
    repeat = true,
    shuffle = false,
  } = readObject(raw, "The playlist", ["steps", "repeat", "shuffle"]);
  return {
    steps: readList(steps, "steps", 1, MAX_STEPS).map(readStep),
    repeat: readBoolean(repeat, "repeat"),
    shuffle: readBoolean(shuffle, "shuffle"),
  };
}

export interface PlaylistListener {
  onStep(scene: string): void;
  onEnd(): void;
}

/** Steps through a playlist. A shuffled round has every step once, and never starts with the last one's end. */
export class PlaylistRun {
  readonly #clock: Clock;
  readonly #listener: PlaylistListener;
  readonly #repeat: boolean;
  readonly #shuffle: boolean;
  // Packed, since fifty steps as objects would take a tenth of a board's heap for as long as they play.
  readonly #scenes: string;
  readonly #millis: Uint32Array;
  /** The steps' numbers. The first `#played` have had their turn in this round. */
  readonly #order: Uint8Array;
  #played = 0;
  #current = -1;
  #timer: Timer | undefined;

  constructor(clock: Clock, { steps, repeat, shuffle }: Playlist, listener: PlaylistListener) {
    this.#clock = clock;
    this.#listener = listener;
    this.#repeat = repeat;
    this.#shuffle = shuffle;
    this.#scenes = steps.map(({ scene }) => `${scene}\n`).join("");
    this.#millis = Uint32Array.from(steps, ({ seconds }) => Math.round(seconds * 1000));
    this.#order = Uint8Array.from(steps, (_, step) => step);
  }

  advance(): void {
    const order = this.#order;
    if (this.#played === order.length && !this.#repeat) return this.#listener.onEnd();
    const at = this.#played % order.length;
    const left = order.length - at;
    let pick = this.#shuffle ? Math.floor(Math.random() * left) : 0;
    if (order[at + pick] === this.#current) pick = (pick + 1) % left;
    const step = order[at + pick];
    order[at + pick] = order[at];
    order[at] = this.#current = step;
    this.#played = at + 1;
    this.#timer = this.#clock.after(this.#millis[step], () => this.advance());
    this.#listener.onStep(this.#sceneOf(step));
  }

  stop(): void {
    this.#timer?.cancel();
  }

  #sceneOf(step: number): string {
    let start = 0;
    for (let passed = 0; passed < step; passed++) start = this.#scenes.indexOf("\n", start) + 1;
    return this.#scenes.slice(start, this.#scenes.indexOf("\n", start));
  }
}
