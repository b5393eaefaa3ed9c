// A WLED preset as a scene. A preset may change any part of a segment, and a scene that has segments has all of them.
import { readScene, type Scene, type Segment } from "../../modules/show/state";
import { InputError } from "../../modules/text/errors";
import { quote } from "../../modules/text/fields";
import { listOf } from "../../modules/text/rows";
import { numberAt, switchAt, type Fields } from "./fields";
import { changeSegments, firstSegments, ourSegments, type WledSegments } from "./segments";
import { brightnessOf, fadeTenthsOf } from "./settings";
import type { Source } from "./source";

const IN_SEGMENT: Readonly<Record<string, string>> = {
  FX: "fx",
  SX: "sx",
  IX: "ix",
  FP: "pal",
  RV: "rev",
  MI: "mi",
  GP: "grp",
  SP: "spc",
};
const COLOR_KEYS = ["CL", "C2", "C3"];
/** Those that are carried, that do not change the picture, or that have a line of their own in the report. */
const KNOWN_KEYS =
  "n on bri seg win mainseg transition tt ql ledmap v time playlist ps pl nl udpn audioreactive".split(" ");

/** The older API's text, as far as it sets a plain state. */
function fromWin(text: string): Fields {
  const seg: Record<string, unknown> = {};
  const [state, col, levels]: [Record<string, unknown>, unknown[], number[]] = [{}, [], [0, 0, 0, 0]];
  for (const part of text.replace(/^win/, "").split("&").filter(Boolean)) {
    const [key, value = ""] = part.toUpperCase().split("=");
    const number = /^[H#]/.test(value)
      ? parseInt(value.slice(1), 16)
      : /^\d+$/.test(value)
        ? Number(value)
        : NaN;
    if (Number.isNaN(number) || (key === "T" && number > 1))
      throw new InputError(`It is the command ${quote(text)}, and not a state.`);
    if (key === "T" || key === "A") state[key === "T" ? "on" : "bri"] = number;
    else if (Object.hasOwn(IN_SEGMENT, key)) seg[IN_SEGMENT[key]] = number;
    else if (COLOR_KEYS.includes(key))
      col[COLOR_KEYS.indexOf(key)] = [16, 8, 0, 24].map((shift) => (number >>> shift) & 255);
    else if (/^[RGBW]$/.test(key)) (col[0] = levels)["RGBW".indexOf(key)] = number;
    else if (key !== "TT")
      throw new InputError(`It is the command ${quote(text)}, which a scene cannot say.`);
  }
  if (col.length) seg.col = col;
  return Object.keys(seg).length ? { ...state, seg } : state;
}

function checkIsState(preset: Fields): void {
  const steps = [preset, ...[preset.seg ?? []].flat()].flatMap((each) => Object.entries(each ?? {}));
  const step = steps.find(
    ([key, value]) => ["on", "bri", "fx", "pal", "sx", "ix", "ps"].includes(key) && typeof value === "string",
  );
  if (step) throw new InputError(`It is the command ${quote(Object.fromEntries([step]))}, and not a state.`);
  if ((preset.on ?? preset.bri ?? preset.seg) === undefined)
    throw new InputError("It sets neither the power nor a segment.");
}

function reportTheRest({ cfg, report }: Source, preset: Fields, id: number): void {
  if (numberAt(preset, "ledmap")) report.add("dropped", "The choice of another ledmap.", id);
  if (preset.ql) report.add("dropped", "The quick-load label.", id);
  if (switchAt(preset, "nl.on")) report.add("dropped", "Starting the nightlight.", id);
  const usualTenths = fadeTenthsOf(cfg);
  if (numberAt(preset, "tt", numberAt(preset, "transition", usualTenths)) !== usualTenths)
    report.add("dropped", "A fade time of its own. Scenes take the device's.", id);
  for (const key of Object.keys(preset))
    if (!KNOWN_KEYS.includes(key) && numberAt(preset, key, 1) > 0)
      report.add("dropped", `The setting ${quote(key)}.`, id);
}

async function segmentsOf(source: Source, seg: unknown, usual: WledSegments, id: number): Promise<object[]> {
  const hasBounds = [seg].flat().some((segment) => numberAt(segment, "stop") > 0);
  const segments = await ourSegments(
    source,
    changeSegments(hasBounds ? firstSegments(source) : usual, seg),
    id,
  );
  if (!segments.length) throw new InputError("None of its segments has LEDs here.");
  return segments;
}

/** `usual` is what the device has when a preset gives no bounds. Throws an `InputError` for one that cannot be a scene. */
export async function sceneOf(
  source: Source,
  given: Fields,
  usual: WledSegments,
  id: number,
): Promise<Scene<Segment[]>> {
  const preset = typeof given.win === "string" ? { ...given, ...fromWin(given.win) } : given;
  checkIsState(preset);
  const level = numberAt(preset, "bri", -1);
  const scene = readScene({
    on: switchAt(preset, "on", true) && level !== 0,
    brightness: level > 0 ? brightnessOf(source.cfg, level) : undefined,
    segments: preset.seg === undefined ? undefined : await segmentsOf(source, preset.seg, usual, id),
  });
  reportTheRest(source, preset, id);
  return { ...scene, segments: scene.segments && listOf(scene.segments) };
}
