// Writes a program in the format of modules/engine/pw_program.h.
import { isList, type Control } from "../../../modules/engine/control";
import { MAX_CONTROLS, MAX_PROGRAM_BYTES } from "../../../modules/engine/program";
import { TooLarge } from "../diagnostic";
import type { Cell, Node } from "../graph";
import { OPERATIONS } from "../operations";
import { FIRST_CONTROL } from "../trace/inputs";
import type { Code, Register } from "./emit";
import type { Lowered } from "./lower";
import { assignRegisters } from "./registers";

const VERSION = 2;
const LANE = 0x8000;
const UNMASKED = 0x4000;
const FIRST_CONSTANT = FIRST_CONTROL + MAX_CONTROLS;
const MAX_REGISTERS = 1024;
const MAX_LANE_REGISTERS = 256;
const MAX_ARRAYS = 128;
const MAX_CONTROL_BYTES = 3072;
const [ALLOCATED, TABLE, PALETTE, TEXT] = [0, 1, 2, 3];

const words = (numbers: readonly number[]): number[] =>
  numbers.flatMap((number) => [number & 255, number >> 8]);
const ascii = (text: string): number[] => [...text].map((letter) => letter.charCodeAt(0));

function checkLimit(count: number, limit: number, what: string, advice?: string): void {
  if (count > limit) throw new TooLarge(`it needs ${count} ${what}, and the limit is ${limit}`, advice);
}

function encodeArray(array: Cell, lowered: Lowered): number[] {
  const { bytes, discount = 1 } = lowered.storageOf(array);
  const elements = (array.table ?? []).flatMap((value) => [
    ...lowered.bytesOf(lowered.elementOf(array, value)).subarray(0, bytes),
  ]);
  const kind =
    array.kind === "palette" ? PALETTE : array.kind === "text" ? TEXT : array.table ? TABLE : ALLOCATED;
  return [bytes, kind, ...words([array.table?.length ?? (kind === ALLOCATED ? discount : 0)]), ...elements];
}

/** The instructions of each section, and then those of the bodies that EACH runs, by their places in the code. */
function partsOf({ instructions, starts }: Code): number[][] {
  const parts: number[][] = [[], [], [], []];
  let bodyEnd = 0;
  instructions.forEach(({ op, target }, at) => {
    parts[at < bodyEnd ? parts.length - 1 : starts.filter((start) => start <= at).length - 1].push(at);
    if (op === "EACH") bodyEnd = target?.at ?? 0;
  });
  return parts;
}

export function encode(code: Code, lowered: Lowered, controls: readonly Control[]): Uint8Array {
  const { instructions } = code;
  const memoryOf = (array: Cell): Cell => array.channelsOf ?? array;
  const used = [...new Set(instructions.flatMap(({ array }) => (array ? memoryOf(array) : [])))];
  // The palette and text controls are the first arrays, in order, whether or not the code uses them.
  const lists = controls.filter(isList).map(
    ({ kind }, at): Cell =>
      used.find(({ list }) => list === at) ?? {
        kind: kind as "text",
        isColor: kind === "palette",
        depth: 0,
      },
  );
  const arrays = [...new Set([...lists, ...used])];
  const isConstant = (register: Register): boolean => "op" in register && register.op === "constant";
  const constants = [...new Set(instructions.flatMap(({ operands }) => operands.filter(isConstant)))];
  const { numbers, shared, lanes } = assignRegisters(code);
  const firstShared = FIRST_CONSTANT + constants.length;
  const numberOf = (register: Register): number => {
    if (isConstant(register)) return FIRST_CONSTANT + constants.indexOf(register);
    if ("op" in register && register.input) return register.input.register;
    return (code.lanes.has(register) ? LANE : firstShared) + (numbers.get(register) as number);
  };

  const parts = partsOf(code);
  const places = new Map(parts.flatMap((part) => part.map((at, place) => [at, place] as const)));
  const encoded = parts.flat().flatMap((at) => {
    const { op, result, operands, array, target, inLanes } = instructions[at];
    // An operand that is not used repeats the first, which spares the engine a copy.
    const [a = 0, b = a, c = a] = operands.map(numberOf);
    // An operation with no result says by its first word whether it runs for each pixel.
    const d = result
      ? numberOf(result) | (inLanes && "op" in result ? UNMASKED : 0)
      : inLanes && !target
        ? LANE
        : 0;
    return words([
      OPERATIONS.indexOf(op),
      d,
      a,
      b,
      target
        ? (places.get(op === "EACH" ? at + 1 : target.at) as number)
        : array
          ? arrays.indexOf(memoryOf(array))
          : c,
    ]);
  });
  // The firmware counts brackets and commas before it parses this, so a text has none.
  const json = JSON.stringify(controls).replace(/"(?:[^"\\]|\\.)*"/g, (text) =>
    text.replace(/[^ -~]|[[{,]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`),
  );
  const laneCount = Math.max(1, lanes);
  const lengths = parts.slice(0, -1).map(({ length }) => length);
  const program = [
    ...ascii("PWP"),
    VERSION,
    ...words([firstShared + shared, laneCount, constants.length, arrays.length, ...lengths, json.length]),
    ...ascii(json),
    ...constants.flatMap((constant) => [...lowered.bytesOf(constant as Node)]),
    ...arrays.flatMap((array) => encodeArray(array, lowered)),
    ...encoded,
  ];
  checkLimit(program.length, MAX_PROGRAM_BYTES, "bytes of program");
  checkLimit(firstShared + shared, MAX_REGISTERS, "registers");
  checkLimit(laneCount, MAX_LANE_REGISTERS, "values at once for each pixel");
  checkLimit(arrays.length, MAX_ARRAYS, "arrays, counting each field of an array of objects");
  checkLimit(
    json.length,
    MAX_CONTROL_BYTES,
    "bytes for its controls",
    "Shorten their names, or the texts that they start with.",
  );
  return Uint8Array.from(program);
}
