// Arrays in the engine's memory. One that the top level makes, and that keeps its length, is just that long. Any other
// is a row of a reserve, with a length of its own.
import {
  isFixed,
  PIXEL,
  SETUP,
  type Cell,
  type Growth,
  type Node,
  type Reserve,
  type TypedArrayName,
} from "../graph";
import { isConstant, pickItem } from "./constant-tables";
import type { Variable } from "./flow";
import type { Site } from "./lessons";
import { makeGroup } from "./objects";
import { lengthOf, poolFor, reserveFor, take } from "./pools";
import { Table } from "./table";
import type { Tracer } from "./tracer";
import {
  listOf,
  numbered,
  refuse,
  UNDEFINED,
  type ArrayValue,
  type Owner,
  type Resizing,
  type Value,
} from "./values";

/** The longest array whose elements are variables: in `pixel`, where memory would draw pixels one at a time, and elsewhere. */
const [MOST_VARIABLES_IN_PIXEL, MOST_VARIABLES] = [32, 8];

export interface Making {
  readonly typed?: TypedArrayName;
  /** Gives each element. */
  readonly element?: (index: Node) => Value;
  /** Without `element`, what each starts as: 0 or undefined. Without either, the maker stores them all itself. */
  readonly blank?: Value;
  /** It is a `new Array(n)`, whose methods pass over what is not set. */
  readonly hasHoles?: boolean;
  /** It may be longer than any array that it was made from. */
  readonly grows?: boolean;
  /** How long its author says that it may get. */
  readonly capacity?: Node;
}

interface Opened {
  readonly array: ArrayValue;
  readonly table: Table;
  /** Where its first element is in the table. */
  readonly start: Node;
}

interface Row {
  readonly reserve: Reserve;
  readonly table: Table;
  readonly start: Node;
  readonly growth: () => Growth;
  length(): Node;
  setLength(length: Node): void;
}

/** Of each reserve in which a row starts empty: where that is made, and whether it is given elements past its end there. */
const extensions = new WeakMap<
  Reserve,
  { readonly madeIn: number; isFilled?: boolean; isExtended?: boolean }
>();

function arrayOver(tracer: Tracer, row: Row, sites: readonly Site[]): Omit<ArrayValue, "depth"> {
  const { flow, lessons } = tracer;
  const { reserve, table, start } = row;
  const resize = (amount: Node, way: Resizing): void => {
    if (way === "grows" || way === "joins") lessons.push(sites, extensions.get(reserve)?.isExtended ?? false);
    reserve.canShrink ||= way === "shrinks" || (way !== "grows" && flow.section > SETUP);
    const length = way === "grows" ? flow.make("add", row.length(), amount) : amount;
    const growth =
      way === "grows" ? row.growth() : way === "joins" ? { depth: flow.depth, isNew: true } : undefined;
    if (way !== "shrinks") flow.emit({ kind: "fit", reserve, length: amount, grows: growth });
    if (way !== "shrinks" && !(way === "fits" && isFixed(length)))
      flow.require(flow.make("le", length, reserve.capacity as Node), "full");
    row.setLength(length);
  };
  return {
    kind: "array",
    sites,
    length: row.length,
    at: (index, isLenient) =>
      table.at(flow.make(isLenient ? "ifWithin" : "within", index, row.length(), start)),
    resize,
    extendTo(index) {
      // `list[i] = value` fills an array that starts empty, but only where nothing else has.
      const use = extensions.get(reserve);
      if (
        !use ||
        sites.some((site) => lessons.pushed.has(site)) ||
        (use.isFilled && flow.section !== use.madeIn)
      )
        return;
      use.isFilled ||= flow.section === use.madeIn;
      use.isExtended = true;
      const first = row.length();
      resize(flow.make("max", first, flow.make("add", index, 1)), "fits");
      // In order there are no gaps, and the elements need not be able to be undefined.
      if (index.cell?.below || index.op === "index" || index.number === 0) return;
      flow.count(
        () => index,
        (gap) => table.at(flow.make("add", start, gap)).set(UNDEFINED),
        first,
      );
    },
  };
}

/** The depth at which the pattern picks this row: that of the index, where the row is itself an element. */
function depthOfRow({ flow }: Tracer, row: Node): number {
  const load = flow.list.find((each) => each.kind === "load" && each.result === row);
  const depthOf = (node: Node): number => (node.op === "within" ? node.operands[0].depth : node.depth);
  return load?.kind === "load" ? depthOf(load.index) : row.depth;
}

function openPooled(tracer: Tracer, site: Site, typed?: TypedArrayName): Opened & { reserve: Reserve } {
  const { flow } = tracer;
  const pool = poolFor(tracer, `${tracer.lessons.poolOf(site)} ${typed}`, site, () => {
    const table = new Table(tracer, { depth: SETUP, typed });
    const reserve = reserveFor(tracer, table, true);
    const lengths = reserve.pool?.lengths as Cell;
    const taken = new Set<Node>();
    const made: Owner & { sites: Site[]; reserve: Reserve; table: Table; taken: Set<Node> } = {
      family: "array",
      depth: SETUP,
      sites: [],
      pool: reserve,
      reserve,
      table,
      taken,
      at(index): ArrayValue {
        const depth = depthOfRow(tracer, index);
        const row: Row = {
          reserve,
          table,
          start: flow.make("mul", index, reserve.capacity as Node),
          growth: () => ({
            depth,
            isNew: flow.section === SETUP || (taken.has(index) && index.depth > SETUP),
          }),
          length: () => flow.load(lengths, index),
          setLength: (length) => flow.store(lengths, index, length),
        };
        return {
          ...arrayOver(tracer, row, made.sites),
          typed,
          depth: SETUP,
          element: { owner: made, index },
        };
      },
    };
    return made;
  });
  const { table, reserve } = pool;
  const index = take(tracer, reserve);
  pool.taken.add(index);
  return {
    array: pool.at(index) as ArrayValue,
    table,
    reserve,
    start: flow.make("mul", index, reserve.capacity as Node),
  };
}

