// The methods of arrays. Most are in the prelude, and those here make arrays.
import { type Node, type TypedArrayName } from "../graph";
import { makeArray, makeList } from "./arrays";
import { itemOf, iterableOf, lengthOf } from "./elements";
import { call } from "./call";
import { dispatch } from "./slot";
import { withConstants } from "./texts";
import type { Tracer } from "./tracer";
import {
  itemsOf,
  listOf,
  native,
  numeric,
  readOnly,
  refuse,
  UNDEFINED,
  valueOf,
  type ArrayValue,
  type Group,
  type Resizing,
  isArray,
  type Value,
} from "./values";

const IN_PRELUDE =
  `at copyWithin every fill filter find findIndex findLast findLastIndex forEach includes indexOf
  lastIndexOf pop push reduce reverse set shift slice some sort splice toReversed toSorted unshift`.split(
    /\s+/,
  );
const OTHERS = "concat entries flat join keys length map values".split(" ");
const RESIZING = "pop push shift splice unshift".split(" ");
const SKIPPING = "every filter forEach map reduce some".split(" ");
/** A longer array is spread by a loop. */
const MOST_SPREAD = 32;

/** The items of an array whose length is fixed and, unless it is a list, short. */
export function fixedItems(tracer: Tracer, array: Value, most = MOST_SPREAD): Value[] | undefined {
  if (array.kind === "list") return itemsOf(array);
  const length = array.kind === "array" ? array.length().number : undefined;
  if (length === undefined || length > most) return undefined;
  tracer.spend(length);
  return Array.from({ length }, (_, at) => itemOf(tracer, array, tracer.graph.number(at)));
}

export function spreadItems(tracer: Tracer, value: Value): Value[] {
  return (
    fixedItems(tracer, iterableOf(tracer, value), Infinity) ??
    refuse("Only an array of fixed length can be spread here. Pass the array itself, or use a loop.")
  );
}

/** `Array.from(source, change)`, where the source has a length and may have elements. */
export function copyOf(tracer: Tracer, given: Value, change: Value, typed?: TypedArrayName): Value {
  const source = given.kind === "object" ? given : iterableOf(tracer, given);
  const element = (index: Node): Value => {
    const item = itemOf(tracer, source, index);
    if (change.kind === "undefined") return item;
    const value = call(tracer, change, [item, numeric(index), source]);
    return value.kind === "undefined" && source.kind !== "list"
      ? refuse("This function returns nothing. Add a return, or put an object in brackets: () => ({ x: 0 }).")
      : value;
  };
  if (source.kind === "list") {
    const start = tracer.graph.tick();
    return makeList(
      tracer,
      itemsOf(source).map((_, at) => element(tracer.graph.number(at))),
      start,
      typed,
    );
  }
  if (source.kind !== "object") return makeArray(tracer, lengthOf(tracer, source), { typed, element });
  const length = tracer.flow.make("floor", tracer.toNumber(valueOf(source.parts.get("length") ?? UNDEFINED)));
  return makeArray(
    tracer,
    length,
    change.kind === "undefined" ? { typed, blank: typed ? tracer.number(0) : UNDEFINED } : { typed, element },
  );
}

/** A new array with the elements of these, one after another. */
export function joined(tracer: Tracer, arrays: readonly Value[], bornAfter?: number): Value {
  const { flow, graph } = tracer;
  const fixed = arrays.map((array) => fixedItems(tracer, array));
  if (fixed.every((items) => items !== undefined)) return makeList(tracer, fixed.flat(), bornAfter);
  if (arrays.length === 1) return copyOf(tracer, arrays[0], UNDEFINED);
  const lengths = arrays.map((array) => lengthOf(tracer, array));
  const whole = makeArray(
    tracer,
    lengths.reduce((sum, length) => flow.make("add", sum, length)),
    { grows: true },
  );
  arrays.reduce((start, array, at) => {
    tracer.helper("set", whole, array, numeric(start));
    return flow.make("add", start, lengths[at]);
  }, graph.number(0));
  return whole;
}

/** An array that is worked out as it is read. */
function viewOf(tracer: Tracer, array: ArrayValue | Group, item: (index: Node) => Value): Value {
  if (array.kind !== "array") return listOf(itemsOf(array).map((_, at) => item(tracer.graph.number(at))));
  return {
    kind: "array",
    sites: [],
    depth: array.depth,
    length: array.length,
    at: (index) => readOnly(() => item(index)),
  };
}

/** Gives an array another length. What it gains is not yet set. */
export function resize(tracer: Tracer, array: Value, length: Node, way: Resizing): void {
  if (array.kind === "choice")
    return void dispatch(tracer, array, (each) => (resize(tracer, each, length, way), UNDEFINED), isArray);
  if (array.kind === "array" && array.resize) return array.resize(length, way);
  if ("sites" in array) tracer.lessons.resize(array.sites);
  refuse("This array keeps its length. Copy it first, with slice.");
}

export function arrayMember(tracer: Tracer, array: ArrayValue | Group, name: string): Value {
  const typed = array.kind === "array" ? array.typed : undefined;
  if (array.kind === "array" && array.isBare?.() && SKIPPING.includes(name))
    refuse(
      `${name} would pass over the elements that are not set. Make the array with new Array(n).fill(0).`,
    );
  if (typed && RESIZING.includes(name))
    refuse(`A typed array keeps its length, so it has no ${name}. Use a plain array.`);
  const item = (index: Node): Value => itemOf(tracer, array, index);
  const inPrelude = (args: readonly Value[]): Value => tracer.helper(name, array, ...args);
  switch (name) {
    case "length":
      return numeric(lengthOf(tracer, array));
    case "map":
      return native(([change = UNDEFINED]) => copyOf(tracer, array, change, typed));
    case "keys":
      return native(() => viewOf(tracer, array, numeric));
    case "values":
      return native(() => array);
    case "entries":
      return native(() => viewOf(tracer, array, (index) => listOf([numeric(index), item(index)])));
    case "concat":
    case "flat":
      return native((args) => {
        const parts = name === "flat" ? spreadItems(tracer, array) : [array, ...args];
        return joined(
          tracer,
          parts.map((part) => (part.kind === "array" || part.kind === "list" ? part : listOf([part]))),
        );
      });
    case "join":
      return native(([glue = tracer.text(",")]) =>
        withConstants(tracer, [glue, ...spreadItems(tracer, array)], (between, ...parts) =>
          parts.join(String(between)),
        ),
      );
    case "slice":
      return native((args) => {
        const ends = args.map((end) => (end.kind === "undefined" ? Infinity : tracer.toNumber(end).number));
        const isKnown =
          array.kind === "list" && ends.every((end) => end !== undefined) && args[0]?.kind !== "undefined";
        return isKnown ? makeList(tracer, itemsOf(array).slice(...ends)) : inPrelude(args);
      });
    case "sort":
    case "toSorted":
      return native((args) =>
        typed || args.length
          ? inPrelude(args)
          : refuse(`Without a function, ${name} puts 10 before 9. Write ${name}((a, b) => a - b).`),
      );
    case "push":
    case "unshift":
      return { ...native(inPrelude), spread: (items) => tracer.helper(`${name}All`, array, items) };
    default:
      return IN_PRELUDE.includes(name)
        ? native(inPrelude)
        : refuse(
            `Arrays in a pattern have no ${name}. Write a for loop, or use ${[...IN_PRELUDE, ...OTHERS].sort().join(", ")}.`,
          );
  }
}
