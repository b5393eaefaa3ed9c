// Lists whose items never change, read at an index that does.
import { arrayCell, SETUP, type Cell, type Node } from "../graph";
import { dispatch } from "./slot";
import { Table } from "./table";
import type { Tracer } from "./tracer";
import {
  choiceOf,
  isAbsent,
  isGroup,
  isScalar,
  itemsOf,
  listOf,
  valueOf,
  type ArrayValue,
  type Group,
  type Owner,
  type Value,
} from "./values";

/** Lists of one length, up to this, are rows of a table with a column for each place. */
const LONGEST_TUPLE = 4;
/** The widest spread of keys that is worth a table. */
const MOST_SPREAD = 400;
/** With more changing objects than this, a list is better in memory. */
const MOST_BRANCHES = 3;

export function isConstant(value: Value): boolean {
  if (isScalar(value)) return value.node.op === "constant";
  return isGroup(value) ? value.born === undefined && itemsOf(value).every(isConstant) : isAbsent(value);
}

const numbersCell = ({ graph }: Tracer, numbers: readonly number[]): Cell =>
  arrayCell(false, { table: numbers.map((number) => graph.number(number)) });

type Reader = (index: Node) => Value;

/** Long or uneven lists lie end to end in one table, and each is then held as its number. */
function rowsReader(tracer: Tracer, lists: readonly Group[]): Reader {
  const { flow } = tracer;
  const read = readerOf(tracer, lists.flatMap(itemsOf));
  const sizes = lists.map(({ parts }) => parts.size);
  let end = 0;
  const [starts, lengths] = [sizes.map((size) => (end += size) - size), sizes].map((numbers) =>
    numbersCell(tracer, numbers),
  );
  const isEven = sizes.every((size) => size === sizes[0]);
  const sites = lists.flatMap((list) => list.sites);
  const owner: Owner = {
    family: "array",
    depth: SETUP,
    sites,
    at(row): ArrayValue {
      const length = (): Node => (isEven ? tracer.graph.number(sizes[0]) : flow.load(lengths, row));
      const get = (index: Node, isLenient = false): Value =>
        read(flow.make(isLenient ? "ifWithin" : "within", index, length(), flow.load(starts, row)));
      return {
        kind: "array",
        sites,
        depth: SETUP,
        element: { owner, index: row },
        length,
        at: (index, isLenient) => ({
          kind: "place",
          get: () => get(index, isLenient),
          set: () => tracer.lessons.pool(sites),
        }),
      };
    },
  };
  // Where it is read leniently, the row must still be one of them.
  return (index) => owner.at(flow.load(numbersCell(tracer, [...lists.keys()]), index));
}

/** Objects with the same fields are read field by field, so that a list in a field can be a row too. */
function fieldsReader(tracer: Tracer, groups: readonly Group[]): Reader {
  const [{ kind, prototype, parts }] = groups;
  const sites = groups.flatMap((group) => group.sites);
  const readers = [...parts.keys()].map(
    (key) =>
      [
        key,
        readerOf(
          tracer,
          groups.map((group) => valueOf(group.parts.get(key) as Value)),
        ),
      ] as const,
  );
  return (index) => ({
    kind,
    prototype,
    sites,
    depth: Infinity,
    parts: new Map(readers.map(([key, read]) => [key, read(index)])),
  });
}

function readerOf(tracer: Tracer, items: readonly Value[]): Reader {
  tracer.spend(items.length);
  const [first] = items;
  const groups = items.filter(isGroup).filter(({ kind }) => kind === first.kind);
  if (first && isGroup(first) && groups.length === items.length) {
    const keys = [...first.parts.keys()];
    const areAlike = groups.every(
      ({ parts, prototype }) =>
        prototype === first.prototype && parts.size === keys.length && keys.every((key) => parts.has(key)),
    );
    if (first.kind === "list" && !(areAlike && keys.length <= LONGEST_TUPLE))
      return rowsReader(tracer, groups);
    if (areAlike) return fieldsReader(tracer, groups);
  }
  const table = new Table(tracer, { depth: tracer.flow.depth, listed: items.length });
  if (tracer.isLoose && first?.kind === "number") table.expect(tracer.number(0));
  items.forEach((item, at) => table.fill(tracer.graph.number(at), item));
  return (index) => table.at(index).get();
}

