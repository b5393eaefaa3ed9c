// Makes nodes of the engine's operations.
import { Graph, type Node, type Op } from "../graph";
import type { Operation } from "../operations";
import type { Form } from "./forms";

/** Besides the forms: JavaScript's `| 0` of the value, and an index, which is -1 unless the value is whole. */
export type Want = Form | "bits" | "index";

/** As the engine's D_TO_F: never up to a whole number. */
function narrowed(value: number): number {
  const nearest = Math.fround(value);
  const roundedUp =
    Number.isInteger(nearest) && Math.abs(nearest) > Math.abs(value) && Math.abs(nearest) < 2 ** 23;
  return roundedUp ? Math.fround(nearest * (1 - 2 ** -24)) : nearest;
}

export class Machine {
  readonly graph = new Graph();
  /** Each constant's eight bytes. */
  readonly constants = new Map<Node, Uint8Array>();

  op(op: Operation, ...operands: Node[]): Node {
    if (op !== "ADD_I") return this.graph.shared(op, operands);
    // Integers add up alike in any order, so what changes least is added first, outside the loops.
    const termsOf = (node: Node): Node[] =>
      node.op === op && node.operands[0].depth < node.depth ? [...node.operands] : [node];
    const terms = operands.flatMap(termsOf).sort((one, other) => one.depth - other.depth);
    const steady = terms.filter(({ depth }) => depth < terms[terms.length - 1].depth);
    const sum = (parts: Node[]): Node => parts.reduce((total, term) => this.graph.shared(op, [total, term]));
    return steady.length ? sum([sum(steady), sum(terms.slice(steady.length))]) : sum(terms);
  }

  /** Also for fixed point, but for `mul`. */
  integer(op: Op, operands: readonly Node[]): Node {
    return op === "neg"
      ? this.op("SUB_I", this.constant(0, "I"), ...operands)
      : this.op(`${op.toUpperCase()}_I` as Operation, ...operands);
  }

  constant(value: number | readonly number[], want: Want | "scale"): Node {
    const bytes = new Uint8Array(8);
    const view = new DataView(bytes.buffer);
    if (typeof value !== "number")
      value.forEach((channel, at) => view.setUint16(at * 2, Math.round(channel * 65535), true));
    else if (want === "F") view.setFloat32(0, narrowed(value), true);
    else if (want === "scale")
      view.setBigInt64(0, BigInt(Number.isFinite(value * 2 ** 32) ? Math.round(value * 2 ** 32) : 0), true);
    else if (want === "Q") view.setInt32(0, Math.round(value * 2 ** 24) | 0, true);
    else if (want === "D") view.setFloat64(0, value, true);
    else view.setInt32(0, want === "index" && value !== (value | 0) ? -1 : value | 0, true);
    const node = this.graph.shared("constant", [], {}, bytes.join());
    this.constants.set(node, bytes);
    return node;
  }
}
