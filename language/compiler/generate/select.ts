// Chooses the engine's operations for each node, with conversions where forms differ.
import { boundOf } from "../analyze/intervals";
import { FRAME, type Node, type Op } from "../graph";
import type { Operation } from "../operations";
import { AXES, SHADING } from "./fixed-point";
import type { Form, Forms } from "./forms";
import { Machine, type Want } from "./machine";
import { fixedArithmetic, limited, toFixedPoint } from "./select-fixed";

// prettier-ignore
const ON_BITS: Partial<Record<Op, Operation>> = {
  and: "AND", or: "OR", xor: "XOR", shl: "SHL", shr: "SHR", ushr: "USHR", imul: "MUL_I", clz: "CLZ", scramble: "SCRAMBLE",
};
const OWN_OPERANDS: Partial<Record<Op, [Operation, ...Want[]]>> = {
  within: ["WITHIN", "index", "index", "bits"],
  ifWithin: ["IF_WITHIN", "index", "index", "bits"],
  entry: ["CANVAS_ENTRY", "index", "index"],
  pair: ["PAIR", "F", "F"],
  fact: ["FACT", "bits"],
  place: ["PLACE", "bits", "bits"],
  perlinAxis: ["PERLIN_AXIS", "F", "bits", "bits"],
  perlin: ["PERLIN", "C", "C", "C"],
};
const OF_COLORS: readonly Op[] = ["red", "green", "blue", "addColors"];
const NOISE_PERIOD = 256;

export class Selector extends Machine {
  readonly forms: Forms;
  readonly #uses = new Map<Node, number>();
  readonly #made = new Map<string, Node>();

  constructor(forms: Forms, nodes: readonly Node[]) {
    super();
    this.forms = forms;
    for (const { operands } of nodes)
      for (const operand of operands) this.#uses.set(operand, (this.#uses.get(operand) ?? 0) + 1);
  }

  as(node: Node, want: Want): Node {
    const key = `${node.id} ${want}`;
    const made = this.#made.get(key) ?? this.#convert(node, want);
    this.#made.set(key, made);
    return made;
  }

  isUsedOnce(node: Node): boolean {
    return this.#uses.get(node) === 1;
  }

  /** For a Float32Array, which rounds to the nearest. */
  rounded(node: Node): Node {
    if (node.number !== undefined) return this.constant(Math.fround(node.number), "F");
    return this.forms.of(node) === "D" ? this.op("FROUND", this.as(node, "D")) : this.as(node, "F");
  }

  /** With 32 bits on each side of the point. */
  scale(node: Node): Node {
    return node.number === undefined
      ? this.op("D_TO_SCALE", this.as(node, "D"))
      : this.constant(node.number, "scale");
  }

