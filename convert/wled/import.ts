// Turns a WLED's files into a backup. It runs on a computer or in the page, never on a device.
import { BACKUP_FORMAT, BACKUP_VERSION } from "../../modules/backup/format";
import type { BoardId } from "../../modules/board/rules";
import { freshConfig, readConfig, type Config } from "../../modules/device/config";
import { hasWhite, MAX_PIXELS } from "../../modules/strip/output";
import { clamp, listAt, numberAt } from "./fields";
import { sortFiles, type GivenFile, type WledFiles } from "./files";
import { generationOf } from "./generation";
import { readLayout } from "./layout";
import { guessBoard, readWiring, wiringOf, type Bus, type Wiring } from "./outputs";
import { Palettes } from "./palettes";
import { readPresets, stateOf } from "./presets";
import { Report } from "./report";
import { readSettings } from "./settings";
import type { Source } from "./source";

export interface ImportOptions extends Pick<Source, "controlsOf"> {
  /** Where it is not given, the pins decide. */
  readonly board?: BoardId;
  /** Of the device that the backup is for. What the files say nothing of stays as it is there. */
  readonly config?: Config;
}

export interface Imported {
  readonly backup: string;
  readonly report: Report;
}

/** The most that any segment reaches, along and down. */
function reachOf({ presets = {} }: WledFiles): number[] {
  const segments = Object.values(presets).flatMap((preset) => listAt(preset, "seg"));
  return ["stop", "stopy"].map((key) =>
    segments.reduce<number>((most, each) => Math.max(most, numberAt(each, key)), 1),
  );
}

/** For files that name no LEDs which we can drive. It may add a panel to them, for presets that were made on one. */
function standInWiring(files: WledFiles, board: BoardId, config: Config | undefined, report: Report): Wiring {
  const [width, height] = reachOf(files);
  const needed = Math.max(
    width * height,
    numberAt(files.cfg, "hw.led.total"),
    listAt(files.ledmap, "map").length,
  );
  const [fresh] = freshConfig(board).outputs;
  const outputs = config?.outputs ?? [
    { ...fresh, pixels: needed > 1 ? clamp(needed, 1, MAX_PIXELS) : fresh.pixels },
  ];
  let end = 0;
  const buses = outputs.map((output): Bus => ({
    start: (end += output.pixels) - output.pixels,
    length: output.pixels,
    output,
    takesWhite: hasWhite(output),
  }));
  report.add(
    "approximated",
    config
      ? "The files name no LEDs that Pixelwire drives, so the device keeps its outputs."
      : `The files name no LEDs that Pixelwire drives, so the backup has ${end} on GPIO ${fresh.pin}. ${files.cfg ? "Set" : "Give cfg.json too, or set"} them on the page.`,
  );
  if (height > 1 && !listAt(files.cfg, "hw.led.matrix.panels").length)
    files.cfg = { ...files.cfg, hw: { led: { matrix: { panels: [{ w: width, h: height }] } } } };
  return wiringOf(board, buses, config?.maxMilliamps ?? 0, report);
}

/** Many segments play the same pattern, and its program has to be unpacked or fetched. */
function askedOnce(controlsOf: Source["controlsOf"]): Source["controlsOf"] {
  const known = new Map<string, ReturnType<typeof controlsOf>>();
  return (pattern) => {
    const controls = known.get(pattern) ?? controlsOf(pattern);
    known.set(pattern, controls);
    return controls;
  };
}

export async function importWled(given: readonly GivenFile[], options: ImportOptions): Promise<Imported> {
  const report = new Report();
  const files = sortFiles(given, report);
  const { cfg } = files;
  const board = options.board ?? guessBoard(cfg ?? {});
  const settings = cfg && readSettings(cfg, report);
  const driven = cfg && readWiring(cfg, board, report);
  const wiring = driven ?? standInWiring(files, board, options.config, report);
  const layout = readLayout(files, wiring.leds, report);
  const palettes = new Palettes(files.palettes, report);
  const source = {
    cfg,
    generation: generationOf(files),
    wiring,
    layout,
    palettes,
    report,
    controlsOf: askedOnce(options.controlsOf),
  };
  const presets = await readPresets(source, files.presets);
  const state = await stateOf(source, presets, files.state);
  const { outputs, maxMilliamps } = wiring;
  const keptMatrix = driven || layout.map ? undefined : options.config?.matrix;
  const config = readConfig({
    ...options.config,
    ...settings,
    board,
    outputs,
    maxMilliamps,
    matrix: keptMatrix ?? layout.matrix,
  });
  // With no board named, the backup suits any that has its pins.
  const isAnyBoard = !options.board && board === "esp32";
  if (!options.board && !isAnyBoard)
    report.add(
      "approximated",
      `By its pins the board is an ${board}. If it is another, name it with --board.`,
    );
  const entries = [
    { kind: "config", value: { ...config, board: isAnyBoard ? undefined : board } },
    { kind: "state", value: state },
    ...(layout.map ? [{ kind: "map", value: layout.map }] : []),
    ...[...palettes.own].map(([name, value]) => ({ kind: "palette", name, value })),
    ...presets,
  ];
  const head = JSON.stringify({ format: BACKUP_FORMAT, version: BACKUP_VERSION }).slice(0, -1);
  return {
    backup: `${head},"entries":[\n${entries.map((entry) => JSON.stringify(entry)).join(",\n")}\n]}\n`,
    report,
  };
}
