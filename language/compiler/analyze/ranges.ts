// Finds bounds for every number, so that whole numbers can be integers and runaway ones can be told.
import { wholeRange, type Cell, type Input, type Node, type Range, type TypedArrayName } from "../graph";
import { ANY, exactly, join, rangeOfResult } from "./intervals";
import type { Pattern } from "./prune";

export type Ranges = (of: Node | Cell) => Range;

export const INTEGER_ARRAYS: Partial<Record<TypedArrayName, Range>> = {
  Int8Array: wholeRange(-128, 127),
  Uint8Array: wholeRange(0, 255),
  Uint8ClampedArray: wholeRange(0, 255),
  Int16Array: wholeRange(-32768, 32767),
  Uint16Array: wholeRange(0, 65535),
  Int32Array: wholeRange(-(2 ** 31), 2 ** 31 - 1),
  Uint32Array: wholeRange(0, 2 ** 32 - 1),
};

/** A bound that has moved this often is given up. */
const PATIENCE = 3;
const NARROWING_ROUNDS = 2;

const same = (a: Range, b: Range): boolean =>
  a.low === b.low && a.high === b.high && a.whole === b.whole && a.wild === b.wild;

/** Pixelblaze's numbers go no further. */
const LARGEST_LOOSE = 32768;

/** `assumed` gives an input a narrower range than it has. */
export function findRanges(
  { nodes, contents }: Pattern,
  assumed?: (input: Input) => Range | undefined,
): Ranges {
  /** What is missing has no value so far. */
  const ranges = new Map<Node | Cell, Range>();
  const changes = new Map<Cell, number>();
  const rangeOf = (node: Node): Range | undefined =>
    node.number === undefined ? ranges.get(node) : exactly(node.number);

  /** A loop's counter is stepped only after it has passed the loop's test. */
  const stepped = (cell: Cell, value: Node, range: Range): Range => {
    const step =
      value.operands[0]?.cell === cell &&
      (value.op === "add" || value.op === "sub") &&
      rangeOf(value.operands[1]);
    if (!step) return range;
    const [least, most] = value.op === "add" ? [step.low, step.high] : [-step.high, -step.low];
    const [below, above] = [cell.below, cell.above].map((limit) => limit && rangeOf(limit));
    const high = below ? below.high + most : range.high;
    const low = above ? above.low + least : range.low;
    return low <= high ? { ...range, low, high } : range;
  };

  const heldBy = (cell: Cell): Range | undefined => {
    const fixed = cell.range ?? (cell.typed && INTEGER_ARRAYS[cell.typed]);
    if (fixed) return fixed;
    let held = cell.typed || cell.startsAtZero ? exactly(0) : undefined;
    for (const value of [...(cell.table ?? []), ...(contents.get(cell) ?? [])]) {
      const range = rangeOf(value);
      if (range) held = join(held ?? stepped(cell, value, range), stepped(cell, value, range));
    }
    return cell.isLoose && held?.whole
      ? { ...held, low: Math.max(held.low, -LARGEST_LOOSE), high: Math.min(held.high, LARGEST_LOOSE) }
      : held;
  };

  const widened = (cell: Cell, found: Range): Range => {
    const old = ranges.get(cell);
    const range = old ? join(old, found) : found;
    if (!old || same(old, range) || cell.kind === "merge") return range;
    changes.set(cell, (changes.get(cell) ?? 0) + 1);
    if ((changes.get(cell) ?? 0) < PATIENCE) return range;
    return {
      ...range,
      low: range.low < old.low ? -Infinity : range.low,
      high: range.high > old.high ? Infinity : range.high,
    };
  };

  const round = (widens: boolean): boolean => {
    let changed = false;
    const seen = new Set<Cell>();
    for (const node of nodes) {
      if (node.isColor) continue;
      const { cell } = node;
      if (cell && !seen.has(cell)) {
        seen.add(cell);
        const held = heldBy(cell);
        if (held) ranges.set(cell, widens ? widened(cell, held) : held);
      }
      const operands = node.operands.map((operand) => (operand.isColor ? ANY : rangeOf(operand)));
      if (operands.includes(undefined)) continue;
      const range = cell
        ? ranges.get(cell)
        : node.input
          ? (assumed?.(node.input) ?? node.input.range)
          : (node.range ??
            (node.op === "constant" ? rangeOf(node) : rangeOfResult(node, operands as Range[])));
      const old = ranges.get(node);
      if (!range) continue;
      changed ||= !old || !same(old, range);
      ranges.set(node, range);
    }
    return changed;
  };

  while (round(true));
  for (let count = 0; count < NARROWING_ROUNDS; count++) round(false);
  const ofAny = (of: Node | Cell): Range => {
    if (!("op" in of)) return ranges.get(of) ?? heldBy(of) ?? ANY;
    // A node may have been made since.
    const isWorked = of.operands.length > 0 && !of.cell && !of.isColor;
    return rangeOf(of) ?? of.range ?? (isWorked ? rangeOfResult(of, of.operands.map(ofAny)) : ANY);
  };
  return ofAny;
}
