// Has the turns of a loop in `frame`, or at the top level, run side by side, as pixels do. What a turn passes to the
// next must be a sum: that is then worked out from the turn's number, or added up across the batch.
import {
  asCounted,
  canLeaveEarly,
  findCountedLoops,
  valueFor,
  type Counted,
  type Loop,
} from "../analyze/counted-loops";
import { isInt32 } from "../analyze/intervals";
import { writesOf, type Pattern } from "../analyze/prune";
import type { Ranges } from "../analyze/ranges";
import {
  allStatements,
  mapSections,
  nodesBelow,
  operandsOf,
  PIXEL,
  remade,
  wholeRange,
  type Cell,
  type Graph,
  type Node,
  type Range,
  type Sections,
  type Statement,
} from "../graph";
import { NARROWEST_BATCH, safeWidth, WIDEST_BATCH } from "./overlap";
import { maker, Rewriter } from "./rewrite";

const INT32 = wholeRange(-(2 ** 31), 2 ** 31 - 1);

/** The next value of a carried cell, as its old one plus a step, perhaps wrapped round. */
interface Sum {
  readonly read: Node;
  readonly first: Node;
  readonly step: Node;
  readonly wrap?: Node;
}

class Batcher {
  readonly #graph: Graph;
  readonly #make: ReturnType<typeof maker>;
  readonly #ranges: Ranges;
  readonly #reads: ReadonlyMap<Cell, Node>;
  readonly #counted: Counted;
  readonly #depth: number;
  readonly #written: ReadonlySet<Cell>;
  readonly #loads = new Map<Node, Statement & { kind: "load" }>();
  /** Loads that are done before the loop. */
  readonly #before: (Statement & { kind: "load" })[] = [];

  constructor(graph: Graph, ranges: Ranges, reads: ReadonlyMap<Cell, Node>, counted: Counted) {
    this.#graph = graph;
    this.#make = maker(graph);
    this.#ranges = ranges;
    this.#reads = reads;
    this.#counted = counted;
    this.#depth = counted.counter.depth;
    const inside = allStatements([...counted.header, ...counted.turn]);
    this.#written = new Set(writesOf(counted.turn).map(({ cell }) => cell.channelsOf ?? cell));
    for (const each of inside) if (each.kind === "load") this.#loads.set(each.result, each);
  }

