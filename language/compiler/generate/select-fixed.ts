// Chooses the operations for fixed-point arithmetic.
import type { Node } from "../graph";
import { asScaled, fitsFixedPoint } from "./fixed-point";
import type { Forms } from "./forms";
import type { Machine, Want } from "./machine";

interface Selecting extends Machine {
  readonly forms: Forms;
  as(node: Node, want: Want): Node;
  isUsedOnce(node: Node): boolean;
}

const ONE = 2 ** 24;

/** From any other form, wrapping at 256. */
export function toFixedPoint(selector: Selecting, node: Node): Node {
  const form = selector.forms.of(node);
  if (form === "F") return selector.op("F_TO_Q", selector.as(node, form));
  if (form === "D")
    return selector.op("D_TO_I", selector.op("MUL_D", selector.as(node, form), selector.constant(ONE, form)));
  return selector.op("SHL", selector.as(node, form), selector.constant(24, "I"));
}

/** For an operand that is clamped, and so must not wrap. */
export function limited(selector: Selecting, node: Node): Node {
  return fitsFixedPoint(node, selector.forms.ranges)
    ? selector.as(node, "Q")
    : selector.op("F_TO_LIMITED_Q", selector.as(node, "F"));
}

/** `sign * node + addend`, for a product. Undefined where the sign cannot be had for nothing. */
function product(selector: Selecting, node: Node, sign: 1 | -1, addend: Node): Node | undefined {
  const { base, steady } = asScaled(node);
  if (!steady.length)
    return sign < 0
      ? undefined
      : selector.op("MULADD_Q", ...node.operands.map((operand) => selector.as(operand, "Q")), addend);
  const isInteger = selector.forms.isInteger(base);
  let known = sign * (isInteger ? ONE : 1);
  for (const { node: factor, divides } of steady)
    if (factor.number !== undefined) known = divides ? known / factor.number : known * factor.number;
  let scale = selector.constant(known, "D");
  const unknown = steady.filter(({ node: factor }) => factor.number === undefined);
  unknown.forEach(({ node: factor, divides }, at) => {
    const value = selector.as(factor, "D");
    scale =
      at === 0 && known === 1 && !divides ? value : selector.op(divides ? "DIV_D" : "MUL_D", scale, value);
  });
  const factor = unknown.length ? selector.op("D_TO_SCALE", scale) : selector.constant(known, "scale");
  return selector.op("SCALEADD_Q", selector.as(base, isInteger ? "I" : "Q"), factor, addend);
}

export function fixedArithmetic(selector: Selecting, node: Node): Node {
  const { op, operands, depth } = node;
  const [a, b, c] = operands;
  const fixed = (operand: Node): Node => selector.as(operand, "Q");
  if (op === "mul" || op === "div") return product(selector, node, 1, selector.constant(0, "Q")) as Node;
  if (op === "select") return selector.op("SELECT", selector.as(a, "I"), fixed(b), fixed(c));
  const fuses = (operand: Node): boolean =>
    (operand.op === "mul" || operand.op === "div") &&
    selector.forms.of(operand) === "Q" &&
    operand.depth === depth &&
    selector.isUsedOnce(operand);
  let fused: Node | undefined;
  if (op === "add" || op === "sub") {
    if (fuses(b)) fused = product(selector, b, op === "add" ? 1 : -1, fixed(a));
    if (!fused && fuses(a) && (op === "add" || b.depth < depth))
      fused = product(selector, a, 1, op === "add" ? fixed(b) : selector.integer("neg", [fixed(b)]));
  }
  return fused ?? selector.integer(op, operands.map(fixed));
}
