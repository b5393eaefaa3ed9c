// Decides how each value is held. JavaScript has only doubles; the engine uses the cheapest form that shows the same.
import { boundOf, isInt32 } from "../analyze/intervals";
import type { Precision } from "../analyze/precision";
import type { Pattern } from "../analyze/prune";
import { INTEGER_ARRAYS, type Ranges } from "../analyze/ranges";
import { FRAME, type Cell, type Node } from "../graph";
import { findFixedPoint } from "./fixed-point";

/** A signed or unsigned 32-bit integer, a fixed-point number, a float, a double or a colour. */
export type Form = "I" | "U" | "Q" | "F" | "D" | "C";

const names = (list: string): readonly string[] => list.split(" ");
const ALWAYS_INTEGER = names(
  "lt le eq ne truthy and or xor shl shr imul clz scramble index column row turn within ifWithin entry fact",
);
const ALWAYS_FLOAT = names("wave triangle ease noise random red green blue fround place perlin");
const INTEGER_IF_OPERANDS_ARE = names("add sub mul neg abs min max clamp select rem mod");
/** In double precision these cost little enough to be done so once a frame, where they then equal JavaScript's. */
const CHEAP = [...INTEGER_IF_OPERANDS_ARE, "div", "floor", "fract"];

export class Forms {
  readonly ranges: Ranges;
  readonly #wide: Precision["wide"];
  readonly #exact: ReadonlySet<Node | Cell>;
  readonly #fixed: ReadonlySet<Node | Cell>;
  readonly #known = new Map<Node, Form>();

  /** `exact` is the state that feeds on itself, and what that is made from. */
  constructor(pattern: Pattern, ranges: Ranges, precision: Precision, exact: ReadonlySet<Node | Cell>) {
    this.#exact = exact;
    this.ranges = ranges;
    this.#wide = precision.wide;
    this.#fixed = findFixedPoint(pattern, ranges, (node) => this.isInteger(node), precision);
    for (const node of pattern.nodes) this.of(node);
  }

  /** Also true of a colour that is made from fixed-point numbers. */
  isFixedPoint(node: Node): boolean {
    return this.#fixed.has(node);
  }

  isInteger(node: Node): boolean {
    return !node.isColor && isInt32(this.ranges(node));
  }

  /** An array that was not this wide when the limit on memory was set counts as if it still were not. */
  discountOf(array: Cell): number {
    const isDouble = this.#exact.has(array) && !array.typed && this.ofCell(array) === "D";
    return array.isChannel ? (isDouble ? 3 : 2) : isDouble ? 2 : 1;
  }

  /** Whether single precision would show in it. */
  isWide(node: Node): boolean {
    return this.#wide.has(node);
  }

  of(node: Node): Form {
    const form = this.#known.get(node) ?? this.#choose(node);
    this.#known.set(node, form);
    return form;
  }

  ofCell(cell: Cell): Form {
    if (cell.isColor) return "C";
    if (this.#fixed.has(cell)) return "Q";
    if (cell.typed)
      return cell.typed === "Uint32Array"
        ? "U"
        : INTEGER_ARRAYS[cell.typed]
          ? "I"
          : cell.typed === "Float32Array"
            ? "F"
            : "D";
    const range = this.ranges(cell);
    if (isInt32(range)) return "I";
    if (range.whole && !range.wild && range.low >= 0 && range.high < 2 ** 32) return "U";
    return this.#wide.has(cell) || this.#exact.has(cell) || (cell.kind !== "array" && cell.depth <= FRAME)
      ? "D"
      : "F";
  }

  /** The form in which a comparison takes its operands. */
  forComparing(node: Node): Form {
    const { operands } = node;
    if (operands.every((operand) => this.isInteger(operand))) return "I";
    const isLarge = (operand: Node): boolean =>
      this.of(operand) === "U" ||
      (this.isWide(operand) && (boundOf(this.ranges(operand)) > 2 ** 24 || operand.depth > FRAME));
    return this.#isExact(node) || this.#exact.has(node) || operands.some(isLarge) ? "D" : "F";
  }

  #isExact({ depth, operands }: Node): boolean {
    return depth <= FRAME && operands.every((operand) => this.of(operand) !== "F");
  }

  #choose(node: Node): Form {
    const { op, operands } = node;
    if (node.isColor) return "C";
    if (this.#fixed.has(node)) return "Q";
    if (node.cell) return this.ofCell(node.cell);
    if (node.input) return node.input.form === "int" ? "I" : "D";
    if (op === "constant") return this.isInteger(node) ? "I" : "D";
    if (ALWAYS_INTEGER.includes(op)) return "I";
    if (ALWAYS_FLOAT.includes(op)) return "F";
    if (op === "ushr") return this.isInteger(node) ? "I" : "U";
    const divides = op === "rem" || op === "mod";
    const takesIntegers =
      operands.every((operand) => this.isInteger(operand)) && (!divides || this.ranges(operands[1]).low > 0);
    if (this.isInteger(node) && (op === "floor" || (INTEGER_IF_OPERANDS_ARE.includes(op) && takesIntegers)))
      return "I";
    if (this.isWide(node) || ((divides || op === "floor") && this.isWide(operands[0]))) return "D";
    const isOfExact =
      (divides || op === "floor") && this.#exact.has(operands[0]) && operands[0].depth === node.depth;
    if (this.#exact.has(node) || isOfExact) return "D";
    return CHEAP.includes(op) && this.#isExact(node) ? "D" : "F";
  }
}
