// Tells a WLED's files apart by what is in them, since backups are saved under many names.
import { MAX_MAP_FILE_BYTES } from "../../modules/map/map-importer";
import { decodeText } from "../../modules/text/decode-text";
import { InputError } from "../../modules/text/errors";
import { parseJson } from "../../modules/text/json";
import { adviceForKey, adviceForMapText } from "../../modules/text/other-files";
import { isFields, tidied, type Fields } from "./fields";
import type { Report } from "./report";

export const MAX_FILE_BYTES = MAX_MAP_FILE_BYTES;
/** WLED has room for 129 palettes and 16 maps. */
export const MAX_FILES = 200;

export interface GivenFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface WledFiles {
  cfg?: Fields;
  presets?: Fields;
  /** What /json/state gives. */
  state?: Fields;
  ledmap?: Fields;
  gaps?: number[];
  /** By the number in the file's name. */
  readonly palettes: Map<number, unknown[]>;
}

type Kind = keyof WledFiles | "secrets" | "remote";

const NAMES = {
  cfg: "a cfg.json",
  presets: "a presets.json",
  state: "a state",
  ledmap: "a ledmap",
  gaps: "a gaps file",
};

function kindOf(value: unknown): Kind | undefined {
  if (Array.isArray(value))
    return value.length && value.every((each) => [-1, 0, 1].includes(each)) ? "gaps" : undefined;
  if (!isFields(value)) return undefined;
  const keys = Object.keys(value);
  if (keys.includes("hw") || keys.includes("vid")) return "cfg";
  if (Array.isArray(value.map)) return "ledmap";
  if (Array.isArray(value.palette)) return "palettes";
  if (keys.includes("seg")) return "state";
  if (keys.includes("ap") && keys.includes("nw")) return "secrets";
  if (keys.some((key) => key.startsWith("0x"))) return "remote";
  const isNumbered = keys.every((key) => /^\d+$/.test(key));
  return isNumbered && (!keys.length || Object.values(value).some(isFields)) ? "presets" : undefined;
}

function parse({ name, bytes }: GivenFile): unknown {
  if (bytes.length > MAX_FILE_BYTES)
    throw new InputError(
      `${name} is larger than the limit of ${MAX_FILE_BYTES} bytes. Is it the right file?`,
    );
  const text = decodeText(bytes, name);
  try {
    return tidied(parseJson(text, name));
  } catch (error) {
    const advice = /^\s*[[{/]/.test(text) ? undefined : adviceForMapText(text.slice(0, 400));
    throw advice ? new InputError(`${name} is not one of WLED's files. ${advice}`) : error;
  }
}

function stranger(name: string, value: unknown): InputError {
  const known = isFields(value)
    ? Object.keys(value)
        .filter((key) => key !== "0")
        .map(adviceForKey)
        .find(Boolean)
    : undefined;
  const advice = Array.isArray(value)
    ? 'If it is a map, send it with "pixelwire map", or under Set-up, Layout.'
    : "Give cfg.json, presets.json, ledmap.json, 2d-gaps.json and the palettes.";
  return new InputError(`${name} is not one of WLED's files. ${known ?? advice}`);
}

export function sortFiles(given: readonly GivenFile[], report: Report): WledFiles {
  if (given.length > MAX_FILES) throw new InputError(`Give up to ${MAX_FILES} files, not ${given.length}.`);
  const files: WledFiles = { palettes: new Map() };
  const unnumbered: unknown[][] = [];
  for (const file of given) {
    const value = parse(file);
    const kind = kindOf(value);
    const number = /(?:palette|ledmap)(\d+)[^/\\]*$/i.exec(file.name)?.[1];
    if (!kind) throw stranger(file.name, value);
    if (kind === "secrets") report.add("dropped", `${file.name} holds passwords, which a backup never does.`);
    else if (kind === "remote")
      report.add("dropped", `${file.name} is for a remote control, which Pixelwire does not take.`);
    else if (kind === "ledmap" && Number(number))
      report.add("dropped", `${file.name}: a device has one map, which is ledmap.json.`);
    else if (kind === "palettes") {
      const stops = (value as Fields).palette as unknown[];
      if (number === undefined || files.palettes.has(Number(number))) unnumbered.push(stops);
      else files.palettes.set(Number(number), stops);
    } else if (files[kind])
      throw new InputError(
        `${file.name} is ${NAMES[kind]}, and so is another file. Give one WLED's files at a time.`,
      );
    else Object.assign(files, { [kind]: value });
  }
  for (let number = 0; unnumbered.length; number++)
    if (!files.palettes.has(number)) files.palettes.set(number, unnumbered.shift() as unknown[]);
  return files;
}
