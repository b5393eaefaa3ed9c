// A compiled pattern, as far as TypeScript reads it. The format is in pw_program.h.
import { allocate, type Core, type Pointer } from "../board/core";
import { InputError } from "../text/errors";
import { readChoice, readList, readNumber, readRecord, readText } from "../text/fields";
import { readControlValue, type Control } from "./control";
import { describeFault, FAULT_DAMAGED } from "./faults";

export const MAX_PROGRAM_BYTES = 16384;
export const MAX_CONTROLS = 16;
export const MAX_CONTROL_NAME = 32;
export const MAX_SLIDER = 1e9;

const HEADER_BYTES = 20;
const CONTROL_BYTES_AT = 18;
const KINDS = Object.freeze(["slider", "toggle", "color", "palette"] as const);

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

/** The controls of a verified program, which lists them after its header, as JSON in ASCII. */
export function readControls(core: Core, program: Pointer): Control[] {
  const [low, high] = core.read(program + CONTROL_BYTES_AT, 2);
  const length = low + high * 256;
  let text = "";
  // In pieces, because each argument takes a place on the small XS stack.
  for (let at = 0; at < length; at += 32) {
    const piece = core.read(program + HEADER_BYTES + at, Math.min(32, length - at));
    text += String.fromCharCode.apply(null, piece as never);
  }
  try {
    // A list of controls nests no deeper than this, and deep nesting would overflow the parser's stack.
    if (text.includes("[", 1) || text.split("{", MAX_CONTROLS + 2).length > MAX_CONTROLS + 1)
      throw new Error();
    return readList(JSON.parse(text), "controls", 0, MAX_CONTROLS).map(readControl);
  } catch {
    throw new InputError(describeFault(FAULT_DAMAGED));
  }
}

/** Verifies a program, and lends `use` a copy of it in the core's memory. */
export function withProgram<Result>(
  core: Core,
  program: Uint8Array,
  use: (controls: Control[], copy: Pointer) => Result,
): Result {
  if (program.length > MAX_PROGRAM_BYTES)
    throw new InputError(
      `The pattern's program has ${program.length} bytes, and the limit is ${MAX_PROGRAM_BYTES}. Shorten its code or its tables.`,
      413,
    );
  const copy = allocate(core, program.length, "the pattern");
  try {
    core.write(copy, program);
    const fault = core.pw_program_verify(copy, program.length);
    if (fault) throw new InputError(describeFault(fault));
    return use(readControls(core, copy), copy);
  } finally {
    core.pw_free(copy);
  }
}

/** Verifies a program and gives its controls. */
export function inspectProgram(core: Core, program: Uint8Array): Control[] {
  return withProgram(core, program, (controls) => controls);
}
