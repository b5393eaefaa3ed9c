// What `render` is to show, from its flags.
import type { Core } from "../../modules/board/core";
import type { Control } from "../../modules/engine/control";
import { inspectProgram } from "../../modules/engine/program";
import { isSameName } from "../../modules/show/state";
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
function readValue(text: string): unknown {
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  return Number.isNaN(Number(text)) || /^[0-9a-f]{6}$/i.test(text) ? text : Number(text);
}

/** A text control takes what was typed. It may hold commas, so only a comma before NAME= starts a pair. */
function readControls(list: string | undefined, controls: readonly Control[]): Record<string, unknown> {
  const texts = controls.filter(({ kind }) => kind === "text");
  const pairs = (list?.split(texts.length ? /,(?=\s*[\w$]+\s*=)/ : ",") ?? []).map((pair) => {
    const [, name, text] = /^\s*(.*?)\s*=(.*)$/s.exec(pair) ?? [];
    if (name && texts.some((control) => isSameName(control.name, name))) return [name, text];
    if (!text?.trim())
      throw new InputError(
        `--set takes NAME=VALUE pairs, such as speed=2,color=#ff8000, not ${quote(pair)}.`,
      );
    return [name, readValue(text.trim())];
  });
  return Object.fromEntries(pairs);
}

export async function readPattern(
  typed: string,
  set: string | undefined,
  library: PatternLibrary,
  core: Core,
): Promise<PatternSubject> {
  const found = library.find(typed);
  const isFile = /[./\\]/.test(typed) || (!found && existsSync(typed));
  if (!isFile) {
    const own = found ? inspectProgram(core, library.programSource(found)) : [];
    return { patterns: library, pattern: typed, controls: readControls(set, own) };
  }

  // Loaded only now, because the compiler takes longer to load than a built-in takes to render.
  const { compileFile } = await import("../compile-file");
  const { program, controls, warnings } = await compileFile(typed);
  for (const { file, line, column, message } of warnings)
    console.error(`${file}:${line}:${column}: warning: ${message}`);
  const pattern = parse(typed).base.slice(-64).trim();
  const patterns: Patterns = {
    find: (name) => (name === pattern ? name : library.find(name)),
    names: () => library.names(),
    programSource: (name) => (name === pattern ? sourceOf(program) : library.programSource(name)),
  };
  return { patterns, pattern, controls: readControls(set, controls) };
}
