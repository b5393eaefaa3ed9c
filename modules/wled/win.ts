// WLED's older API, /win&A=128&FX=0, as a request of its JSON one.
import { decodeTargetPart } from "../api/target";
import { channelsOfHue } from "../color/hue";
import type { Device } from "../device/device";
import { InputError } from "../text/errors";
import { quote, readInteger } from "../text/fields";
import { describeControls, type EffectSettings } from "./controls";
import type { Fields } from "./request";
import { notCovered } from "./uncovered";
import { readAmount, TENTH_MILLIS } from "./values";

const MOST_PARAMETERS = 40;
const LONGEST_PARAMETER = 80;

type Renames = Readonly<Record<string, string>>;

/** Those that differ from a key of the JSON API in their name alone. */
const IN_STATE: Renames = Object.freeze({ A: "bri", LO: "lor", PS: "psave" });
const IN_NIGHTLIGHT: Renames = Object.freeze({ NT: "tbri", NF: "mode" });
const IN_SEGMENT: Renames = Object.freeze({
  ...{ SS: "id", S: "start", S2: "stop", GP: "grp", SP: "spc", RV: "rev", MI: "mi", SB: "bri" },
  ...{
    FX: "fx",
    FXD: "fxdef",
    SX: "sx",
    IX: "ix",
    FP: "pal",
    X1: "c1",
    X2: "c2",
    X3: "c3",
    M1: "o1",
    M2: "o2",
    M3: "o3",
  },
});
const COLOR_KEYS = " R G B W R2 G2 B2 W2 HU SA H2 K K2 CL C2 C3 SR SC";
const OTHER_KEYS = " T TT SW SV PL P1 P2 NP NL ND RB";
/** They do not change the picture. */
const PASSED_OVER = " IN NN SN RN SM ST U0 U1 ";

/** A whole number, or else the text. One with no value is "". */
type Parameters = Record<string, number | string | undefined>;

function readParameters(text: string): Parameters {
  const parameters: Parameters = {};
  const parts = text.split("&", MOST_PARAMETERS + 1);
  if (parts.length > MOST_PARAMETERS || parts.some(({ length }) => length > LONGEST_PARAMETER))
    throw new InputError(
      `/win takes ${MOST_PARAMETERS} parameters of ${LONGEST_PARAMETER} characters at most.`,
    );
  for (const part of parts) {
    const [typed, encoded = ""] = part.split("=", 2);
    const [key, value] = [typed.toUpperCase(), decodeTargetPart(encoded)];
    if (!key) continue;
    const isRenamed = [IN_STATE, IN_NIGHTLIGHT, IN_SEGMENT].some((renames) => Object.hasOwn(renames, key));
    if (!isRenamed && (key.includes(" ") || !(COLOR_KEYS + OTHER_KEYS + PASSED_OVER).includes(` ${key} `)))
      throw notCovered(`the parameter ${quote(typed)}`, "Leave it out.");
    parameters[key] = value && Number.isInteger(Number(value)) ? Number(value) : value;
  }
  return parameters;
}

function renamed(renames: Renames, given: Parameters): Fields {
  const fields: Fields = {};
  for (const key in given) if (Object.hasOwn(renames, key)) fields[renames[key]] = given[key];
  return fields;
}

/** 0 is off, 1 on, and any other number the opposite of what is there. */
function switchOf(value: unknown, key: string): boolean | "t" {
  return readInteger(value, key, 0, 255) > 1 ? "t" : value === 1;
}

/** A number, or hex after "h" or "#", with any white in its top byte. */
function channelsIn(value: number | string, key: string): number[] {
  const isHex = typeof value === "string" && value.length > 1 && "hH#".includes(value[0]);
  const number = readInteger(isHex ? Number(`0x${value.slice(1)}`) : value, key, 0, 2 ** 32 - 1);
  return [16, 8, 0, 24].map((shift) => (number >>> shift) & 255);
}

function colorsOf(given: Parameters, { col: current }: EffectSettings): unknown[] {
  const colors: unknown[] = [];
  ["", "2"].forEach((ending, slot) => {
    const levels = [..."RGBW"].map((letter) => given[letter + ending]);
    const levelOf = (level: unknown, at: number): number =>
      readAmount(level ?? current[slot][at] ?? 0, "RGBW"[at] + ending, current[slot][at] ?? 0, 0, 255);
    if (levels.some((level) => level !== undefined)) colors[slot] = levels.map(levelOf);
  });
  if ("HU" in given)
    colors[Number("H2" in given)] = channelsOfHue(
      readInteger(given.HU, "HU", 0, 65_535) / 65_536,
      readInteger(given.SA ?? 255, "SA", 0, 255) / 255,
    );
  if ("K" in given) colors[Number("K2" in given)] = readInteger(given.K, "K", 1000, 40_000);
  ["CL", "C2", "C3"].forEach(
    (key, slot) => given[key] === undefined || (colors[slot] = channelsIn(given[key], key)),
  );
  if ("SR" in given) colors[Number(!!given.SR)] = "r";
  if ("SC" in given) [colors[0], colors[1]] = [colors[1] ?? current[1], colors[0] ?? current[0]];
  return Array.from(colors, (color) => color ?? null);
}

/** The place of the segment that is named, or else of the first that is selected. */
export function leadingSegment({ show, wled }: Device, id?: unknown): number {
  const { segments } = show.state;
  for (let at = 0; at < segments.length; at++)
    if (id === undefined ? !((wled.unselected >> segments.idAt(at)) & 1) : segments.idAt(at) === id)
      return at;
  return 0;
}

function segmentsOf(device: Device, given: Parameters): unknown {
  const { show } = device;
  const { segments } = show.state;
  const seg = renamed(IN_SEGMENT, given);
  const leading = leadingSegment(device, given.SS);
  const col = colorsOf(given, describeControls(device, segments.at(leading)));
  if (col.length) seg.col = col;
  if ("SW" in given) seg.on = switchOf(given.SW, "SW");
  if ("SV" in given) seg.sel = !!given.SV;
  if ("FXD" in given) seg.fxdef = true;
  // What concerns a segment's place or power is for one segment alone.
  if (["start", "stop", "grp", "spc", "rev", "mi", "bri", "on", "sel"].some((key) => key in seg))
    seg.id ??= segments.idAt(leading);
  if (given.SV !== 2) return Object.keys(seg).length ? seg : undefined;
  return Array.from({ length: segments.length }, (_, at) =>
    at === leading ? seg : { id: segments.idAt(at), sel: false },
  );
}

export function translateWin(device: Device, text: string): Fields {
  const given = readParameters(text);
  const { T, TT, PL, P1 = 1, P2, NL } = given;
  const fields = renamed(IN_STATE, given);
  const nl = renamed(IN_NIGHTLIGHT, given);
  if (NL !== undefined || "ND" in given) nl.on = NL !== 0;
  if (NL && !("ND" in given)) nl.dur = NL;
  if (Object.keys(nl).length) fields.nl = nl;
  if (T !== undefined) fields.on = switchOf(T, "T");
  if (TT !== undefined) fields.transition = readInteger(TT, "TT", 0, 86_400_000) / TENTH_MILLIS;
  if (PL !== undefined)
    fields.ps = typeof PL === "string" && (P2 ?? given.P1) !== undefined ? `${P1}~${P2 ?? 65_535}${PL}` : PL;
  return Object.assign(fields, {
    seg: segmentsOf(device, given),
    ib: true,
    np: "NP" in given,
    rb: "RB" in given,
  });
}
