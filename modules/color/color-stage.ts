import type { PowerModel } from "../chips/chip";
import type { Core, Pointer } from "../board/core";
import { InputError } from "../text/errors";
import { chipOf, WHITE_RULES, type Output } from "../strip/output";
import { channelsOfKelvin } from "./kelvin";
import { idleMilliamps, peakMilliamps } from "./power";

export interface ColorSettings {
  readonly gamma: number;
  readonly dither: boolean;
  /** Red, green and blue at white, from 0 to 255. */
  readonly whiteBalance: readonly number[];
  /** The rate at which frames go out, which decides how much dither stays unseen. */
  readonly framesPerSecond: number;
  /** Of what the limit leaves for light. All of it, unless given. */
  readonly currentShare?: number;
}

/** A dither cycle slower than this shows as flicker. */
const SLOWEST_CYCLE_HERTZ = 50;
const MOST_DITHER_BITS = 3;
const SCREEN_GAMMA = 2.2;
const NO_LIMIT = -1;

function ditherBits({ dither, framesPerSecond }: ColorSettings): number {
  let bits = 0;
  while (dither && bits < MOST_DITHER_BITS && framesPerSecond >= SLOWEST_CYCLE_HERTZ * (2 << bits)) bits++;
  return bits;
}

/** What the limit leaves after the idle current, where one channel at full is 255 steps. */
function spareSteps(output: Output, power: PowerModel, share = 1): number {
  if (!output.maxMilliamps || output.maxMilliamps >= peakMilliamps(output)) return NO_LIMIT;
  const spareMilliamps = Math.max(0, output.maxMilliamps - idleMilliamps(output));
  return Math.floor((spareMilliamps * share * 255) / power.channelMilliamps);
}

/** A hex digit for each channel's place. Without a W, that digit is not read. */
function placesOf(order: string): number {
  return [..."RGBW"].reduce((places, channel) => (places << 4) | (order.indexOf(channel) & 3), 0);
}

/** The light of its white LEDs, as 0xRRGGBB. */
function tintOf({ whiteKelvin }: Output): number {
  if (!whiteKelvin) return 0xffffff;
  const lightOf = (level: number): number => Math.round(255 * (level / 255) ** SCREEN_GAMMA);
  return channelsOfKelvin(whiteKelvin).reduce((tint, level) => (tint << 8) | lightOf(level), 0);
}

/** The tables by which frames become each output's bytes. */
export class ColorStage {
  /** A `pw_color_output` for each output. */
  stages: Pointer[] = [];
  readonly #core: Core;
  #shared: Pointer = 0;

  constructor(core: Core, outputs: readonly Output[], settings: ColorSettings) {
    this.#core = core;
    const [red, green, blue] = settings.whiteBalance;
    const balance = (red << 16) | (green << 8) | blue;
    this.#shared = this.#check(core.pw_color_create(settings.gamma, balance, ditherBits(settings)));
    outputs.forEach((output) => {
      const { power } = chipOf(output);
      const stage = core.pw_color_output_create(
        this.#shared,
        output.pixels,
        output.order.length,
        placesOf(output.order),
        Number(output.invertLevels),
        Number(power.inSeries),
        spareSteps(output, power, settings.currentShare),
      );
      this.stages.push(this.#check(stage));
      core.pw_color_output_configure(
        stage,
        output.skip ?? 0,
        Number(!!output.reverse),
        WHITE_RULES.indexOf(output.white ?? "accurate"),
        tintOf(output),
        power.channelMilliamps,
      );
    });
  }

  close(): void {
    for (const stage of this.stages) this.#core.pw_free(stage);
    this.#core.pw_free(this.#shared);
    this.stages = [];
    this.#shared = 0;
  }

  #check(memory: Pointer): Pointer {
    if (memory) return memory;
    this.close();
    throw new InputError("There is not enough memory for the colour tables. Use fewer pixels.", 413);
  }
}
