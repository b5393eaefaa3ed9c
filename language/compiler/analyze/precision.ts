// Finds the values for which single precision would show: clocks, and large numbers whose low digits are used.
import { allStatements, FRAME, TYPICAL_PIXELS, UPTIME_REGISTER, type Cell, type Node } from "../graph";
import { boundOf } from "./intervals";
import type { Pattern } from "./prune";
import { INTEGER_ARRAYS, type Ranges } from "./ranges";

export interface Precision {
  /** About how large a value usually gets. */
  sizeOf(of: Node | Cell): number;
  readonly wide: ReadonlySet<Node | Cell>;
}

const FLOAT_ERROR = 2 ** -23;
const LARGEST_EXACT_FLOAT = 2 ** 24;
/** The error allowed in the argument of something that repeats, as a part of one repeat. */
const PHASE_TOLERANCE = 1e-3;
/** The error allowed before a number is rounded, which moves only a few values across an edge. */
const ROUNDING_TOLERANCE = 0.01;
/** Precision is planned for a full output. */
const MANY_PIXELS = 4096;
const CLOCK_SIZE = 1e7;
const SIZE_ROUNDS = 8;
/** Over the second half of the rounds, a count doubles at most. What grows this much more is multiplying. */
const RUNAWAY_GROWTH = 3;
/** Feedback that magnifies errors would ask for ever finer values, and no precision tames it. */
const MOST_TURNS_BACK = 2;

const PASSING: readonly string[] = ["add", "sub", "neg", "abs", "min", "max", "select", "floor"];
const TAKING_BITS: readonly string[] = ["and", "or", "xor", "shl", "shr", "ushr", "imul", "clz"];
/** These have no double-precision form, so nothing is gained by finer operands. */
const COARSE: readonly string[] = [
  "turn",
  "within",
  "ifWithin",
  "entry",
  "wave",
  "triangle",
  "ease",
  "noise",
  "random",
  "lt",
  "le",
  "eq",
  "ne",
  "truthy",
];
const SEEING_WHOLES: readonly string[] = ["floor", "rem", "mod", "eq", "ne", ...TAKING_BITS];
const REPEATING: readonly string[] = [
  "fract",
  "wave",
  "triangle",
  "hsv",
  "paletteCycle",
  "sin",
  "cos",
  "rem",
  "mod",
];

/** The operands whose values a node's own value is made from. */
const termsOf = ({ op, operands }: Node): readonly Node[] => (op === "select" ? operands.slice(1) : operands);

function findClocks(
  { nodes, contents }: Pattern,
  ranges: Ranges,
  growing: readonly Cell[],
): Set<Node | Cell> {
  const clocks = new Set<Node | Cell>(growing.filter(({ typed }) => typed !== "Float32Array"));
  for (let count = -1; count !== clocks.size;) {
    count = clocks.size;
    for (const node of nodes) {
      if (node.isColor || boundOf(ranges(node)) < Infinity) continue;
      const { cell, op } = node;
      if (cell && cell.typed !== "Float32Array" && contents.get(cell)?.some((value) => clocks.has(value)))
        clocks.add(cell);
      const sources = cell
        ? [cell]
        : op === "div"
          ? [node.operands[0]]
          : op === "mul" || PASSING.includes(op)
            ? termsOf(node)
            : [];
      if (node.input?.register === UPTIME_REGISTER || sources.some((source) => clocks.has(source)))
        clocks.add(node);
    }
  }
  return clocks;
}

function findSizes(
  { nodes, contents }: Pattern,
  ranges: Ranges,
  clocks: ReadonlySet<Node | Cell>,
  pixels: number,
): Precision["sizeOf"] {
  const sizes = new Map<Node | Cell, number>();
  const sizeOf = (of: Node | Cell): number =>
    "op" in of && of.op === "constant" ? Math.abs(of.number || 0) : (sizes.get(of) ?? 0);
  const estimate = (node: Node): number => {
    const [a = 0, b = 0] = termsOf(node).map(sizeOf);
    const { op, cell } = node;
    if (cell?.lengthOf || cell?.refersTo) return Math.sqrt(pixels) * 4;
    if (cell) return sizeOf(cell);
    if (op === "index" || op === "column" || node.input?.typical === TYPICAL_PIXELS) return pixels;
    if (op === "turn") return a;
    if (op === "row") return Math.sqrt(pixels);
    if (op === "add" || op === "sub") return a + b;
    if (op === "mul") return a * b;
    if (op === "div") return a / (b || 1);
    if (op === "rem" || op === "mod") return b;
    if (op === "sqrt") return Math.sqrt(a);
    if (op === "pow" || op === "exp2") return ranges(node).whole ? Infinity : Math.max(1, a);
    if (op === "clamp" || op === "fround" || PASSING.includes(op))
      return Math.max(...termsOf(node).map(sizeOf));
    return node.input?.typical ?? (boundOf(ranges(node)) < Infinity ? Infinity : 1);
  };
  const grow = (round: number): void => {
    for (const node of nodes) {
      if (node.isColor) continue;
      const { cell } = node;
      // Fractions that feed on themselves, as a fractal's do, are not taken to explode. Whole numbers may be a hash.
      if (cell && (round < 2 || cell.terms || cell.kind === "merge" || ranges(cell).whole)) {
        const values = [...(cell.table ?? []), ...(contents.get(cell) ?? []), cell.below ?? node];
        const most = values.reduce(
          (all, value) => Math.max(all, value === node && cell.terms ? 0 : sizeOf(value)),
          0,
        );
        sizes.set(cell, cell.terms ? most * sizeOf(cell.terms) : most);
      }
      sizes.set(
        node,
        Math.min(boundOf(ranges(node)), Math.max(estimate(node) || 0, clocks.has(node) ? CLOCK_SIZE : 0)),
      );
    }
  };
  for (let round = 0; round < SIZE_ROUNDS / 2; round++) grow(round);
  const halfway = new Map(sizes);
  for (let round = SIZE_ROUNDS / 2; round < SIZE_ROUNDS; round++) grow(round);
  const runaways = nodes.filter(
    (node) =>
      node.cell?.kind === "carried" &&
      boundOf(ranges(node)) === Infinity &&
      sizeOf(node) > RUNAWAY_GROWTH * (halfway.get(node) || Infinity),
  );
  for (const node of runaways) sizes.set(node, 2 ** 53);
  if (runaways.length) grow(SIZE_ROUNDS);
  return sizeOf;
}

