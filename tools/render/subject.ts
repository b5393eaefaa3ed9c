// What `render` is to show, from its flags.
import { sourceOf } from "../../modules/board/sources";
import { existsSync } from "node:fs";
import { parse } from "node:path";
import { InputError } from "../../modules/text/errors";
import { quote } from "../../modules/text/fields";
import type { PatternLibrary } from "../../modules/library/library";
import type { Patterns } from "../../modules/show/catalog";
import type { ColorSubject, PatternSubject } from "./render";

export function readColors(list: string): ColorSubject {
  const colors = list.split(",").map((typed) => typed.trim().replace(/^#/, ""));
  const wrong = colors.find((color) => !/^[0-9a-f]{6}$/i.test(color));
  if (wrong !== undefined)
    throw new InputError(
      `--color takes colours of six hex digits, such as ff8000,0000ff, not ${quote(wrong)}.`,
    );
  return { colors: Buffer.from(colors.join(""), "hex") };
}

/** Six hex digits are a colour, even when none is a letter. */
function readControls(list: string | undefined): Record<string, unknown> {
  const pairs = (list?.split(",") ?? []).map((pair) => {
    const [name, text] = pair.split("=", 2).map((part) => part.trim());
    if (!text)
      throw new InputError(
        `--set takes NAME=VALUE pairs, such as speed=2,color=#ff8000, not ${quote(pair)}.`,
      );
    if (/^(true|false)$/i.test(text)) return [name, text.toLowerCase() === "true"];
    const isNumber = !Number.isNaN(Number(text)) && !/^[0-9a-f]{6}$/i.test(text);
    return [name, isNumber ? Number(text) : text];
  });
  return Object.fromEntries(pairs);
}

export async function readPattern(
  typed: string,
  set: string | undefined,
  library: PatternLibrary,
): Promise<PatternSubject> {
  const controls = readControls(set);
  const isFile = /[./\\]/.test(typed) || (!library.has(typed) && existsSync(typed));
  if (!isFile) return { patterns: library, pattern: typed, controls };

  // Loaded only now, because the compiler takes longer to load than a built-in takes to render.
  const { compileFile } = await import("../compile-file");
  const { program, warnings } = await compileFile(typed);
  for (const { file, line, column, message } of warnings)
    console.error(`${file}:${line}:${column}: warning: ${message}`);
  const pattern = parse(typed).base.slice(-64).trim();
  const patterns: Patterns = {
    find: (name) => (name === pattern ? name : library.find(name)),
    names: () => library.names(),
    programSource: (name) => (name === pattern ? sourceOf(program) : library.programSource(name)),
  };
  return { patterns, pattern, controls };
}