  #convert(node: Node, want: Want): Node {
    if (node.op === "constant")
      return this.constant(
        node.color ? [node.color.r, node.color.g, node.color.b] : (node.number as number),
        want,
      );
    const form = this.forms.of(node);
    if (form === want) return this.#compute(node, form);
    if (want === "Q")
      return AXES.includes(node.op)
        ? this.graph.shared(`${node.op.toUpperCase()}_Q` as Operation, [], { depth: node.depth })
        : toFixedPoint(this, node);
    // A shading operation's result is below 2^24, so it goes through a float unharmed.
    if (form === "Q" && want !== "F")
      return this.op(
        want === "D" ? "F_TO_D" : want === "index" ? "F_TO_INDEX" : "F_TO_I",
        this.as(node, "F"),
      );
    if (want === "F" || want === "D") return this.op(`${form}_TO_${want}` as Operation, this.as(node, form));
    if (form === "I" || form === "U") return this.as(node, form);
    if (want === "index" && node.op === "floor" && this.forms.of(node.operands[0]) === "F")
      return this.op("FLOOR_TO_I", this.as(node.operands[0], "F"));
    if (want === "index" && !this.forms.isInteger(node))
      return this.op(`${form}_TO_INDEX` as Operation, this.as(node, form));
    // The low 32 bits of an exact sum or product depend only on those of its operands.
    const isExact = (each: Node): boolean => {
      const range = this.forms.ranges(each);
      return range.whole && !range.wild && boundOf(range) <= 2 ** 53;
    };
    if (["add", "sub", "mul"].includes(node.op) && isExact(node) && node.operands.every(isExact))
      return this.op(
        `${node.op.toUpperCase()}_I` as Operation,
        ...node.operands.map((operand) => this.as(operand, "bits")),
      );
    return this.op(`${form}_TO_I` as Operation, this.as(node, form));
  }

  /** A float that is a whole number of periods from the value, with all the precision that a float can have. */
  #wrapped(node: Node, period: number): Node {
    const { op, operands } = node;
    if (!this.forms.isWide(node)) return this.as(node, "F");
    if ((op === "add" || op === "sub") && node.depth > FRAME)
      return this.op(
        op === "add" ? "ADD_F" : "SUB_F",
        ...operands.map((operand) => this.#wrapped(operand, period)),
      );
    const turns =
      period === 1
        ? this.as(node, "D")
        : this.op("MUL_D", this.as(node, "D"), this.constant(1 / period, "D"));
    const part = this.op("FRACT_D", turns);
    return this.op("D_TO_F", period === 1 ? part : this.op("MUL_D", part, this.constant(period, "D")));
  }

  #compute(node: Node, form: Form): Node {
    const { op, operands, depth, cell, input } = node;
    const [a, b, c] = operands;
    const name = op.replace(/[A-Z]/, "_$&").toUpperCase();
    const all = (want: Want): Node[] => operands.map((operand) => this.as(operand, want));
    if (op === "read" || op === "load" || op === "input") return this.graph.fresh(op, { depth, cell, input });
    if (op === "turn") return this.graph.fresh("INDEX", { depth });
    const [own, ...wants] = OWN_OPERANDS[op] ?? [];
    if (own) return this.op(own, ...wants.map((want, at) => this.as(operands[at], want)));
    if (!operands.length)
      return form === "D"
        ? this.graph.shared("AXIS_D", [this.constant("xyz".indexOf(op), "I")], { depth })
        : this.graph.shared(name as Operation, [], { depth });
    if (op === "or" && b.number === 0) return this.as(a, "bits");
    if (ON_BITS[op]) return this.op(ON_BITS[op], ...all("bits"));
    if (OF_COLORS.includes(op)) return this.op(name as Operation, ...all("C"));
    if (SHADING[op]) return this.#shade(node, name, SHADING[op]);
    if (form === "Q") return fixedArithmetic(this, node);
    switch (op) {
      case "select":
        return this.op("SELECT", this.as(a, "I"), this.as(b, form), this.as(c, form));
      case "truthy": {
        const { low, high } = this.forms.ranges(a);
        if (this.forms.isInteger(a) && low >= 0 && high <= 1) return this.as(a, "I");
        const own = this.forms.of(a) === "Q" ? "F" : this.forms.of(a);
        return own === "F" || own === "D"
          ? this.op(`TRUTHY_${own}`, this.as(a, own))
          : this.op("NE_I", this.as(a, own), this.constant(0, "I"));
      }
      case "lt":
      case "le":
      case "eq":
      case "ne": {
        const shared = this.forms.forComparing(node);
        return this.op(`${name}_${shared}` as Operation, ...all(shared));
      }
      case "fround":
        return this.rounded(a);
      case "floor":
        return this.#floor(a, form);
      default:
        return form === "I"
          ? this.integer(op, all("I"))
          : form === "F"
            ? this.#float(node)
            : this.op(`${name}_D` as Operation, ...all("D"));
    }
  }

  #shade(node: Node, name: string, roles: string): Node {
    const { op, operands, cell } = node;
    const isFixed = this.forms.isFixedPoint(node);
    const dimensions =
      op !== "noise" ? undefined : operands[2].number !== 0 ? 3 : operands[1].number !== 0 ? 2 : 1;
    const taken = operands.slice(0, dimensions).map((operand, at) => {
      if (roles[at] === "-") return this.as(operand, operand.isColor ? "C" : "bits");
      if (isFixed) return roles[at] === "p" ? this.as(operand, "Q") : limited(this, operand);
      return roles[at] === "p"
        ? this.#wrapped(operand, dimensions ? NOISE_PERIOD : 1)
        : this.as(operand, "F");
    });
    const operation = `${name}${dimensions ? `_${dimensions}` : ""}${isFixed ? "_Q" : ""}` as Operation;
    return this.graph.shared(operation, taken, { cell, depth: cell?.depth });
  }

  #floor(value: Node, form: Form): Node {
    const forms = this.forms;
    if (forms.ranges(value).whole) return this.as(value, form);
    const [a, b] = value.operands;
    const dividesCounts =
      value.op === "div" &&
      forms.isInteger(a) &&
      forms.isInteger(b) &&
      forms.ranges(a).low >= 0 &&
      forms.ranges(b).low > 0;
    if (form === "I" && dividesCounts) return this.op("DIV_I", this.as(a, "I"), this.as(b, "I"));
    if (form !== "I") return this.op(`FLOOR_${form}` as Operation, this.as(value, form));
    if (forms.of(value) !== "D") return this.op("FLOOR_TO_I", this.as(value, "F"));
    return this.op("D_TO_I", this.op("FLOOR_D", this.as(value, "D")));
  }

  #float(node: Node): Node {
    const { op, operands, depth } = node;
    const [a, b] = operands;
    const float = (operand: Node): Node => this.as(operand, "F");
    if (op === "fract") return this.op("FRACT_F", this.#wrapped(a, 1));
    if (op === "sin" || op === "cos")
      return this.op(op === "sin" ? "SIN_F" : "COS_F", this.#wrapped(a, 2 * Math.PI));
    if (op === "div" && b.number && Number.isInteger(Math.log2(Math.abs(b.number))))
      return this.op("MUL_F", float(a), this.constant(1 / b.number, "F"));
    const [left, right] = operands.map(float);
    const fuses = (operand: Node): boolean =>
      float(operand).op === "MUL_F" && operand.depth === depth && this.isUsedOnce(operand);
    const negated = (operand: Node): Node => this.op("NEG_F", operand);
    if (op === "mul" && fuses(a) && right.depth < depth && left.operands[1].depth < depth)
      return this.op("MUL_F", left.operands[0], this.op("MUL_F", left.operands[1], right));
    if (op === "add" && fuses(a)) return this.op("MULADD_F", ...left.operands, right);
    if (op === "add" && fuses(b)) return this.op("MULADD_F", ...right.operands, left);
    if (op === "sub" && fuses(a) && b.depth < depth)
      return this.op("MULADD_F", ...left.operands, negated(right));
    if (op === "sub" && fuses(b)) {
      const [steady, other] = [...right.operands].sort((one, another) => one.depth - another.depth);
      if (steady.depth < depth) return this.op("MULADD_F", other, negated(steady), left);
    }
    return this.op(`${op.toUpperCase()}_F` as Operation, ...operands.map(float));
  }
}
