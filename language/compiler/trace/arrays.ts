// Arrays in the engine's memory. An array of objects becomes one array for each field.
import type { Node as Syntax } from "acorn";
import { SETUP, type Cell, type Node, type TypedArrayName } from "../graph";
import {
  changes,
  choiceOf,
  isPlain,
  leavesOf,
  putTogether,
  sameShape,
  shapeOf,
  takeApart,
  type Shape,
} from "./shapes";
import { checkInReach } from "./simplify";
import { Slot } from "./slot";
import type { Tracer } from "./tracer";
import {
  arrayCell,
  isScalar,
  itemsOf,
  numeric,
  refuse,
  toNumber,
  valueOf,
  type ArrayValue,
  type Group,
  type Place,
  type Value,
} from "./values";

/** The longest array that can be made outside the top level, where each element is a variable. */
const MAX_LOCAL_LENGTH = 32;

function store(tracer: Tracer, cells: readonly Cell[], index: Node, nodes: readonly Node[]): void {
  nodes.forEach((node, at) => {
    if (node.unset && !cells[at].typed && !cells[at].hasHoles)
      refuse(
        "This value may be undefined, so it cannot go in this array. Give it a value on every path, and make any array that it comes from with new Array(n).fill(0).",
      );
    const value =
      cells[at].typed === "Uint8ClampedArray" ? toNumber(tracer.helper("toByte", numeric(node))) : node;
    tracer.flow.emit({
      kind: "store",
      cell: cells[at],
      index: checkInReach(index),
      value: checkInReach(value),
    });
  });
}

function arrayOver(tracer: Tracer, length: Node, shape: Shape, cells: readonly Cell[]): ArrayValue {
  const { typed, hasHoles } = cells[0] ?? {};
  const view = (part: Shape, own: readonly Cell[], index: Node): Value | Place => {
    if ("parts" in part && changes(part)) {
      let next = 0;
      const parts = [...part.parts].map(([key, inner]) => {
        const innerCells = own.slice(next, (next += leavesOf(inner).length));
        return [key, view(inner, innerCells, index)] as const;
      });
      return {
        kind: part.kind,
        parts: new Map(parts),
        sites: [],
        born: 0,
        element: part === shape ? { array, index } : undefined,
      };
    }
    return {
      kind: "place",
      get() {
        let at = 0;
        return putTogether(part, () => tracer.flow.load(own[at++], index));
      },
      set: (value) =>
        store(tracer, own, index, takeApart(tracer, part, typed ? numeric(toNumber(value)) : value)),
    };
  };
  const array: ArrayValue = {
    kind: "array",
    length,
    typed,
    hasHoles,
    at: (index) => view(shape, cells, index),
  };
  return array;
}

function cellsFor(tracer: Tracer, shape: Shape, details: (leaf: number) => Partial<Cell>): Cell[] {
  const origin = { name: "An element of this array", at: tracer.at };
  return leavesOf(shape).map(({ kind }, at) => arrayCell(kind === "color", { origin, ...details(at) }));
}

function plainShape(value: Value, ownedAfter: number): Shape {
  const shape = shapeOf(value, ownedAfter);
  if (isPlain(shape)) return shape;
  return refuse(
    "An array can hold numbers, booleans, colours, and objects of those. Where their fields are assigned, each element needs an object of its own: write Array.from({ length: n }, () => ({ x: 0 })).",
  );
}

/** Items of one shape as an array that starts with them, or undefined if they are not of one shape. */
function tableOf(
  tracer: Tracer,
  items: readonly Value[],
  ownedAfter: number,
  onlyFixed: boolean,
): ArrayValue | undefined {
  const [shape, ...others] = items.map((item) => shapeOf(item, ownedAfter));
  if (
    !shape ||
    !isPlain(shape) ||
    !others.every((other) => sameShape(shape, other) && changes(other) === changes(shape))
  )
    return undefined;
  const rows = items.map((item) => takeApart(tracer, shape, item, { ownedAfter }));
  const isFixed = (node: Node): boolean => node.op === "constant";
  if (onlyFixed && !rows.flat().every(isFixed)) return undefined;
  const blank = (node: Node): Node =>
    node.isColor ? tracer.graph.color({ r: 0, g: 0, b: 0 }) : tracer.graph.number(0);
  const cells = cellsFor(tracer, shape, (leaf) => ({
    table: rows.map((row) => (isFixed(row[leaf]) ? row[leaf] : blank(row[leaf]))),
  }));
  rows.forEach((row, at) => row.every(isFixed) || store(tracer, cells, tracer.graph.number(at), row));
  return arrayOver(tracer, tracer.graph.number(items.length), shape, cells);
}

/** An object or list made at `site`. Objects born after `start` were made for it alone. */
export function makeGroup(
  tracer: Tracer,
  kind: Group["kind"],
  parts: ReadonlyMap<string, Value>,
  site: Syntax,
  start = Infinity,
): Value {
  const changing = tracer.lessons.changing.has(site);
  const items = [...parts.values()];
  if (kind === "list" && changing && tracer.flow.depth === SETUP) {
    const table = tableOf(tracer, items, start, false);
    if (table) return table;
  }
  if (!changing) return { kind, parts, sites: [site] };
  const slots = [...parts].map(
    ([key, part]) => [key, new Slot(tracer, kind === "list" ? "An element" : key, part)] as const,
  );
  return { kind, parts: new Map(slots), sites: [], born: tracer.graph.tick() };
}

