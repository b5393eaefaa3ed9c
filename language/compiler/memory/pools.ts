// Finding a free row in a pool. When the search comes to the end, the rows that something still refers to are marked,
// and it starts again among the others. Each pool has more rows than can be referred to at once.
import { Refusal } from "../diagnostic";
import {
  allStatements,
  arrayCell,
  nodesBelow,
  operandsOf,
  SETUP,
  type Cell,
  type Graph,
  type Node,
  type Reserve,
  type Statement,
} from "../graph";
import { maker } from "../optimize/rewrite";
import { Flow } from "../trace/flow";
import { MAX_POOL_ROWS } from "../trace/shapes";
import type { Capacities } from "./capacities";
import type { Located } from "./locate";

export type Take = Located<Statement & { kind: "take" }>;

/** An array whose elements are rows of a pool: `length` of them, or those of the rows of another pool that are in use. */
export type Holder = { readonly cell: Cell } & ({ readonly length: Node } | { readonly pool: Reserve });

/** So that the search does not start again at every row. */
const SPARE_OBJECTS = 1 / 8;

/** The rows that the code after a `take` will use, by way of values from before it. */
export function rootsAt({ statement, later }: Take): Node[] {
  const used = later.flatMap(({ list, from, depth }) =>
    nodesBelow(allStatements(list.slice(from)).flatMap(operandsOf)).filter((node) => node.depth <= depth),
  );
  return [...new Set(used)].filter(({ cell, id }) => cell?.refersTo && id < statement.result.id);
}

export class Pools {
  readonly #graph: Graph;
  readonly #make: ReturnType<typeof maker>;
  readonly #capacities: Capacities;
  readonly #holders: readonly Holder[];
  readonly #takes: readonly Take[];
  readonly #rootsAt: (take: Take) => readonly Node[];
  /** How often each of those runs that the top level does first, and that so need no search. */
  readonly #counted = new Map<Take, Node>();
  readonly #marks = new Map<Reserve, Cell>();

