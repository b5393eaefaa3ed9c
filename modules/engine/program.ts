// A compiled pattern, as far as TypeScript reads it. The format is in pw_program.h.
import { allocate, type Core, type Pointer } from "../board/core";
import { copyFromCore, copyToCore, sourceOf } from "../board/sources";
import type { ByteSource } from "../board/storage";
import { decodeLatin1 } from "../text/utf8";
import { InputError } from "../text/errors";
import { readChoice, readList, readNumber, readRecord, readText } from "../text/fields";
import { readControlValue, type Control } from "./control";
import { describeFault, FAULT_DAMAGED } from "./faults";

export const MAX_PROGRAM_BYTES = 16384;
export const MAX_CONTROLS = 16;
export const MAX_TEXT_CONTROLS = 2;
export const MAX_CONTROL_NAME = 32;
export const MAX_SLIDER = 1e9;

const HEADER_BYTES = 20;
const CONTROL_BYTES_AT = 18;
const MOST_FIELDS = 6;
const KINDS = Object.freeze(["slider", "toggle", "color", "palette", "text"] as const);

function readControl(raw: unknown): Control {
  const fields = readRecord(raw, "control");
  const name = readText(fields.name, "name", MAX_CONTROL_NAME);
  const kind = readChoice(fields.kind, "kind", KINDS);
  const control = { name, kind, value: fields.value };
  if (kind === "slider") {
    const min = readNumber(fields.min, "min", -MAX_SLIDER, MAX_SLIDER);
    const max = readNumber(fields.max, "max", min, MAX_SLIDER);
    Object.assign(control, { min, max, step: readNumber(fields.step, "step", 0, max - min) });
  }
  control.value = readControlValue(control as Control, fields.value, name);
  return control as Control;
}

function countOf(letter: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(letter); at >= 0; at = text.indexOf(letter, at + 1)) count++;
  return count;
}

/** The controls of a verified program, which lists them after its header, as JSON in ASCII. */
export function readControls(core: Core, program: Pointer): Control[] {
  const [low, high] = core.read(program + CONTROL_BYTES_AT, 2);
  const bytes = core.offHeap(low + high * 256);
  copyFromCore(core, program + HEADER_BYTES, bytes);
  const text = decodeLatin1(bytes);
  try {
    // Anything more could overflow the parser's stack, or the heap.
    if (
      text.includes("[", 1) ||
      countOf("{", text) > MAX_CONTROLS ||
      countOf(",", text) >= MAX_CONTROLS * MOST_FIELDS
    )
      throw new Error();
    // In place, so that the heap never holds them twice.
    const controls = readList(JSON.parse(text), "controls", 0, MAX_CONTROLS) as unknown[];
    for (let at = 0, texts = 0; at < controls.length; at++)
      if ((controls[at] = readControl(controls[at])).kind === "text" && ++texts > MAX_TEXT_CONTROLS)
        throw new Error();
    return controls as Control[];
  } catch {
    throw new InputError(describeFault(FAULT_DAMAGED));
  }
}

/** Copies a program to the core's memory, a piece at a time, and verifies it. The caller frees the copy. */
export function loadProgram(core: Core, source: ByteSource): Pointer {
  if (source.size > MAX_PROGRAM_BYTES)
    throw new InputError(
      `The pattern's program has ${source.size} bytes, and the limit is ${MAX_PROGRAM_BYTES}. Shorten its code or its tables.`,
      413,
    );
  const program = allocate(core, source.size, "the pattern");
  try {
    copyToCore(core, source, program);
    const fault = core.pw_program_verify(program, source.size);
    if (fault) throw new InputError(describeFault(fault));
    return program;
  } catch (error) {
    core.pw_free(program);
    throw error;
  }
}

/** Verifies a program and gives its controls. */
export function inspectProgram(core: Core, source: ByteSource | Uint8Array): Control[] {
  const program = loadProgram(core, source instanceof Uint8Array ? sourceOf(source) : source);
  try {
    return readControls(core, program);
  } finally {
    core.pw_free(program);
  }
}
