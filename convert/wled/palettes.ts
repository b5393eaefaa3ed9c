// WLED's palettes: our nearest for its own, and the owner's as ours.
import type { PaletteName } from "../../modules/engine/palettes";
import { MAX_STOPS } from "../../modules/show/own-palettes";
import { mostOf } from "../../modules/store/layout";
import { encodeHex } from "../../modules/text/hex";
import { clamp } from "./fields";
import type { Report } from "./report";

const NEAREST: Readonly<Partial<Record<PaletteName, readonly number[]>>> = {
  party: [1, 6, 34, 46, 56, 71],
  ice: [7, 15, 36, 63],
  lava: [8, 62, 66, 68, 69],
  ocean: [9, 26, 51, 60],
  forest: [10, 14, 24, 25],
  rainbow: [11, 12],
  sunset: [13, 18, 21, 42, 54],
  neon: [16, 28, 40, 41, 45, 67],
  gold: [17],
  blossom: [19, 49, 61],
  pastel: [20, 27, 65],
  tropical: [22, 37, 43, 44, 64],
  desert: [23, 30, 32, 33],
  lavender: [29, 38],
  valentine: [31],
  fire: [35],
  autumn: [39, 47],
  christmas: [48, 52, 53],
  aurora: [50, 55, 58],
  candy: [57, 59, 70],
};

/** By WLED's number, from 2: which of a segment's three colours it is made of. */
const OF_COLORS = [
  [0, 0],
  [0, 0, 1, 1],
  [2, 1, 0],
  [0, 0, 1, 1, 2, 2, 0],
];
/** The owner's count down from these: before WLED 16, and since. */
const FIRST_OWN_IDS = [255, 200];

type Stop = readonly [place: number, color: readonly number[]];

/** The file has a place from 0 to 255, and then hex digits or three numbers, over and over. */
function stopsOf(list: readonly unknown[]): Stop[] {
  const size = typeof list[1] === "string" ? 2 : 4;
  const stops: Stop[] = [];
  for (let at = 0; at + size <= list.length; at += size) {
    const number = parseInt(
      String(list[at + 1])
        .replace("#", "")
        .slice(-6),
      16,
    );
    const color = size === 2 ? [number >> 16, (number >> 8) & 255, number & 255] : list.slice(at + 1, at + 4);
    stops.push([Number(list[at]), color.map((level) => clamp(Number(level) || 0, 0, 255))]);
  }
  return stops.filter(([place]) => place >= 0 && place <= 255);
}

/** WLED, too, keeps sixteen colours of a palette. */
function evenly(stops: readonly Stop[]): string[] {
  return Array.from({ length: MAX_STOPS }, (_, step) => {
    const place = (255 * step) / (MAX_STOPS - 1);
    const next = stops.findIndex(([at]) => at > place);
    const [from, one] = stops[next < 0 ? stops.length - 1 : Math.max(0, next - 1)];
    const [to, other] = stops[next] ?? [from, one];
    const share = to > from ? (place - from) / (to - from) : 0;
    return encodeHex(Uint8Array.from(one, (level, at) => Math.round(level + (other[at] - level) * share)));
  });
}

export class Palettes {
  /** Those for the backup, by name. */
  readonly own = new Map<string, readonly string[]>();
  readonly #report: Report;

  constructor(files: ReadonlyMap<number, readonly unknown[]>, report: Report) {
    this.#report = report;
    for (const [number, list] of files) {
      const stops = stopsOf(list);
      const name = stops.length ? this.#add(`Custom ${number}`, evenly(stops)) : undefined;
      if (name) report.add("carried", `The palette ${number}, as "${name}".`);
      else if (!stops.length) report.add("dropped", `The palette ${number}, which has no colours.`);
    }
  }

  /** `colors` are the segment's three. Undefined leaves the pattern its own palette. */
  nameFor(id: number, colors: readonly string[], preset: number): string | undefined {
    const chosen = OF_COLORS[id - 2]?.map((slot) => colors[slot].slice(0, 6));
    if (chosen) {
      const stops = id === 5 && colors[2] === "000000" ? chosen.filter((_, at) => at < 4) : chosen;
      return this.#add(`${[...new Set(stops)].join(" ")} (${id})`, stops);
    }
    const own = FIRST_OWN_IDS.map((first) => `Custom ${first - id}`).find((name) => this.own.has(name));
    if (own || !id) return own;
    const nearest = Object.entries(NEAREST).find(([, ids]) => ids.includes(id))?.[0];
    if (nearest) this.#report.add("approximated", `WLED's palette ${id} is "${nearest}".`, preset);
    else
      this.#report.add(
        "dropped",
        `The palette ${id}, whose file was not given. The pattern has its own.`,
        preset,
      );
    return nearest;
  }

  #add(name: string, stops: readonly string[]): string | undefined {
    if (this.own.has(name) || this.own.size < mostOf("palette")) return (this.own.set(name, stops), name);
    this.#report.add(
      "dropped",
      `Palettes past the first ${mostOf("palette")}, which is the most that a device holds.`,
    );
    return undefined;
  }
}