function openReserved(tracer: Tracer, site: Site, typed?: TypedArrayName): Opened & { reserve: Reserve } {
  const { flow, graph } = tracer;
  const { depth, section } = flow;
  const table = new Table(tracer, { depth, typed, sites: [site] });
  const reserve = reserveFor(tracer, table, false);
  const length: Variable = { born: graph.tick(), content: lengthOf(reserve) };
  const start = graph.number(0);
  const row: Row = {
    reserve,
    table,
    start,
    growth: () => ({ depth, isNew: flow.section === section }),
    length: () => flow.get(length),
    setLength: (node) => flow.known.set(length, node),
  };
  return { array: { ...arrayOver(tracer, row, [site]), typed, depth }, table, reserve, start };
}

/** An array that is exactly `length` long for good. */
function exactArray(
  tracer: Tracer,
  site: Site,
  table: Table,
  length: Node,
  typed?: TypedArrayName,
): ArrayValue {
  return {
    kind: "array",
    typed,
    sites: [site],
    depth: table.depth,
    length: () => length,
    at: (index, isLenient) => table.at(isLenient ? tracer.flow.make("ifWithin", index, length, 0) : index),
  };
}

function open(
  tracer: Tracer,
  site: Site,
  length: Node,
  { typed, grows, capacity }: Making,
): Opened & { isExact: boolean } {
  const { flow, graph, lessons } = tracer;
  const { depth } = flow;
  const isResized = lessons.resized.has(site) || capacity !== undefined;
  if (depth === SETUP && !isResized && !lessons.poolOf(site)) {
    const table = new Table(tracer, { depth, typed, isDeclared: true, sites: [site] });
    flow.emit({ kind: "allocate", arrays: table.arrays, length });
    return {
      array: exactArray(tracer, site, table, length, typed),
      table,
      start: graph.number(0),
      isExact: true,
    };
  }
  const opened = (lessons.poolOf(site) ? openPooled : openReserved)(tracer, site, typed);
  const { array, table, reserve } = opened;
  if (capacity)
    flow.emit({ kind: "fit", reserve: Object.assign(reserve, { isStated: true }), length: capacity });
  array.resize?.(length, grows ? "joins" : "fits");
  if (length.number === 0 && !extensions.has(reserve)) extensions.set(reserve, { madeIn: flow.section });
  if (isResized || reserve.pool) return { ...opened, isExact: false };
  const own = isFixed(length)
    ? exactArray(tracer, site, table, length, typed)
    : { ...array, resize: undefined, extendTo: undefined };
  return { ...opened, array: own, isExact: true };
}

const fitsVariables = ({ flow }: Tracer, length: number): boolean =>
  flow.depth > SETUP &&
  length > 0 &&
  length <= (flow.section === PIXEL ? MOST_VARIABLES_IN_PIXEL : MOST_VARIABLES);

const needsMemory = ({ lessons }: Tracer, site: Site): boolean =>
  lessons.resized.has(site) || lessons.poolOf(site) !== undefined;

export function makeArray(tracer: Tracer, length: Node, making: Making): Value {
  const { flow, graph, site } = tracer;
  const { typed, blank } = making;
  const count = length.number;
  if (count !== undefined && !(Number.isInteger(count) && count >= 0))
    refuse(`An array cannot have ${count} elements. Give it a length of 0 or more, rounded with Math.floor.`);
  const element = making.element ?? (blank && (() => blank));
  if (element && !typed && fitsVariables(tracer, count ?? Infinity) && !needsMemory(tracer, site))
    return makeList(
      tracer,
      Array.from({ length: count ?? 0 }, (_, at) => element(graph.number(at))),
    );

  const { array, table, start, isExact } = open(tracer, site, length, making);
  const isZeroed = blank !== undefined && isExact && flow.depth === SETUP;
  if (isZeroed) table.expect(blank);
  else if (element)
    flow.count(
      () => length,
      (index) => {
        const bornAfter = isExact ? graph.tick() : Infinity;
        table.fill(flow.make("add", start, index), element(index), bornAfter);
      },
    );
  return making.hasHoles ? Object.assign(array, { isBare: () => table.shape.facets.length === 1 }) : array;
}

/** An array with these items. The objects born after `bornAfter` were made for it alone. */
export function makeList(
  tracer: Tracer,
  items: readonly Value[],
  bornAfter = Infinity,
  typed?: TypedArrayName,
): Value {
  const { flow, graph, site, lessons } = tracer;
  const length = graph.number(items.length);
  if (!needsMemory(tracer, site)) {
    const isChanging = typed ?? lessons.changing.has(site);
    if (!isChanging || (!typed && fitsVariables(tracer, items.length)))
      return makeGroup(tracer, "list", numbered(items), site);
    if (flow.depth === SETUP && items.length) {
      const table = new Table(tracer, {
        depth: SETUP,
        typed,
        listed: items.length,
        isDeclared: true,
        sites: [site],
      });
      items.forEach((item, at) => table.fill(graph.number(at), item, bornAfter));
      return exactArray(tracer, site, table, length, typed);
    }
  }
  const { array, table, start } = open(tracer, site, length, { typed });
  const list = listOf(items);
  const fill = (index: Node, item: Value): void => table.fill(flow.make("add", start, index), item);
  if (items.length > MOST_VARIABLES && isConstant(list))
    flow.count(
      () => length,
      (index) => fill(index, pickItem(tracer, list, index)),
    );
  else items.forEach((item, at) => fill(graph.number(at), item));
  return array;
}
