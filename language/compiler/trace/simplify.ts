// Makes pure nodes, working out at once whatever is already known.
import * as api from "../../api/index";
import { scramble, toUnit } from "../../api/noise";
import { Refusal } from "../diagnostic";
import { NO_ELEMENT, type Graph, type Node, type PureOp } from "../graph";

type Meaning = (a: number, b: number, c: number) => number | boolean | api.Color;
type Unfolded =
  "select" | "paletteAt" | "paletteCycle" | "entry" | "pair" | "fact" | "place" | "perlinAxis" | "perlin";

const isIndex = (index: number, length: number): boolean =>
  Number.isInteger(index) && index >= 0 && index < length;

/** What each operation means. Those of colours are given colours. */
const MEANINGS: Record<Exclude<PureOp, Unfolded>, Meaning> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  rem: (a, b) => a % b,
  neg: (a) => -a,
  exp2: (a) => 2 ** a,
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  truthy: Boolean,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  shl: (a, b) => a << b,
  shr: (a, b) => a >> b,
  ushr: (a, b) => a >>> b,
  within: (index, length, start) => (isIndex(index, length) ? start + index : -1),
  ifWithin: (index, length, start) => (isIndex(index, length) ? start + index : NO_ELEMENT),
  clz: Math.clz32,
  ease: api.easeInOut,
  random: toUnit,
  scramble,
  red: (color) => (color as never as api.Color).r,
  green: (color) => (color as never as api.Color).g,
  blue: (color) => (color as never as api.Color).b,
  ...pick(Math, [
    "abs",
    "min",
    "max",
    "floor",
    "sqrt",
    "sin",
    "cos",
    "log2",
    "pow",
    "atan2",
    "fround",
    "imul",
  ]),
  ...pick(api, ["mod", "clamp", "fract", "wave", "triangle", "noise"]),
  ...pick(api, ["rgb", "hsv", "mixColors", "addColors", "scaleColor"]),
};

function pick<Name extends string>(
  from: Record<NoInfer<Name>, unknown>,
  names: Name[],
): Record<Name, Meaning> {
  return Object.fromEntries(names.map((name) => [name, from[name]])) as Record<Name, Meaning>;
}

export const COMPARISONS: readonly string[] = ["lt", "le", "eq", "ne", "truthy"];
export const COLOR_MAKERS: readonly string[] = "rgb hsv mixColors addColors scaleColor pair perlinAxis".split(
  " ",
);
const WHOLE: readonly string[] = [
  ...COMPARISONS,
  ..."floor index column row and or xor shl shr ushr".split(" "),
];

export function checkInReach(node: Node): Node {
  if (!node.anchor?.expired) return node;
  throw new Refusal(
    "This uses a function or object that was made inside a branch or loop that has ended. Make it before the branch or loop.",
  );
}

/** What kind of value a place holds is a choice among constants, which is then asked about. */
function comparedWithConstant(graph: Graph, op: "eq" | "ne", node: Node, constant: Node): Node | undefined {
  if (constant.op !== "constant") return undefined;
  if (COMPARISONS.includes(node.op)) return constant.number === Number(op === "eq") ? node : undefined;
  const [test, ...sides] = node.operands;
  if (node.op !== "select" || sides.some((side) => side.op !== "constant")) return undefined;
  return make(graph, "select", [test, ...sides.map((side) => make(graph, op, [side, constant]))]);
}

function shortcut(graph: Graph, op: PureOp, [a, b, c]: readonly Node[]): Node | undefined {
  if (op === "select" && b.number === 1 && c.number === 0 && COMPARISONS.includes(a.op)) return a;
  if (op === "select") return b === c ? b : a.op === "constant" ? (a.number ? b : c) : undefined;
  if (op === "truthy") return COMPARISONS.includes(a.op) ? a : undefined;
  if (op === "eq" || op === "ne") return comparedWithConstant(graph, op, a, b);
  if ((op === "within" || op === "ifWithin") && a.op === "index" && b.input?.register === 0 && c.number === 0)
    return a;
  if ((op === "add" && a.number === 0) || (op === "mul" && a.number === 1)) return b;
  if ((op === "add" || op === "sub") && b.number === 0) return a;
  if ((op === "mul" || op === "div" || op === "pow" || op === "scaleColor") && b.number === 1) return a;
  if (op === "mod" && b.number === 1) return make(graph, "fract", [a]);
  if (op === "floor" && (WHOLE.includes(a.op) || a.input?.form === "int")) return a;
  if (op === "or" && b.number === 0 && (a.op === "index" || a.op === "or")) return a;
  if (op === "neg" && a.op === "neg") return a.operands[0];
  if ((op === "min" || op === "max") && a === b) return a;
  if (op === "addColors" && a === graph.color(api.BLACK)) return b;
  if (op !== "pow") return undefined;
  if (a.number === 2) return make(graph, "exp2", [b]);
  if (b.number === 0.5) return make(graph, "sqrt", [a]);
  if (!b.number || !Number.isInteger(b.number) || b.number < 2 || b.number > 16) return undefined;
  const root = make(graph, "pow", [a, graph.number(b.number >> 1)]);
  const square = make(graph, "mul", [root, root]);
  return b.number % 2 ? make(graph, "mul", [square, a]) : square;
}

export function make(graph: Graph, op: PureOp, operands: readonly Node[]): Node {
  if (op in MEANINGS && operands.every((operand) => operand.op === "constant")) {
    const values = operands.map(({ number, color }) => color ?? number) as [number, number, number];
    const result = MEANINGS[op as keyof typeof MEANINGS](...values);
    return typeof result === "object" ? graph.color(result) : graph.number(Number(result));
  }
  const chosen = op === "select" ? operands.slice(1) : [];
  const isColor = COLOR_MAKERS.includes(op) || chosen.some((operand) => operand.isColor);
  return shortcut(graph, op, operands) ?? graph.shared(op, operands, { isColor });
}
