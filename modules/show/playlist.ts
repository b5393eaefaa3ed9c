import type { Clock, Timer } from "../board/clock";
import { readBoolean, readInteger, readRows, readNumber, readObject } from "../text/fields";
import { eachRow, mapRows, type Rows } from "../text/rows";
import { listShape, objectShape, type Shape } from "../text/shape";
import { MAX_TRANSITION_MILLIS, NAME_SHAPE, readName } from "./state";

/** As in WLED. */
export const MAX_STEPS = 100;
const SHORTEST_SECONDS = 0.1;
const LONGEST_SECONDS = 86_400;

export interface Step {
  readonly scene: string;
  readonly seconds: number;
  /** Of the fade into this step, in place of the state's. */
  readonly transitionMillis?: number;
}

export interface Playlist<Steps = Rows<Step>> {
  readonly steps: Steps;
  readonly repeat: boolean;
  readonly shuffle: boolean;
}

const STEP_KEYS = Object.freeze(["scene", "seconds", "transitionMillis"] as const);
const KEYS = Object.freeze(["steps", "repeat", "shuffle"] as const);
export const PLAYLIST_SHAPE: Shape = objectShape(KEYS, {
  steps: listShape(objectShape(STEP_KEYS, { scene: NAME_SHAPE }), 1, MAX_STEPS),
});

function readStep(raw: unknown, index: number): Step {
  const where = `steps[${index}]`;
  const { scene, seconds, transitionMillis } = readObject(raw, where, STEP_KEYS);
  return {
    scene: readName(scene, `${where}.scene`),
    seconds: readNumber(seconds, `${where}.seconds`, SHORTEST_SECONDS, LONGEST_SECONDS),
    ...(transitionMillis !== undefined && {
      transitionMillis: readInteger(transitionMillis, `${where}.transitionMillis`, 0, MAX_TRANSITION_MILLIS),
    }),
  };
}

export function readPlaylist(raw: unknown): Playlist {
  const { steps, repeat = true, shuffle = false } = readObject(raw, "The playlist", KEYS);
  const rows = readRows(steps, "steps", 1, MAX_STEPS);
  eachRow(rows, readStep);
  return {
    steps: mapRows(rows, readStep),
    repeat: readBoolean(repeat, "repeat"),
    shuffle: readBoolean(shuffle, "shuffle"),
  };
}

/** Steps through a playlist. A shuffled round has every step once, and never starts with the last one's end. */
export class PlaylistRun {
  readonly #repeat: boolean;
  readonly #shuffle: boolean;
  readonly #steps: Rows<Step>;
  /** The steps' numbers. The first `#played` have had their turn in this round. */
  readonly #order: Uint8Array;
  #played = 0;
  #current = -1;
  #timer: Timer | undefined;

  constructor({ steps, repeat, shuffle }: Playlist) {
    this.#repeat = repeat;
    this.#shuffle = shuffle;
    this.#steps = steps;
    this.#order = Uint8Array.from({ length: steps.length }, (_, step) => step);
  }

  get step(): Step {
    return this.#steps.at(this.#current);
  }

  /** For the end of the step. */
  wait(clock: Clock, onEnd: () => void): void {
    this.#timer = clock.after(Math.round(this.step.seconds * 1000), onEnd);
  }

  stop(): void {
    this.#timer?.cancel();
  }

  /** Undefined after the last. */
  next(): Step | undefined {
    const order = this.#order;
    if (this.#played === order.length && !this.#repeat) return undefined;
    const at = this.#played % order.length;
    const left = order.length - at;
    let pick = this.#shuffle ? Math.floor(Math.random() * left) : 0;
    if (order[at + pick] === this.#current) pick = (pick + 1) % left;
    const step = order[at + pick];
    order[at + pick] = order[at];
    order[at] = this.#current = step;
    this.#played = at + 1;
    return this.step;
  }
}