  /** The statements that are to stand for the loop, or undefined if it must run a turn at a time. */
  batch(): Statement[] | undefined {
    const [graph, make] = [this.#graph, this.#make];
    const { counter, first, step, isInclusive, passing, header, turn, exit } = this.#counted;
    const limit = this.#steady(this.#counted.limit, true);
    const range = this.#ranges(counter);
    const sums = passing
      .filter(({ cell }) => cell !== counter.cell)
      .map(({ cell, value }) => this.#asSum(cell, value));
    if (!limit || !isInt32(range) || this.#ranges(this.#counted.limit).wild || canLeaveEarly(this.#counted))
      return undefined;
    if (!sums.every((sum) => sum !== undefined)) return undefined;

    const span = make("div", make("sub", ...(step > 0 ? [limit, first] : [first, limit])), Math.abs(step));
    const rough = isInclusive
      ? make("add", make("floor", span), 1)
      : make("neg", make("floor", make("neg", span)));
    const turns = make("max", rough, 0);
    const most = Math.min(turns.number ?? Infinity, Math.ceil((range.high - range.low + 1) / Math.abs(step)));
    const needed = this.#before.length;
    const width =
      most < NARROWEST_BATCH
        ? undefined
        : safeWidth(graph, this.#ranges, [...header, ...turn], {
            counter,
            step,
            steady: (node) => this.#steady(node, false),
          });
    if (!width) return undefined;

    const number = graph.fresh("turn", { depth: this.#depth, range: wholeRange(0, most - 1) }, [turns]);
    const inTurn = new Map([[counter, this.#counterAt(number, range)]]);
    const afterwards = new Map([[counter, make("add", first, make("mul", turns, step))]]);
    const rewriter = new Rewriter(graph, (node) => inTurn.get(node));
    const body: Statement[] = [];
    const starts: Statement[] = [];
    const waiting = new Set(sums);
    const defined = new Set<Node | Cell>();

    const isDefined = (node: Node): boolean =>
      node.anchor !== node ||
      node.depth < this.#depth ||
      inTurn.has(node) ||
      defined.has(node) ||
      defined.has(node.cell as Cell);
    /** Works out the sums that the nodes need. False if one's step is not known by now. */
    const provide = (nodes: readonly Node[]): boolean =>
      nodesBelow(nodes).every((node) => {
        const sum = sums.find(({ read }) => read === node);
        if (!sum || inTurn.has(node)) return true;
        if (!waiting.delete(sum) || !provide([sum.step]) || !nodesBelow([sum.step]).every(isDefined))
          return false;
        this.#addSum(sum, rewriter.node(sum.step), { number, turns, most, inTurn, afterwards, body, starts });
        return true;
      });
    for (const statement of [...header, ...turn]) {
      const inside = allStatements([statement]);
      if (!provide(inside.flatMap(operandsOf))) return undefined;
      body.push(rewriter.statement(statement));
      if (statement.kind === "load") defined.add(statement.result);
      if ("cells" in statement) for (const cell of statement.cells) defined.add(cell);
    }
    if (!provide(sums.map(({ read }) => read))) return undefined;
    const leaving = new Rewriter(
      graph,
      (node) => afterwards.get(node) ?? (this.#loads.has(node) ? this.#steady(node, true) : undefined),
    );
    if (
      nodesBelow(exit.flatMap(operandsOf)).some((node) => this.#loads.has(node) && !this.#steady(node, true))
    )
      return undefined;
    const ending = leaving.list(exit);
    // A load that only the width needs must not fault, as the loop itself might never come to it.
    const before = this.#before.map((load, at) => (at < needed ? load : this.#lenient(load)));
    return [...before, ...starts, { kind: "each", turns, width, body }, ...ending];
  }

  #lenient(load: Statement & { kind: "load" }): Statement {
    const { index } = load;
    return { ...load, index: index.op === "within" ? this.#make("ifWithin", ...index.operands) : index };
  }

  /** The counter keeps the range that the loop's test gave it. */
  #counterAt(number: Node, range: Range): Node {
    const { first, step } = this.#counted;
    const value = this.#make(step < 0 ? "sub" : "add", first, this.#make("mul", number, Math.abs(step)));
    return value === number ? value : this.#graph.fresh(value.op, { range }, value.operands);
  }

  #steady(node: Node, isNeeded: boolean): Node | undefined {
    if (node.depth < this.#depth) return node;
    const load = this.#loads.get(node);
    if (!load) {
      const operands = node.operands.map((operand) => this.#steady(operand, isNeeded));
      if (node.cell || !operands.length || operands.includes(undefined)) return undefined;
      return this.#make(node.op as "add", ...(operands as Node[]));
    }
    const { cell } = load;
    const index = this.#written.has(cell.channelsOf ?? cell) ? undefined : this.#steady(load.index, isNeeded);
    // Only what is sure to be there can be loaded early: a row's length, or an element that is checked against one.
    const isSafe =
      isNeeded || index?.op.endsWith("ithin") || cell.lengthOf || this.#counted.turn.includes(load);
    if (!index || !isSafe) return undefined;
    const known = this.#before.find((each) => each.cell === cell && each.index === index);
    const result =
      known?.result ?? this.#graph.fresh("load", { cell, depth: this.#depth - 1, isColor: cell.isColor });
    if (!known) this.#before.push({ kind: "load", cell, index, result });
    return result;
  }

  #asSum(cell: Cell, next: Node): Sum | undefined {
    const read = this.#reads.get(cell);
    const first = valueFor(this.#counted.entering, cell);
    if (!read || !first || cell.isColor) return undefined;
    const has = (node: Node): boolean => nodesBelow([node]).includes(read);
    const wraps = (node: Node): boolean => this.#wrapsAlike(node, first);
    let wrap: Node | undefined;
    const stepIn = (node: Node): Node | undefined => {
      if (node === read) return this.#graph.number(0);
      const { op, operands } = node;
      const [a, b, c] = operands;
      if (op === "select") {
        const sides = has(a) ? [undefined] : [b, c].map(stepIn);
        return sides.includes(undefined) ? undefined : this.#make(op, a, ...(sides as Node[]));
      }
      if (a && wraps(node) && (!wrap || (wrap.op === op && wrap.operands[1] === b)))
        return ((wrap = node), stepIn(a));
      if ((op !== "add" && op !== "sub") || has(a) === has(b) || (op === "sub" && has(b))) return undefined;
      const inner = stepIn(has(a) ? a : b);
      return inner && this.#make(op, inner, has(a) ? b : a);
    };
    const isWrapped = (node: Node): boolean =>
      node === read || wraps(node) || (node.op === "select" && node.operands.slice(1).every(isWrapped));
    const step = stepIn(next);
    if (!step || (wrap && !isWrapped(next))) return undefined;
    const own = this.#ranges(wrap?.operands[0] ?? next);
    return wrap && wrap.op !== "fract" && wrap.op !== "mod" && (wrap.op === "rem" ? own.low < 0 : !own.whole)
      ? undefined
      : { read, first, step, wrap };
  }

  /** Whether wrapping once at the end is the same as wrapping at every turn. */
  #wrapsAlike({ op, operands: [, size] }: Node, first: Node): boolean {
    const range = this.#ranges(first);
    const period =
      op === "fract"
        ? 1
        : op === "and"
          ? (size.number ?? 0.5) + 1
          : op === "mod" || op === "rem"
            ? size.number
            : undefined;
    if (op === "or") return size.number === 0 && isInt32(range);
    if (period === undefined || (op === "and" && !(Number.isInteger(Math.log2(period)) && range.whole)))
      return false;
    return range.low >= 0 && range.high <= period - Number(op === "and");
  }

  #addSum(
    { read, first, step: old, wrap }: Sum,
    step: Node,
    to: {
      number: Node;
      turns: Node;
      most: number;
      inTurn: Map<Node, Node>;
      afterwards: Map<Node, Node>;
      body: Statement[];
      starts: Statement[];
    },
  ): void {
    const [graph, make, depth] = [this.#graph, this.#make, this.#depth];
    const withFirst = (total: Node): Node =>
      wrap
        ? make(wrap.op as "mod", make("add", first, total), ...wrap.operands.slice(1))
        : make("add", first, total);
    let [partial, total] = [to.number, to.turns].map((count) => make("mul", count, step));
    if (step.depth >= depth) {
      const { low, high, whole, wild } = this.#ranges(old);
      const range =
        wrap?.op === "or" || wrap?.op === "and"
          ? INT32
          : { low: Math.min(0, low * to.most), high: Math.max(0, high * to.most), whole, wild };
      const cell: Cell = { kind: "carried", isColor: false, depth, range, terms: to.turns };
      [partial, total] = [
        graph.fresh("load", { cell, depth }),
        graph.fresh("read", { cell, depth: depth - 1 }),
      ];
      to.starts.push({ kind: "assign", moves: [{ cell, value: graph.number(0) }] });
      to.body.push({ kind: "sum", cell, value: step, result: partial });
    }
    to.inTurn.set(read, withFirst(partial));
    to.afterwards.set(read, withFirst(total));
  }
}

/** Undefined if no loop can be. */
export function batchLoops(graph: Graph, { sections, nodes }: Pattern, ranges: Ranges): Sections | undefined {
  const reads = new Map(
    nodes.flatMap((node) => (node.op === "read" ? [[node.cell as Cell, node] as const] : [])),
  );
  const sizeOf = ({ counter }: Counted): number => ranges(counter).high - ranges(counter).low;
  let count = 0;

  function batchOne(loop: Loop, before?: Statement): Statement[] | undefined {
    const counted = asCounted(loop, before);
    if (!counted) return undefined;
    // Of two loops that both could be, the longer is batched.
    const inner = [...findCountedLoops(counted.turn).values()];
    const outer = new Batcher(graph, ranges, reads, counted);
    return inner.some((each) => sizeOf(each) > sizeOf(counted) * 4) ? undefined : outer.batch();
  }

  const batchAll = (list: readonly Statement[]): Statement[] =>
    list.flatMap((statement, at) => {
      const batched = statement.kind === "loop" ? batchOne(statement, list[at - 1]) : undefined;
      if (batched) count++;
      return batched ?? remade(statement, (node) => node, batchAll);
    });
  const batched = mapSections(sections, (list, depth) => (depth === PIXEL ? [...list] : batchAll(list)));
  return count ? batched : undefined;
}

/** Whether no pixel can see what another has written. */
export function arePixelsIndependent(graph: Graph, { sections }: Pattern, ranges: Ranges): boolean {
  const counter = graph.shared("index", [], { depth: PIXEL });
  const steady = (node: Node): Node | undefined => (node.depth < PIXEL ? node : undefined);
  return safeWidth(graph, ranges, sections[PIXEL], { counter, step: 1, steady })?.number === WIDEST_BATCH;
}
