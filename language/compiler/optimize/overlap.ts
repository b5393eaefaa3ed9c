// Whether turns of a loop, or pixels, can run side by side. Each statement is then done for all of them before the
// next, so none may touch an element that an earlier turn comes to only in a later statement.
import { isInt32 } from "../analyze/intervals";
import type { Ranges } from "../analyze/ranges";
import { listsIn, type Cell, type Graph, type Node, type Statement } from "../graph";
import { maker } from "./rewrite";

export const WIDEST_BATCH = 64;
/** Fewer turns side by side than this are slower than one at a time. */
export const NARROWEST_BATCH = 6;

type Access = Statement & { kind: "load" | "store" };

/** A sum of terms, each with its factor. The key null is for the constant. */
type Terms = Map<Node | null, number>;

export interface Turns {
  /** What moves by `step` with each turn. */
  readonly counter: Node;
  readonly step: number;
  /** The same value as a node from before the loop, or undefined if it changes from turn to turn. */
  steady(node: Node): Node | undefined;
}

interface Found {
  readonly access: Access;
  /** The steady tests that hold wherever it runs. */
  readonly guards: readonly Node[];
  readonly isRepeated: boolean;
}

function combined(one: Terms, other: Terms, factor: number): Terms {
  const sum = new Map(one);
  for (const [term, own] of other) sum.set(term, (sum.get(term) ?? 0) + own * factor);
  return new Map([...sum].filter(([, own]) => own));
}

/**
 * The most that can run side by side, as a value from before the loop. Undefined if that is known to be too few, or
 * if the body does what must be done in order.
 */
export function safeWidth(
  graph: Graph,
  ranges: Ranges,
  body: readonly Statement[],
  turns: Turns,
): Node | undefined {
  const make = maker(graph);
  const { counter, steady } = turns;

  function termsOf(node: Node): Terms | undefined {
    if (node.number !== undefined) return new Map([[null, node.number]]);
    if (node === counter) return new Map([[node, 1]]);
    const { op, operands } = node;
    const [a, b, c] = operands;
    const sum = (one: Node, other: Node, factor: number): Terms | undefined => {
      const [first, second] = [one, other].map(termsOf);
      return first && second && combined(first, second, factor);
    };
    if (op === "add" || op === "sub") return sum(a, b, op === "add" ? 1 : -1);
    if (op === "within" || op === "ifWithin") return sum(a, c, 1);
    if (op === "mul" && (a.number ?? b.number) !== undefined)
      return sum(graph.number(0), a.number === undefined ? a : b, (a.number ?? b.number) as number);
    if ((op === "floor" || (op === "or" && b.number === 0)) && isInt32(ranges(a))) return termsOf(a);
    const same = steady(node);
    if (same) return new Map([[same, 1]]);
    if (op === "entry" && steady(b)) return sum(a, graph.shared("mul", [b, graph.number(65536)]), 1);
    return undefined;
  }

  /** For two that may be at the same element, the first coming earlier in the body. */
  function widthFor(first: Found, second: Found): Node {
    const [one, other] = [first, second].map(({ access }) => termsOf(access.index));
    const slope = one?.get(counter);
    if (one && other && slope && slope === other.get(counter)) {
      const gap = combined(other, one, -1);
      const distance = make(
        "div",
        [...gap].reduce(
          (sum, [term, factor]) => make("add", sum, make("mul", term ?? 1, factor)),
          graph.number(0),
        ),
        slope * turns.step,
      );
      const apart = first.isRepeated && second.isRepeated ? make("abs", distance) : distance;
      // Turns are a whole number apart, so at any other distance they never meet.
      const meets = apart.number === undefined || Number.isInteger(apart.number) ? make("lt", 0, apart) : 0;
      return make("select", meets, make("floor", apart), WIDEST_BATCH);
    }
    // Rows of a pool do not overlap.
    const [row, otherRow] = [first, second].map(({ access: { index } }) =>
      index.op.endsWith("ithin") ? steady(index.operands[2]) : undefined,
    );
    return row && otherRow && row !== otherRow
      ? make("select", make("eq", row, otherRow), 1, WIDEST_BATCH)
      : graph.number(1);
  }

  const found: Found[] = [];
  const gather = (list: readonly Statement[], guards: readonly Node[], isRepeated: boolean): boolean =>
    list.every((each) => {
      if (each.kind === "load" || each.kind === "store") found.push({ access: each, guards, isRepeated });
      if (
        each.kind === "draw" ||
        each.kind === "each" ||
        (each.kind === "assign" && each.moves.some(({ cell }) => cell.kind === "state"))
      )
        return false;
      const test = each.kind === "if" ? steady(each.test) : undefined;
      return listsIn(each).every((inner, side) =>
        gather(
          inner,
          test ? [...guards, make(side ? "eq" : "ne", test, 0)] : guards,
          isRepeated || each.kind === "loop",
        ),
      );
    });
  if (!gather(body, [], false)) return undefined;

  const memoryOf = ({ access: { cell } }: Found): Cell => cell.channelsOf ?? cell;
  const isStore = ({ access }: Found): boolean => access.kind === "store";
  const isFresh = ({ access }: Found): boolean => access.kind === "store" && access.isFresh === true;
  let width = graph.number(WIDEST_BATCH);
  for (const [at, first] of found.entries())
    for (const second of found.slice(first.isRepeated ? at : at + 1)) {
      if (
        memoryOf(first) !== memoryOf(second) ||
        !(isStore(first) || isStore(second)) ||
        isFresh(first) !== isFresh(second)
      )
        continue;
      const both = [...first.guards, ...second.guards].reduce(
        (all, guard) => make("and", all, guard),
        graph.number(1),
      );
      const own = widthFor(first, second);
      // Two that are under the same tests do run together.
      if (
        (own.number ?? Infinity) < NARROWEST_BATCH &&
        first.guards.every((guard) => second.guards.includes(guard))
      )
        return undefined;
      if (own.number !== WIDEST_BATCH) width = make("min", width, make("select", both, own, WIDEST_BATCH));
    }
  return width;
}
