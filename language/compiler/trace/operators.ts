import type { Node, PureOp } from "../graph";
import { sourceOf } from "../source";
import { isText, withConstants } from "./texts";
import { dispatch } from "./slot";
import type { Tracer } from "./tracer";
import {
  boolean,
  isAbsent,
  isGroup,
  isScalar,
  nameOfKind,
  numeric,
  refuse,
  UNDEFINED,
  type Prototype,
  type Value,
} from "./values";
import type { Node as Syntax } from "acorn";

// prettier-ignore
const ARITHMETIC: Partial<Record<string, PureOp>> = {
  "+": "add", "-": "sub", "*": "mul", "/": "div", "%": "rem", "**": "pow",
  "&": "and", "|": "or", "^": "xor", "<<": "shl", ">>": "shr", ">>>": "ushr",
};

const TYPE_NAMES: Partial<Record<Value["kind"], string>> = {
  text: "string",
  number: "number",
  boolean: "boolean",
  function: "function",
  undefined: "undefined",
};

/** 1 if they are the same. With `isLoose`, as `==` has it. */
function sameness(tracer: Tracer, left: Value, right: Value, isLoose: boolean, isOption = false): Node {
  const { flow, graph } = tracer;
  if (left.kind === "choice")
    return tracer.pick(
      left.which,
      left.options.map((option) => sameness(tracer, option, right, isLoose, true)),
    );
  if (right.kind === "choice") return sameness(tracer, right, left, isLoose);
  if (isAbsent(left) || isAbsent(right))
    return graph.number(Number(isLoose ? isAbsent(left) && isAbsent(right) : left.kind === right.kind));
  if (
    (left.kind === "color" && right.kind === "color") ||
    (isText(left) && isText(right) && !(isScalar(left) && isScalar(right)))
  )
    refuse(
      `Two ${left.kind === "color" ? "colours" : "strings, of which one is a control's,"} cannot be compared whole. Compare their ${left.kind === "color" ? "fields" : "letters"}.`,
    );
  if (
    isScalar(left) &&
    isScalar(right) &&
    (left.kind === right.kind || (isLoose && left.kind !== "text" && right.kind !== "text"))
  )
    return flow.make("eq", left.node, right.node);
  if (isScalar(left) || isScalar(right))
    return isOption
      ? graph.number(0)
      : refuse(
          `This compares ${nameOfKind(left)} with ${nameOfKind(right)}, which are never equal. Compare two of a kind.`,
        );
  // Only what is never copied can be told from its like.
  for (const side of [left, right])
    if (isGroup(side) && side.born === undefined) tracer.lessons.change(side.sites);
  const [one, other] = [left, right].map((side) => ("element" in side ? side.element : undefined));
  return one && one.owner === other?.owner
    ? flow.make("eq", one.index, other.index)
    : graph.number(Number(left === right));
}

function equality(tracer: Tracer, operator: string, left: Value, right: Value): Node {
  if (!tracer.isInOurCode) for (const side of [left, right]) tracer.noteAsked(side);
  const same = sameness(tracer, left, right, operator.length === 2);
  if (operator.startsWith("=")) return same;
  return same.op === "eq" ? tracer.flow.make("ne", ...same.operands) : tracer.flow.make("eq", same, 0);
}

function isInstance(tracer: Tracer, value: Value, maker: Value): Node {
  const wanted =
    (maker.kind === "function" && maker.prototype) || refuse("instanceof needs a class of the pattern's.");
  const descends = (prototype?: Prototype): boolean =>
    prototype !== undefined && (prototype === wanted || descends(prototype.parent));
  return tracer.is(value, (option) => option.kind === "object" && descends(option.prototype));
}

export function binary(tracer: Tracer, operator: string, left: Value, right: Value): Value {
  if (/^[=!]==?$/.test(operator)) return boolean(equality(tracer, operator, left, right));
  if (operator === "instanceof") return boolean(isInstance(tracer, left, right));
  if (operator === "in") {
    if (right.kind !== "object")
      refuse("in needs an object. For an array, compare the index with its length.");
    return withConstants(tracer, [left], (key) => right.parts.has(String(key)));
  }
  if (operator === "+" && (isText(left) || isText(right)))
    return withConstants(tracer, [left, right], (one, other) => `${one}${other}`);
  const isLetters = [left, right].every(
    (side) => side.kind === "text" && side.texts?.every(({ length }) => length === 1),
  );
  const arithmetic = ARITHMETIC[operator];
  const operands = [left, right].map((side) =>
    isLetters && !arithmetic && isScalar(side) ? side.node : tracer.toNumber(side),
  );
  if (arithmetic) return numeric(tracer.flow.make(arithmetic, ...operands));
  if (operator.startsWith(">")) operands.reverse();
  return boolean(tracer.flow.make(operator.endsWith("=") ? "le" : "lt", ...operands));
}

export function unary(tracer: Tracer, operator: string, value: Value): Value {
  const { flow } = tracer;
  switch (operator) {
    case "+":
      return isText(value) ? withConstants(tracer, [value], Number) : numeric(tracer.toNumber(value));
    case "-":
      return numeric(flow.make("neg", tracer.toNumber(value)));
    case "~":
      return numeric(flow.make("xor", tracer.toNumber(value), -1));
    case "!":
      return boolean(flow.make("eq", tracer.truth(value), 0));
    case "void":
      return UNDEFINED;
    case "typeof": {
      const nameOf = (option: Value): Value =>
        tracer.text(isText(option) ? "string" : (TYPE_NAMES[option.kind] ?? "object"));
      tracer.noteAsked(value);
      return value.kind === "choice" ? dispatch(tracer, value, nameOf) : nameOf(value);
    }
    default:
      return refuse(
        `A pattern cannot use ${operator}: an object keeps its fields. Assign undefined instead.`,
      );
  }
}

/** An operator as the language of `syntax` has it. In Pixelblaze's all is a number, and some operators are its own. */
export function operate(tracer: Tracer, syntax: Syntax, operator: string, ...given: Value[]): Value {
  const apply = ([left, right]: Value[]): Value =>
    right ? binary(tracer, operator, left, right) : unary(tracer, operator, left);
  if (!sourceOf(syntax).isPixelblaze) return apply(given);
  const areNumbers =
    operator !== "!" && given.every((each) => !("sites" in each) && each.kind !== "function");
  const operands = areNumbers ? given.map((each) => numeric(tracer.toNumber(each))) : given;
  const own = tracer.looseMethods?.parts.get(operator);
  if (own?.kind === "function") return own.call(operands);
  const isMixed = !areNumbers && /^[=!]=/.test(operator) && given.some(isScalar);
  const result = isMixed ? tracer.number(Number(operator.startsWith("!"))) : apply(operands);
  return numeric(tracer.toNumber(result));
}
