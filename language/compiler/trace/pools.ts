// Memory for what is made as a pattern runs, and outlives the loop or the frame that made it. How much each pool
// needs, and which rows are free, is worked out in ../memory/.
import { arrayCell, SETUP, wholeRange, type Cell, type Content, type Node, type Reserve } from "../graph";
import type { Site } from "./lessons";
import { referenceTo, Shape } from "./shapes";
import { Table } from "./table";
import type { Tracer } from "./tracer";
import { valueOf, type Group, type Owner, type Prototype, type Value } from "./values";

export const MAX_CAPACITY = 2 ** 20;

export const lengthOf = (reserve: Reserve): Content => ({
  isColor: false,
  range: wholeRange(0, MAX_CAPACITY),
  lengthOf: reserve,
});

/** A reserve for the rows of a table, whose capacity is to be settled. */
export function reserveFor({ graph }: Tracer, { arrays, origin }: Table, isPool: boolean): Reserve {
  const cell = { kind: "merge", isColor: false, depth: SETUP, range: wholeRange(0, MAX_CAPACITY) } as const;
  const reserve = { arrays, origin, capacity: graph.fresh("read", { cell }) };
  return isPool ? asPool(reserve, arrayCell(false, lengthOf(reserve))) : reserve;
}

function asPool(reserve: Reserve, lengths?: Cell): Reserve {
  return Object.assign(reserve, {
    pool: { lengths, cursor: arrayCell(false, referenceTo({ pool: reserve })) },
  });
}

export function take({ flow }: Tracer, reserve: Reserve): Node {
  const result = flow.resultFrom(reserve.pool?.cursor as Cell);
  flow.emit({ kind: "take", reserve, result });
  return result;
}

interface Pool extends Owner {
  readonly sites: Site[];
  readonly reserve: Reserve;
  readonly table: Table;
}

/** The one pool of this name, which now also has what is made at `site`. */
export function poolFor<Own extends Pool>(tracer: Tracer, name: string, site: Site, open: () => Own): Own {
  const pool = (tracer.pools.get(name) as Own | undefined) ?? open();
  tracer.pools.set(name, pool);
  if (!pool.sites.includes(site)) pool.sites.push(site);
  return pool;
}

const prototypeNumbers = new WeakMap<Prototype, number>();

/** A copy of the object in the pool of all those with its class and its fields. */
export function pooledObject(
  tracer: Tracer,
  { parts, prototype }: Pick<Group, "parts" | "prototype">,
  site: Site,
): Value {
  if (prototype && !prototypeNumbers.has(prototype)) prototypeNumbers.set(prototype, tracer.graph.tick());
  const name = JSON.stringify([prototype && prototypeNumbers.get(prototype), ...[...parts.keys()].sort()]);
  const pool = poolFor(tracer, name, site, () => {
    const table = new Table(tracer, { depth: SETUP, isPooled: true });
    const reserve = asPool({ arrays: table.arrays, origin: table.origin });
    const record = {
      model: { kind: "object" as const, prototype },
      parts: new Map([...parts.keys()].map((key) => [key, new Shape()])),
    };
    const made: Pool = {
      family: "object",
      depth: SETUP,
      sites: [],
      pool: reserve,
      reserve,
      table,
      at: (row) => table.objectAt(row, record, made),
    };
    return made;
  });
  const values = [...parts].map(([key, part]) => [key, valueOf(part)] as const);
  const object = pool.at(take(tracer, pool.reserve)) as Group;
  for (const [key, value] of values) {
    const field = object.parts.get(key);
    if (field?.kind === "place") field.set(value);
  }
  return object;
}
