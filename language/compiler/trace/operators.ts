import type { PureOp } from "../graph";
import type { Tracer } from "./tracer";
import { boolean, isScalar, nameOfKind, numeric, refuse, toNumber, UNDEFINED, type Value } from "./values";

// prettier-ignore
const ARITHMETIC: Partial<Record<string, PureOp>> = {
  "+": "add", "-": "sub", "*": "mul", "/": "div", "%": "rem", "**": "pow",
  "&": "and", "|": "or", "^": "xor", "<<": "shl", ">>": "shr", ">>>": "ushr",
};

function equality(tracer: Tracer, operator: string, left: Value, right: Value): Value {
  const same = operator.startsWith("=");
  if (left.kind === "undefined" || right.kind === "undefined") {
    [left, right].forEach((side) => tracer.checkSet(side));
    if ([left, right].some((side) => isScalar(side) && side.node.op === "load"))
      refuse(
        "An element cannot be compared with undefined. Compare its index with the length, or write list[i] ?? 0.",
      );
    return boolean(tracer.graph.number(Number((left.kind === right.kind) === same)));
  }
  if (!isScalar(left) || !isScalar(right) || left.kind === "color" || right.kind === "color")
    return refuse(
      "Colours, objects and arrays cannot be compared whole. Compare their fields, or their indices.",
    );
  const loose = operator.length === 2 && left.kind !== "text" && right.kind !== "text";
  if (left.kind !== right.kind && !loose)
    refuse(
      `This compares ${nameOfKind(left)} with ${nameOfKind(right)}, which are never equal. Compare two of a kind.`,
    );
  return boolean(tracer.flow.make(same ? "eq" : "ne", left.node, right.node));
}

export function binary(tracer: Tracer, operator: string, left: Value, right: Value): Value {
  if (/^[=!]==?$/.test(operator)) return equality(tracer, operator, left, right);
  if (operator === "in" || operator === "instanceof")
    refuse(`A pattern cannot use ${operator}. Compare a field instead.`);
  const operands = [toNumber(left), toNumber(right)];
  const arithmetic = ARITHMETIC[operator];
  if (arithmetic) return numeric(tracer.flow.make(arithmetic, ...operands));
  if (operator.startsWith(">")) operands.reverse();
  return boolean(tracer.flow.make(operator.endsWith("=") ? "le" : "lt", ...operands));
}

export function unary(tracer: Tracer, operator: string, value: Value): Value {
  const { flow, graph } = tracer;
  switch (operator) {
    case "+":
      return numeric(toNumber(value));
    case "-":
      return numeric(flow.make("neg", toNumber(value)));
    case "~":
      return numeric(flow.make("xor", toNumber(value), graph.number(-1)));
    case "!":
      return boolean(flow.make("eq", tracer.truth(value), graph.number(0)));
    case "void":
      return UNDEFINED;
    default:
      return refuse(
        `A pattern cannot use ${operator}: a value keeps its type and its fields. Keep a boolean instead.`,
      );
  }
}