/** `x * width` and the like, which is within a rounding error of a whole number at every pixel. */
function isGridPlace({ op, operands }: Node): boolean {
  if (op === "neg") return isGridPlace(operands[0]);
  const has = (test: (operand: Node) => boolean): boolean => operands.some(test);
  return (
    op === "mul" && has(({ op }) => op === "x" || op === "y") && has(({ input }) => input?.form === "int")
  );
}

export function findPrecision(pattern: Pattern, ranges: Ranges, growing: readonly Cell[]): Precision {
  const wide = findClocks(pattern, ranges, growing);
  const usualSizeOf = findSizes(pattern, ranges, wide, TYPICAL_PIXELS);
  const sizeOf = findSizes(pattern, ranges, wide, MANY_PIXELS);
  const tolerances = new Map<Node, number>();
  const pending: [node: Node, tolerance: number, turns: number][] = [];
  let turnsBack = 0;
  const demand = (node: Node, tolerance: number, turns = turnsBack): void => {
    if (turns <= MOST_TURNS_BACK) pending.push([node, Math.max(tolerance || 0, 1e-18), turns]);
  };

  const passOn = (node: Node, tolerance: number): void => {
    const { op, cell, operands } = node;
    const range = ranges(node);
    // A small difference of large numbers is no finer than they are.
    const size = Math.max(...[node, ...(op === "add" || op === "sub" ? operands : [])].map(sizeOf));
    const reach = range.whole && boundOf(range) < Infinity && tolerance < 1 ? boundOf(range) : size;
    if (range.whole ? reach > LARGEST_EXACT_FLOAT * Math.max(1, tolerance) : reach * FLOAT_ERROR > tolerance)
      wide.add(node).add(cell ?? node);
    const [a, b] = operands;
    if (cell) {
      if (!cell.typed || cell.typed === "Float64Array")
        for (const value of pattern.contents.get(cell) ?? [])
          demand(value, tolerance, turnsBack + Number(cell.kind !== "merge"));
    } else if (op === "floor") demand(a, Math.max(tolerance, ROUNDING_TOLERANCE));
    else if (op === "mul")
      [a, b].forEach((factor, at) => demand(factor, tolerance / (sizeOf(operands[1 - at]) || 1)));
    else if (op === "div" || op === "sqrt" || op === "log2")
      operands.forEach((part) => demand(part, (tolerance * (sizeOf(part) || 1)) / (sizeOf(node) || 1)));
    else if (!TAKING_BITS.includes(op) && !COARSE.includes(op))
      for (const term of termsOf(node)) if (!term.isColor) demand(term, tolerance);
  };

  const isStepped = (counter: Node): boolean =>
    !ranges(counter).whole &&
    (pattern.contents.get(counter.cell as Cell) ?? []).every(
      (value) => value.depth <= FRAME || (value.operands[0] === counter && value.operands[1]?.depth <= FRAME),
    );

  for (const node of pattern.nodes) {
    const { op, operands } = node;
    const isWhole =
      (op === "rem" || op === "mod" || op === "eq" || op === "ne") &&
      operands.every((operand) => ranges(operand).whole);
    const period =
      op === "sin" || op === "cos" ? 2 * Math.PI : op === "rem" || op === "mod" ? sizeOf(operands[1]) : 1;
    if (SEEING_WHOLES.includes(op)) for (const operand of operands.filter(isGridPlace)) demand(operand, 0);
    if (isWhole || TAKING_BITS.includes(op))
      for (const operand of operands) demand(operand, ROUNDING_TOLERANCE);
    // A counter that steps by 0.1 must go round exactly as often as JavaScript's does.
    else if (node.op === "read" && (node.cell?.below ?? node.cell?.above) && isStepped(node)) demand(node, 0);
    else if (
      op === "noise" ||
      (op === "sub" && (wide.has(node) || operands.some(({ number = 0 }) => Math.abs(number) > 1e4)))
    )
      for (const operand of operands) demand(operand, PHASE_TOLERANCE);
    else if (op === "perlinAxis") demand(operands[0], PHASE_TOLERANCE);
    else if (REPEATING.includes(op)) demand(operands[0], PHASE_TOLERANCE * period);
  }
  for (const each of allStatements(pattern.sections.flat()))
    if (each.kind === "store" && each.cell.typed && INTEGER_ARRAYS[each.cell.typed])
      demand(each.value, ROUNDING_TOLERANCE);

  for (const [node, tolerance, turns] of pending) {
    if (tolerance * 2 > (tolerances.get(node) ?? Infinity) || tolerance === Infinity) continue;
    tolerances.set(node, tolerance);
    turnsBack = turns;
    passOn(node, tolerance);
  }
  return { sizeOf: usualSizeOf, wide };
}