const readers = new WeakMap<Group, Reader | undefined>();
const rulers = new WeakMap<Tracer, Cell[]>();

/** The index, once the engine has checked it by loading from an array as long as the list. */
export function checkedIndex(tracer: Tracer, { parts: { size } }: Group, index: Node): Node {
  const cells = rulers.get(tracer) ?? [];
  rulers.set(tracer, cells);
  cells[size] ??= numbersCell(tracer, [...new Array<number>(size).keys()]);
  return tracer.flow.load(cells[size], index, true);
}

/** The item of a list at an index that is known only when the pattern runs. */
export function pickItem(tracer: Tracer, list: Group, index: Node): Value {
  const items = itemsOf(list);
  if (!items.length) return choiceOf(checkedIndex(tracer, list, index), []);
  if (!readers.has(list)) readers.set(list, isConstant(list) ? readerOf(tracer, items) : undefined);
  const read = readers.get(list);
  if (read) return read(index);
  const isChanging = (item: Value): boolean =>
    item.kind === "array" || (isGroup(item) && item.born !== undefined);
  if (list.depth === SETUP && items.filter(isChanging).length > MOST_BRANCHES)
    tracer.lessons.change(list.sites);
  const arrays = items.filter((item) => item.kind === "array" || item.kind === "list");
  if (list.depth === SETUP && arrays.length > MOST_BRANCHES)
    tracer.lessons.pool(arrays.flatMap((array) => ("sites" in array ? array.sites : [])));
  const which = checkedIndex(tracer, list, index);
  const [first] = items;
  if (isScalar(first) && first.kind !== "text" && items.every(({ kind }) => kind === first.kind))
    return {
      kind: first.kind,
      node: tracer.pick(
        which,
        items.filter(isScalar).map(({ node }) => node),
      ),
    };
  const choice = { kind: "choice" as const, which, options: items };
  return items.some(({ kind }) => kind === "choice")
    ? dispatch(tracer, choice, (item) => item)
    : choiceOf(which, items);
}

/** Where a number is among these whole numbers, or -1. */
export function positionAmong(tracer: Tracer, node: Node, numbers: readonly number[]): Node {
  const { flow } = tracer;
  const low = Math.min(...numbers);
  const spread = Math.max(...numbers) - low + 1;
  if (numbers.length <= MOST_BRANCHES || spread > MOST_SPREAD || !numbers.every(Number.isInteger))
    return numbers.reduce(
      (rest, number, at) => flow.make("select", flow.make("eq", node, number), at, rest),
      tracer.graph.number(-1),
    );
  const places = Array.from({ length: spread }, (_, at) => numbers.indexOf(low + at) + 1);
  const index = flow.make("ifWithin", flow.make("sub", node, low), spread, 0);
  return flow.make("sub", flow.load({ ...numbersCell(tracer, places), startsAtZero: true }, index), 1);
}

/** What `meaning` gives for whichever string the value is when the pattern runs. */
export function forEachText(tracer: Tracer, text: Value, meaning: (text: string) => Value): Value {
  const known = tracer.textOf(text);
  if (known !== undefined || !isScalar(text)) return meaning(known ?? tracer.knownText(text, "This"));
  const texts = text.texts ?? [];
  const codes = texts.map((each) => tracer.text(each).node.number as number);
  // A letter from a control may be none of those expected, and is then taken as the first.
  return pickItem(
    tracer,
    listOf(texts.map(meaning)),
    tracer.flow.make("max", positionAmong(tracer, text.node, codes), 0),
  );
}
