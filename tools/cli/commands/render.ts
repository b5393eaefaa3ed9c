import { BuiltIns } from "../../../modules/library/built-ins";
import { extname } from "node:path";
import { InputError } from "../../../modules/text/errors";
import { quote } from "../../../modules/text/fields";
import type { Config } from "../../../modules/device/config";
import { PatternLibrary } from "../../../modules/library/library";
import { Store } from "../../../modules/store/store";
import { countPixels, frameMicros } from "../../../modules/strip/output";
import { loadCore } from "../../../targets/node/core";
import { FolderFiles } from "../../../targets/node/files";
import { MAP_FILES, storeMapFile } from "../../map-file";
import { MemoryStorage } from "../../../targets/virtual/memory-storage";
import { inPackage } from "../../../targets/node/package-paths";
import { FORMATS, type Format } from "../../render/formats";
import { writeInPieces } from "../../render/output-file";
import type { RenderSettings } from "../../render/render";
import { readColors, readPattern } from "../../render/subject";
import type { Arguments, Command } from "../command";
import { CONFIG_FLAGS, configFrom } from "../config-flags";

const MOST_FRAMES = 100_000;
const FASTEST_FPS = 100_000;
const PICTURE_FRAMES = 100;
const PICTURE_FPS = 25;

function formatOf(out: string): Format {
  const extension = extname(out).slice(1).toLowerCase();
  if (Object.hasOwn(FORMATS, extension)) return FORMATS[extension];
  throw new InputError(`--out must end in .vcd, .json, .png or .gif, and ${quote(out)} does not.`);
}

function rawSettings(config: Config): RenderSettings {
  const outputs = config.outputs.map((output) => ({ ...output, maxMilliamps: 0 }));
  return { ...config, outputs, maxMilliamps: 0, gamma: 1, dither: false, whiteBalance: [255, 255, 255] };
}

async function run(given: Arguments): Promise<void> {
  const [out, pattern, color, map] = ["out", "pattern", "color", "map"].map((flag) => given.text(flag));
  const config = configFrom(given);
  if (out === undefined)
    throw new InputError("Say where the result goes, with --out FILE.{vcd,json,png,gif}.");
  if ((pattern === undefined) === (color === undefined))
    throw new InputError("Say what to show, with one of --pattern NAME|FILE and --color RRGGBB.");
  const format = formatOf(out);
  const isGlance = format.isPicture && !given.has("frames");
  const frames = given.integer("frames", 1, MOST_FRAMES) ?? (isGlance ? PICTURE_FRAMES : 1);
  const maxFps = given.number("fps", 0.000_001, FASTEST_FPS) ?? (isGlance ? PICTURE_FPS : Infinity);
  const uptimeMillis = given.number("at", 0, Number.MAX_SAFE_INTEGER / 1024) ?? 0;
  const mostFrames = Math.floor(format.limit / countPixels(config.outputs));
  if (frames > mostFrames)
    throw new InputError(
      `With these pixels, ${out} can hold ${mostFrames} frames, not ${frames}. Lower --frames.`,
    );
  const wireFps = 1e6 / Math.max(...config.outputs.map(frameMicros));
  if (given.has("fps") && maxFps > wireFps)
    console.error(
      `warning: the wire allows ${wireFps.toFixed(1)} frames a second, so they follow at that rate.`,
    );

  const core = await loadCore();
  const store = new Store(new MemoryStorage(), core);
  if (map !== undefined) storeMapFile(store, map, config.matrix);
  const library = new PatternLibrary(core, store, new BuiltIns(new FolderFiles(inPackage("dist/assets"))));
  const subject =
    pattern === undefined
      ? readColors(color ?? "")
      : await readPattern(pattern, given.text("set"), library, core);
  const settings = { ...(given.has("raw") ? rawSettings(config) : config), maxFps };
  const framesPerSecond = Math.min(maxFps, wireFps);
  writeInPieces(out, (append) =>
    format.write({ core, store, settings, subject, frames, uptimeMillis, framesPerSecond }, append),
  );
  console.log(
    `Wrote ${out}: ${frames} ${frames === 1 ? "frame" : "frames"} at ${Number(framesPerSecond.toFixed(1))} fps.`,
  );
}

export const command: Command = {
  summary: "Run a pattern through the firmware on a virtual clock, into a waveform, data or a picture",
  flags: {
    ...CONFIG_FLAGS,
    pattern: { value: "NAME|FILE", help: "a built-in pattern, your own .ts, or Pixelblaze's .epe or .js" },
    set: { value: "NAME=VALUE,...", help: "values for the pattern's controls" },
    color: { value: "RRGGBB,...", help: "colours to repeat along the strip, in place of a pattern" },
    map: { value: "FILE", help: MAP_FILES },
    frames: { value: "N", help: `how many (1; a picture gets ${PICTURE_FRAMES}, at ${PICTURE_FPS} fps)` },
    fps: { value: "N", help: "frames a second (as fast as the wire allows)" },
    at: { value: "MS", help: "the uptime of the first frame (0)" },
    raw: { help: "gamma 1, and no white balance, dither or current limit" },
    out: { value: "FILE", help: "ends in .vcd, .json, .png or .gif" },
  },
  example: "pixelwire render --chip ws2812b --pixels 60 --pattern fire --out fire.png",
  run,
};