  constructor(
    graph: Graph,
    capacities: Capacities,
    holders: readonly Holder[],
    takes: readonly Take[],
    roots: (take: Take) => readonly Node[],
  ) {
    this.#graph = graph;
    this.#make = maker(graph);
    this.#capacities = capacities;
    this.#holders = holders;
    this.#takes = takes;
    this.#rootsAt = roots;
    for (const take of takes) {
      const { reserve } = take.statement;
      const turns =
        take.section > SETUP || this.#marks.has(reserve)
          ? undefined
          : capacities.bounds.turnsOf(take.loops.map(({ loop }) => loop));
      if (turns) this.#counted.set(take, turns);
      else
        for (const each of this.#withHolders(reserve))
          this.#marks.set(each, this.#marks.get(each) ?? arrayCell(false, { typed: "Uint8Array" }));
    }
  }

  marksOf(reserve: Reserve): Cell[] {
    return [this.#marks.get(reserve) ?? []].flat();
  }

  rowsOf(reserve: Reserve): Node {
    const make = this.#make;
    let [counted, searched] = [0, 0].map((zero) => this.#graph.number(zero));
    for (const take of this.#takes.filter(({ statement }) => statement.reserve === reserve)) {
      const turns = this.#counted.get(take);
      if (turns) counted = make("add", counted, turns);
      else
        searched = make(
          "max",
          searched,
          make(
            "add",
            make("floor", make("mul", this.#inUse(reserve, take), reserve.capacity ? 1 : 1 + SPARE_OBJECTS)),
            1,
          ),
        );
    }
    return make("min", make("max", counted, searched), MAX_POOL_ROWS);
  }

  /** The statements that stand for a `take`. */
  expand(take: Take): Statement[] {
    const { reserve, result } = take.statement;
    const flow = new Flow(this.#graph);
    const { cursor } = reserve.pool as Required<Reserve>["pool"];
    const zero = this.#graph.number(0);
    flow.depth = take.depth;
    if (!this.#counted.has(take)) {
      const [row, hasMarked] = [cursor, { isColor: false }].map(({ isColor, range }: Partial<Cell>) => ({
        born: 0,
        content: { isColor: isColor ?? false, range },
      }));
      flow.known.set(row, flow.load(cursor, zero)).set(hasMarked, zero);
      const look = (found: Parameters<Flow["leave"]>[0]): void => {
        flow.branch(flow.make("eq", flow.load(this.marksOf(reserve)[0], flow.get(row)), 0), () =>
          flow.leave(found),
        );
        flow.known.set(row, flow.make("add", flow.get(row), 1));
      };
      const startAgain = (): void => {
        flow.require(flow.make("eq", flow.get(hasMarked), 0), "full");
        for (const each of this.#withHolders(reserve)) this.#mark(flow, each, take);
        flow.known.set(row, zero).set(hasMarked, this.#graph.number(1));
      };
      flow.block((found) =>
        flow.loop(() =>
          flow.branch(flow.make("lt", flow.get(row), this.rowsOf(reserve)), () => look(found), startAgain),
        ),
      );
      flow.store(cursor, zero, flow.get(row));
    }
    return [
      ...flow.list,
      { kind: "load", cell: cursor, index: zero, result },
      { kind: "store", cell: cursor, index: zero, value: this.#make("add", result, 1) },
    ];
  }

  #holdersOf(reserve: Reserve): Holder[] {
    return this.#holders.filter(({ cell }) => cell.refersTo === reserve);
  }

  /** The pool and those that refer to it, each after all that refer to it. */
  #withHolders(reserve: Reserve, within: readonly Reserve[] = []): Reserve[] {
    if (within.includes(reserve))
      throw new Refusal(
        "Objects that come and go cannot refer to others of their own kind. Keep the other's index, or a copy of the fields that are needed.",
        reserve.origin.at,
      );
    const outer = this.#holdersOf(reserve).flatMap((holder) =>
      "pool" in holder ? this.#withHolders(holder.pool, [...within, reserve]) : [],
    );
    return [...new Set([...outer, reserve])];
  }

  #widthOf(reserve: Reserve): Node | number {
    return reserve.capacity ? this.#capacities.of(reserve) : 1;
  }

  /** The most rows that can be referred to at a `take`. */
  #inUse(reserve: Reserve, take: Take): Node {
    const make = this.#make;
    const held = this.#holdersOf(reserve).map((holder) =>
      "pool" in holder
        ? make(
            "mul",
            make("min", this.#inUse(holder.pool, take), this.rowsOf(holder.pool)),
            this.#widthOf(holder.pool),
          )
        : holder.length,
    );
    const roots = this.#rootsAt(take).filter(({ cell }) => cell?.refersTo === reserve);
    return held.reduce((sum, each) => make("add", sum, each), this.#graph.number(roots.length));
  }

  #mark(flow: Flow, reserve: Reserve, take: Take): void {
    const [zero, one] = [0, 1].map((number) => this.#graph.number(number));
    const [marks] = this.marksOf(reserve);
    const rows = this.rowsOf(reserve);
    // Where a place holds another kind of value, its row is any number.
    const mark = (row: Node): void => flow.store(marks, flow.make("ifWithin", row, rows, 0), one);
    flow.count(
      () => rows,
      (row) => flow.store(marks, row, zero),
    );
    flow.store(reserve.pool?.cursor as Cell, zero, zero);
    for (const root of this.#rootsAt(take))
      if (root.cell?.refersTo === reserve) mark(Object.assign(root, { expired: false }));
    for (const holder of this.#holdersOf(reserve)) {
      const markAll = (start: Node, length: Node): void =>
        flow.count(
          () => length,
          (at) => mark(flow.load(holder.cell, flow.make("add", start, at))),
        );
      if (!("pool" in holder)) markAll(zero, holder.length);
      else {
        const { pool } = holder;
        const lengths = pool.pool?.lengths;
        const markRow = (row: Node): void =>
          lengths
            ? markAll(flow.make("mul", row, pool.capacity as Node), flow.load(lengths, row))
            : mark(flow.load(holder.cell, row));
        flow.count(
          () => this.rowsOf(pool),
          (row) =>
            flow.branch(flow.make("truthy", flow.load(this.marksOf(pool)[0], row)), () => markRow(row)),
        );
      }
    }
  }
}
