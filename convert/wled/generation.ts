// A few keys mean one thing up to WLED 0.13, another in 0.14 and 0.15, and a third since 16.
import { listAt, numberAt, valueAt } from "./fields";
import type { WledFiles } from "./files";

export type Generation = 13 | 15 | 16;

/** Builds are numbered by their date, as YYMMDD and one more digit. */
const [FIRST_BETA_OF_14, FIRST_BUILD_OF_16] = [2_212_222, 2_600_000];

const anyHas = (list: readonly unknown[], key: string): boolean =>
  list.some((each) => valueAt(each, key) !== undefined);

/** By the build in cfg.json, or else by the keys that each generation began to save. */
export function generationOf({ cfg, presets = {}, state }: WledFiles): Generation {
  // Some forks add a digit.
  const build = Number(String(numberAt(cfg, "vid")).slice(0, 7));
  const segments = [state, ...Object.values(presets)].flatMap((preset) => listAt(preset, "seg"));
  const buses = listAt(cfg, "hw.led.ins");
  if (build >= FIRST_BUILD_OF_16 || anyHas(buses, "text")) return 16;
  if (build) return build < FIRST_BETA_OF_14 && !anyHas(buses, "rgbwm") ? 13 : 15;
  if (anyHas(segments, "bm")) return 16;
  return anyHas(segments, "sel") && !anyHas(segments, "c1") ? 13 : 15;
}
