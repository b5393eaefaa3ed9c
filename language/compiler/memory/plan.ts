// Settles how much memory the lists and pools take, and has the top level begin by allocating it.
import type { Pattern } from "../analyze/prune";
import type { Ranges } from "../analyze/ranges";
import {
  mapSections,
  PIXEL,
  remade,
  SETUP,
  TYPICAL_PIXELS,
  type Cell,
  type Graph,
  type Node,
  type Reserve,
  type Sections,
  type Statement,
} from "../graph";
import { maker, Rewriter } from "../optimize/rewrite";
import { MAX_CAPACITY } from "../trace/pools";
import { Capacities } from "./capacities";
import { locate } from "./locate";
import { Pools, rootsAt, type Holder, type Take } from "./pools";

/** A list whose length nothing limits gets the first of these at which all such lists together take no more than so much. */
const GUESSES = [256, 128, 64, 32, 16, 8];
const MOST_GUESSED_BYTES = 24 * 1024;
const BYTES_A_VALUE = 8;

export interface Plan {
  readonly sections: Sections;
  /** The lists whose length nothing limits, and the room that they have at least. */
  readonly guessed: readonly Reserve[];
  readonly guess: number;
}

type Allocation = Statement & { kind: "allocate" };

/** Undefined if the pattern has neither. */
export function planMemory(graph: Graph, pattern: Pattern, ranges: Ranges): Plan | undefined {
  const { sections, nodes } = pattern;
  const make = maker(graph);
  const [fits, takes] = [locate(sections, "fit"), locate(sections, "take")];
  const reserves = [...new Set([...fits, ...takes].map(({ statement }) => statement.reserve))];
  if (!reserves.length) return undefined;
  const read = new Set(nodes.flatMap(({ cell }) => cell ?? []));
  const referring = (arrays: readonly Cell[]): Cell[] =>
    arrays.filter((cell) => cell.refersTo && read.has(cell));
  // A search may look through these before the top level has come to them.
  const early = locate(sections, "allocate").flatMap(({ statement }) =>
    referring(statement.arrays).length ? [statement] : [],
  );
  // `frame` ends by saving all the state, and so uses it. `pixel` does not.
  const state = [...read]
    .filter(({ kind, refersTo }) => kind === "state" && refersTo)
    .map((cell) => graph.fresh("read", { cell, depth: cell.depth }));
  const roots = new Map(
    takes.map((take) => [take, [...rootsAt(take), ...(take.section === PIXEL ? state : [])]]),
  );

  function planWith(guess: number): {
    capacities: Capacities;
    pools: Pools;
    allocations: Allocation[];
    sizes: Statement;
  } {
    const capacities = new Capacities(graph, pattern, ranges, fits, guess);
    const capacityOf = (reserve: Reserve): Node =>
      make("min", make("floor", capacities.of(reserve)), MAX_CAPACITY);
    const moved = early.map((each) => ({
      ...each,
      length: capacities.bounds.of(each.length) ?? graph.number(guess),
    }));
    const holders: Holder[] = [
      ...moved.flatMap(({ arrays, length }) => referring(arrays).map((cell) => ({ cell, length }))),
      ...referring([...read]).flatMap((cell) =>
        cell.table ? [{ cell, length: graph.number(cell.table.length) }] : [],
      ),
      ...reserves.flatMap((reserve) =>
        referring(reserve.arrays).map((cell) =>
          reserve.pool ? { cell, pool: reserve } : { cell, length: capacityOf(reserve) },
        ),
      ),
    ];
    const pools = new Pools(graph, capacities, holders, takes, (take: Take) => roots.get(take) ?? []);
    const allocations = reserves.flatMap((reserve): Omit<Allocation, "kind">[] => {
      const { arrays, pool, capacity } = reserve;
      if (!pool) return [{ arrays, length: capacityOf(reserve) }];
      const rows = pools.rowsOf(reserve);
      return [
        { arrays, length: capacity ? make("mul", rows, capacityOf(reserve)) : rows },
        { arrays: [...pools.marksOf(reserve), ...(pool.lengths ? [pool.lengths] : [])], length: rows },
        { arrays: [pool.cursor], length: graph.number(1) },
      ];
    });
    const moves = reserves.flatMap((reserve) =>
      reserve.capacity ? [{ cell: reserve.capacity.cell as Cell, value: capacityOf(reserve) }] : [],
    );
    return {
      capacities,
      pools,
      allocations: [...moved, ...allocations.map((each) => ({ ...each, kind: "allocate" as const }))],
      sizes: { kind: "assign", moves },
    };
  }

  const typical = new Rewriter(
    graph,
    ({ input }) => input && graph.number(input.register ? Math.sqrt(TYPICAL_PIXELS) : TYPICAL_PIXELS),
  );
  const bytesWith = (guess: number): number =>
    planWith(guess).allocations.reduce(
      (sum, { arrays, length }) =>
        sum +
        (typical.node(length).number ?? 0) * arrays.filter((cell) => read.has(cell)).length * BYTES_A_VALUE,
      0,
    );
  const certain = bytesWith(0);
  const guess =
    GUESSES.find((each) => bytesWith(each) - certain <= MOST_GUESSED_BYTES) ?? Math.min(...GUESSES);
  const { capacities, pools, allocations, sizes } = planWith(guess);

  const expand = (list: readonly Statement[]): Statement[] =>
    list.flatMap((statement) => {
      const take = takes.find((each) => each.statement === statement);
      if (take) return pools.expand(take);
      return statement.kind === "fit" || early.includes(statement as Allocation)
        ? []
        : [remade(statement, (node) => node, expand)];
    });
  return {
    sections: mapSections(sections, (list, depth) => [
      ...(depth === SETUP ? [sizes, ...allocations] : []),
      ...expand(list),
    ]),
    guessed: [...capacities.guessed],
    guess,
  };
}
