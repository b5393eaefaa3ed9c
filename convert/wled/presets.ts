// presets.json as scenes and playlists with WLED's numbers, and the state that the device starts in.
import { MAX_NAME_LENGTH, MAX_TRANSITION_MILLIS, type Scene, type Segment } from "../../modules/show/state";
import { LAST_PRESET_ID } from "../../modules/store/ids";
import { mostOf } from "../../modules/store/layout";
import { InputError } from "../../modules/text/errors";
import { TENTH_MILLIS } from "../../modules/wled/values";
import { clamp, isFields, numberAt, switchAt, textAt, uniqueName, valueAt, type Fields } from "./fields";
import { playlistOf } from "./playlists";
import { sceneOf } from "./scenes";
import { changeSegments, firstSegments } from "./segments";
import { brightnessOf, fadeTenthsOf } from "./settings";
import type { Source } from "./source";

export interface Preset {
  readonly kind: "scene" | "playlist";
  readonly name: string;
  readonly id: number;
  readonly value: object;
}

const isPlaylist = (preset: Fields): boolean => valueAt(preset, "playlist.ps") !== undefined;

/** One that only calls up another is that other, under its own name. */
function presetAt(file: Fields, id: number): Fields {
  const preset = isFields(file[id]) ? file[id] : {};
  const called =
    typeof preset.ps === "number" ? preset.ps : /^(?:win)?&?PL=(\d+)$/i.exec(String(preset.win))?.[1];
  const other = called === undefined || preset.seg ? undefined : file[called];
  return isFields(other) ? { ...other, ...preset, win: other.win } : preset;
}

export async function readPresets(source: Source, file: Fields = {}): Promise<Preset[]> {
  const { cfg, report } = source;
  const ids = Object.keys(file)
    .map(Number)
    .filter((id) => id > 0 && Object.keys(presetAt(file, id)).length);
  for (const [id, preset] of Object.entries(file))
    if (!isFields(preset)) report.add("dropped", "It is not a preset.", Number(id));
  const usual = changeSegments(firstSegments(source), presetAt(file, numberAt(cfg, "def.ps")).seg);
  const presets: Preset[] = [];
  const scenes = new Map<number, string>();
  for (const kind of ["scene", "playlist"] as const) {
    const names = new Set<string>();
    for (const id of ids.filter((each) => isPlaylist(presetAt(file, each)) === (kind === "playlist"))) {
      const preset = presetAt(file, id);
      const given = textAt(preset, "n", MAX_NAME_LENGTH) || `Preset ${id}`;
      if (names.size === mostOf(kind) || id > LAST_PRESET_ID) {
        report.add(
          "dropped",
          `A device holds up to ${mostOf(kind)} ${kind}s, numbered up to ${LAST_PRESET_ID}.`,
          id,
        );
        continue;
      }
      try {
        const value =
          kind === "scene"
            ? await sceneOf(source, preset, usual, id)
            : playlistOf(preset, scenes, id, report);
        const name = uniqueName(given, id, MAX_NAME_LENGTH, names);
        presets.push({ kind, name, id, value });
        if (kind === "scene") scenes.set(id, name);
        report.add("carried", `${kind === "scene" ? "Scenes" : "Playlists"}, with the same numbers.`, id);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        report.add("dropped", `${JSON.stringify(given)}. ${error.message}`, id);
      }
    }
  }
  return presets;
}

/** The running WLED's, or else what it has after power-up. */
export async function stateOf(
  source: Source,
  presets: readonly Preset[],
  running: Fields | undefined,
): Promise<object> {
  const { cfg, report } = source;
  const wanted = running ? [numberAt(running, "pl"), numberAt(running, "ps")] : [numberAt(cfg, "def.ps")];
  const [first] = wanted.flatMap((id) => presets.filter((preset) => preset.id === id));
  const plain = { on: switchAt(cfg, "def.on", true), bri: numberAt(cfg, "def.bri", 128), seg: [] };
  const usual = firstSegments(source);
  const stored = first?.kind === "scene" && !running ? (first.value as Scene<Segment[]>) : undefined;
  const now = running && { on: running.on, bri: running.bri, seg: running.seg ?? [] };
  // A first preset that sets no segments leaves WLED's own.
  const scene = stored?.segments ? stored : await sceneOf(source, now ?? plain, usual, 0);
  report.add(
    "carried",
    `The lights start ${first ? `with preset ${first.id}` : running ? "as they are now" : "in WLED's amber"}. After a power cut they come back as they last were.`,
  );
  return {
    ...scene,
    on: (stored ?? scene).on,
    brightness: stored?.brightness ?? scene.brightness ?? brightnessOf(cfg, plain.bri),
    transitionMillis: clamp(TENTH_MILLIS * fadeTenthsOf(cfg), 0, MAX_TRANSITION_MILLIS),
    ...(first && { [first.kind]: first.name }),
  };
}
