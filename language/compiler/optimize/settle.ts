// Drops the questions that the ranges already answer.
import { isInt32 } from "../analyze/intervals";
import type { Pattern } from "../analyze/prune";
import type { Ranges } from "../analyze/ranges";
import { mapSections, type Graph, type Node, type Range, type Sections } from "../graph";
import { Rewriter } from "./rewrite";

function answerOf(op: string, a: Range, b: Range): boolean | undefined {
  if (op === "lt") return a.high < b.low || (a.low >= b.high ? false : undefined);
  if (op === "le") return a.high <= b.low || (a.low > b.high ? false : undefined);
  return a.high < b.low || a.low > b.high ? op !== "eq" : undefined;
}

/** The operand that a node must equal. */
function sameOperand({ op, operands }: Node, [a, b, c]: readonly Range[]): Node | undefined {
  if (!a.whole) return undefined;
  if (op === "floor" || (op === "or" && operands[1].number === 0 && isInt32(a))) return operands[0];
  if (op === "clamp") return a.low >= b.high && a.high <= c.low ? operands[0] : undefined;
  if (op !== "min" && op !== "max") return undefined;
  const smaller = a.high <= b.low ? 0 : b.high <= a.low ? 1 : undefined;
  return smaller === undefined ? undefined : operands[op === "min" ? smaller : 1 - smaller];
}

/** Undefined if there are none. */
export function settle(graph: Graph, { sections, nodes }: Pattern, ranges: Ranges): Sections | undefined {
  const settled = new Map<Node, Node>();
  for (const node of nodes) {
    const { op, operands } = node;
    const known = operands.filter(({ isColor }) => !isColor).map(ranges);
    if (!known.length || known.length < operands.length || known.some(({ wild }) => wild)) continue;
    const isQuestion = ["lt", "le", "eq", "ne", "truthy"].includes(op);
    const answer = isQuestion ? answerOf(op, known[0], known[1] ?? ranges(graph.number(0))) : undefined;
    const same = answer === undefined ? sameOperand(node, known) : graph.number(Number(answer));
    if (same) settled.set(node, same);
  }
  const rewriter: Rewriter = new Rewriter(graph, (node) =>
    settled.has(node) ? rewriter.node(settled.get(node) as Node) : undefined,
  );
  return settled.size ? mapSections(sections, rewriter.list) : undefined;
}