export function makeList(tracer: Tracer, items: readonly Value[], site: Syntax, start?: number): Value {
  return makeGroup(tracer, "list", new Map(items.map((item, at) => [String(at), item])), site, start);
}

/** Traces `body` as a loop over the indices below `length`. */
export function forEachIndex(tracer: Tracer, length: Node, body: (index: Node) => void): void {
  const { flow, graph } = tracer;
  const counter = new Slot(tracer, undefined, tracer.number(0));
  flow.block((exit) =>
    flow.loop(() => {
      const index = toNumber(counter.get());
      if (index.cell?.kind === "carried") index.cell.below = length;
      flow.branch(
        flow.make("lt", index, length),
        () => undefined,
        () => flow.leave(exit),
      );
      if (flow.reachable) body(index);
      counter.set(numeric(flow.make("add", index, graph.number(1))));
    }),
  );
}

/** A new array, zeroed unless `element` gives its contents. An element that is undefined is kept as NaN. */
export function makeArray(
  tracer: Tracer,
  length: Node,
  typed?: TypedArrayName,
  element?: (index: Node) => Value,
): Value {
  const { flow, graph } = tracer;
  const count = length.number;
  if (count !== undefined && !(Number.isInteger(count) && count >= 0))
    refuse(`An array cannot have ${count} elements. Give it a length of 0 or more, rounded with Math.floor.`);
  if (flow.depth !== SETUP) {
    if (!typed && element && count !== undefined && count <= MAX_LOCAL_LENGTH)
      return makeList(
        tracer,
        Array.from({ length: count }, (_, at) => element(graph.number(at))),
        tracer.at,
      );
    refuse(
      flow.section === SETUP
        ? "An array cannot be made inside a loop or another array. Use one long array, indexed by row * width + column."
        : "Memory is fixed when a pattern loads, so this array cannot be made here. Make it once, at the top level.",
    );
  }
  // What the elements are is known only once one has been traced, but the memory is needed before.
  const { list } = flow;
  const position = list.length;
  let shape: Shape = { kind: "number" };
  let cells = cellsFor(tracer, shape, () => ({ typed }));
  if (element)
    forEachIndex(tracer, length, (index) => {
      const ownedAfter = graph.tick();
      const given = element(index);
      const hasHoles = !typed && given.kind === "undefined";
      const value = hasHoles ? tracer.number(NaN) : typed ? numeric(toNumber(given)) : given;
      shape = plainShape(value, ownedAfter);
      cells = cellsFor(tracer, shape, () => ({ typed, hasHoles }));
      store(tracer, cells, index, takeApart(tracer, shape, value, { ownedAfter }));
    });
  list.splice(position, 0, ...cells.map((cell) => ({ kind: "allocate" as const, cell, length })));
  return arrayOver(tracer, length, shape, cells);
}

/** A typed array that starts with fixed numbers, or undefined when they are not all fixed. */
export function typedTable(tracer: Tracer, typed: TypedArrayName, list: Group): Value | undefined {
  const numbers = itemsOf(list).flatMap((item) => toNumber(item).number ?? []);
  if (numbers.length < list.parts.size || tracer.flow.depth !== SETUP) return undefined;
  const table = Array.from(new globalThis[typed](numbers), (number) => tracer.graph.number(number));
  const shape: Shape = { kind: "number" };
  return arrayOver(
    tracer,
    tracer.graph.number(table.length),
    shape,
    cellsFor(tracer, shape, () => ({ typed, table })),
  );
}

const tables = new WeakMap<Group, ArrayValue | undefined>();

/** The item of a list at an index that is known only when the pattern runs. */
export function pickItem(tracer: Tracer, list: Group, index: Node): Value {
  const { flow, graph } = tracer;
  const items = itemsOf(list);
  if (!items.length)
    refuse("This array is empty, and arrays cannot grow. Make it at its full length: new Array(n).fill(0).");
  if (!tables.has(list))
    tables.set(list, list.born === undefined ? tableOf(tracer, items, Infinity, true) : undefined);
  const table = tables.get(list);
  if (table) return valueOf(table.at(index));
  checkIndex(tracer, list, index);
  const [first] = items;
  if (!isScalar(first)) return choiceOf(index, items);
  const shape = shapeOf(first);
  const node = items
    .map((item) => takeApart(tracer, shape, item)[0])
    .reduce((rest, item, at) => flow.make("select", flow.make("eq", index, graph.number(at)), item, rest));
  return putTogether(shape, () => node);
}

const rulers = new WeakMap<Tracer, Cell[]>();

/** Has the engine check an index into a list, by loading from an array as long. */
export function checkIndex(tracer: Tracer, { parts: { size } }: Group, index: Node): void {
  const cells = rulers.get(tracer) ?? [];
  rulers.set(tracer, cells);
  cells[size] ??= arrayCell(false, { table: new Array<Node>(size).fill(tracer.graph.number(0)) });
  tracer.flow.load(cells[size], index, true);
}
