import { hex, mixColors, type Color } from "./color";
import { clamp } from "./numbers";
import { PALETTES, type PaletteName } from "../../modules/engine/palettes";
import { phase } from "./waves";

/** Evenly spaced colours that blend into each other. */
export interface Palette {
  /** The first colour at 0 and the last at 1. `position` is clamped. */
  at(position: number): Color;
  /** Goes round: the last colour blends into the first, and it repeats when `position` grows by 1. */
  cycle(position: number): Color;
}

export class Stops implements Palette {
  colors: readonly Color[];

  constructor(colors: readonly Color[]) {
    this.colors = colors;
  }

  at(position: number): Color {
    return this.#blend(clamp(position) * (this.colors.length - 1));
  }

  cycle(position: number): Color {
    return this.#blend(phase(position) * this.colors.length);
  }

  #blend(place: number): Color {
    const { colors } = this;
    const stop = Math.floor(place);
    return mixColors(colors[stop % colors.length], colors[(stop + 1) % colors.length], place - stop);
  }
}

export function stopsOf(name: string): Color[] {
  const stops = Object.entries<readonly string[]>(PALETTES).find(([known]) => known === name)?.[1];
  if (!stops) throw new RangeError(`There is no palette "${name}".`);
  return stops.map(hex);
}

/** One of the built-in palettes. Export it, and the owner can choose another: `export const colors = palette("ocean")`. */
export function palette(name: PaletteName): Palette {
  return new Stops(stopsOf(name));
}

/** A palette of your own, from fixed colours: `gradient(["000000", 0xff0000, hsv(0.1, 1, 1)])`. */
export function gradient(stops: readonly (string | number | Color)[]): Palette {
  return new Stops(stops.map((stop) => (typeof stop === "object" ? stop : hex(stop))));
}
