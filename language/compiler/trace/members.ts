// Fields, elements, and the methods of arrays.
import { nearest } from "../../../modules/text/fields";
import { checkIndex, makeArray, makeList, pickItem } from "./arrays";
import { dispatch } from "./slot";
import { Retrace, type Tracer } from "./tracer";
import {
  adviceOnFields,
  isGroup,
  itemsOf,
  nameOfKind,
  native,
  numeric,
  readOnly,
  refuse,
  toNumber,
  UNDEFINED,
  valueOf,
  type ArrayValue,
  type Group,
  type Place,
  type Value,
} from "./values";

const CHANNELS = new Map<string, "red" | "green" | "blue">([
  ["r", "red"],
  ["g", "green"],
  ["b", "blue"],
]);
/** Those that the prelude has. */
const ARRAY_METHODS =
  "at copyWithin every fill findIndex forEach includes indexOf reduce reverse set some".split(" ");
const SKIPPING_METHODS = "every forEach map reduce some".split(" ");
const HOLDS_NUMBERS =
  "An array that starts empty can hold only numbers. Make it with new Array(n).fill(BLACK), or with Array.from({ length: n }, () => ...).";
const RESIZING_METHODS = ["push", "pop", "shift", "unshift", "splice"];

export function call(tracer: Tracer, callee: Value, args: readonly Value[]): Value {
  if (callee.kind === "choice") return dispatch(tracer, callee, (option) => call(tracer, option, args));
  if (callee.kind !== "function") {
    const advice =
      callee.kind === "object" ? adviceOnFields(callee) : "Check the name, or remove the brackets.";
    refuse(`This is ${nameOfKind(callee)}, not a function. ${advice}`);
  }
  return callee.constructs ? refuse("Write new before this.") : callee.call(args);
}

/** The named parts of a value, for spreading. */
export function fieldsOf(tracer: Tracer, value: Value): [string, Value][] {
  if (value.kind !== "object" && value.kind !== "color")
    refuse(`Only an object can be spread here, and this is ${nameOfKind(value)}. List the fields.`);
  const keys = value.kind === "object" ? value.parts.keys() : CHANNELS.keys();
  return [...keys].map((key) => [key, member(tracer, value, tracer.text(key)).get()]);
}

/** The items of an array whose length is fixed. */
export function spreadItems(tracer: Tracer, value: Value): Value[] {
  if (value.kind === "list") return itemsOf(value);
  const length = value.kind === "array" ? value.length.number : undefined;
  if (length === undefined)
    refuse(
      "Only an array of fixed length can be spread. Use a loop, or Array.from({ length: n }, (_, i) => ...).",
    );
  tracer.spend(length);
  return Array.from({ length }, (_, at) => member(tracer, value, tracer.number(at)).get());
}

/** `Array.from(source, change)`, where the source has a length and may have elements. */
export function copyOf(tracer: Tracer, source: Value, change: Value, typed?: ArrayValue["typed"]): Value {
  const element = (index: Value): Value => {
    const item = source.kind === "object" ? UNDEFINED : member(tracer, source, index).get();
    return change.kind === "undefined" ? item : call(tracer, change, [item, index, source]);
  };
  if (source.kind === "list" && !typed) {
    const start = tracer.graph.tick();
    return makeList(
      tracer,
      itemsOf(source).map((_, at) => element(tracer.number(at))),
      tracer.at,
      start,
    );
  }
  const length = toNumber(member(tracer, source, tracer.text("length")).get());
  return makeArray(tracer, tracer.flow.make("floor", length), typed, (index) => {
    const value = element(numeric(index));
    if (value.kind === "undefined" && change.kind !== "undefined")
      refuse("This function returns nothing. Add a return, or put an object in brackets: () => ({ x: 0 }).");
    return value;
  });
}

function arrayMember(tracer: Tracer, array: ArrayValue | Group, name: string): Value {
  if (name === "length")
    return array.kind === "array" ? numeric(array.length) : tracer.number(array.parts.size);
  if (array.kind === "array" && array.isSparse && SKIPPING_METHODS.includes(name))
    refuse(
      `${name} would pass over the elements that are not set. Make the array with new Array(n).fill(0).`,
    );
  if (name === "map")
    return native(([change = UNDEFINED]) =>
      copyOf(tracer, array, change, array.kind === "array" ? array.typed : undefined),
    );
  if (ARRAY_METHODS.includes(name)) return native((args) => tracer.helper(name, array, ...args));
  if (RESIZING_METHODS.includes(name))
    refuse(
      `Arrays keep their length, so they have no ${name}. Make it whole at the top level, with Array.from({ length: n }, (_, i) => ...), and assign to its elements.`,
    );
  return refuse(
    `Arrays in a pattern have no ${name}. Write a for loop, or use length, map, ${ARRAY_METHODS.join(", ")}.`,
  );
}

function partOf(tracer: Tracer, group: Group, key: string): Place {
  const part = group.parts.get(key);
  if (part?.kind === "place") return part;
  if (!part && group.missing) refuse(group.missing(key));
  return {
    kind: "place",
    get: () => part ?? UNDEFINED,
    set() {
      if (!part)
        refuse(
          group.kind === "list"
            ? "This index is past the end, and arrays cannot grow. Make it at its full length: new Array(n).fill(0)."
            : `This object has no field ${key}. Give it one where it is made.`,
        );
      return demandChange(tracer, group);
    },
  };
}

function demandChange(tracer: Tracer, group: Group): never {
  const news = group.sites.filter((site) => !tracer.lessons.changing.has(site));
  for (const site of news) tracer.lessons.changing.add(site);
  if (news.length) throw new Retrace();
  return refuse(
    group.born === undefined
      ? "This cannot be assigned. Copy it to a variable with let, and change that."
      : "An object whose fields are assigned cannot be replaced whole. Set its fields one by one.",
  );
}

function elementOf(tracer: Tracer, array: ArrayValue | Group, key: Value): Place {
  const index = toNumber(key);
  if (array.kind === "array") {
    const element = array.at(index);
    if (element.kind === "place" && array.hasHoles)
      return {
        ...element,
        set: (value) => (value.kind === "number" ? element.set(value) : refuse(HOLDS_NUMBERS)),
      };
    if (element.kind === "place") return element;
    return readOnly(
      () => element,
      "An object whose fields are assigned cannot be replaced whole. Set its fields one by one.",
    );
  }
  if (index.number !== undefined) return partOf(tracer, array, String(index.number));
  const { flow, graph } = tracer;
  return {
    kind: "place",
    get: () => pickItem(tracer, array, index),
    set(value) {
      if (!array.parts.size) partOf(tracer, array, "0").set(value);
      checkIndex(tracer, array, index);
      for (const at of array.parts.keys())
        flow.branch(
          flow.make("eq", index, graph.number(Number(at))),
          () => partOf(tracer, array, at).set(value),
          () => undefined,
        );
    },
  };
}

export const isChanging = (key: Value): boolean =>
  (key.kind === "text" ? key.node : toNumber(key)).number === undefined;

/** An object's fields as a list, and the index of the one that a changing key names, or -1. */
export function asIndexed(tracer: Tracer, object: Value, key: Value): [Group, Value] {
  const { flow, graph } = tracer;
  const isText = key.kind === "text";
  const given = isText ? key.node : toNumber(key);
  const fields = object.kind === "object" && key.kind !== "boolean" ? [...object.parts] : [];
  const named = fields.filter(([name]) => isText || String(Number(name)) === name);
  if (object.kind !== "object" || !named.length)
    refuse(`This is ${nameOfKind(object)}, which has nothing at such an index. Use an array, or a switch.`);
  const index = named.reduce((rest, [name], at) => {
    const own = isText ? tracer.text(name).node : graph.number(Number(name));
    return flow.make("select", flow.make("eq", given, own), graph.number(at), rest);
  }, graph.number(-1));
  const parts = new Map(named.map(([, part], at) => [String(at), part]));
  return [{ kind: "list", parts, sites: object.sites, born: object.born }, numeric(index)];
}

/** `object[key]`, and so `object.key`. */
export function member(tracer: Tracer, object: Value, key: Value): Place {
  if (object.kind === "choice")
    return {
      kind: "place",
      get: () => dispatch(tracer, object, (option) => member(tracer, option, key).get()),
      set: (value) =>
        void dispatch(tracer, object, (option) => (member(tracer, option, key).set(value), UNDEFINED)),
    };
  const isArray = object.kind === "array" || object.kind === "list";
  if (isArray && key.kind !== "text") return elementOf(tracer, object, key);
  if (isChanging(key)) return elementOf(tracer, ...asIndexed(tracer, object, key));
  const name = key.kind === "text" ? tracer.knownText(key, "A field's name") : String(toNumber(key).number);
  if (isArray)
    return readOnly(
      () => arrayMember(tracer, object, name),
      `An array's ${name} cannot be assigned. Arrays keep their length.`,
    );
  if (isGroup(object)) return partOf(tracer, object, name);
  if (object.kind === "color") {
    const channel = CHANNELS.get(name) ?? refuse(`A colour has no ${name}. It has r, g and b.`);
    return readOnly(
      () => numeric(tracer.flow.make(channel, object.node)),
      "A colour never changes. Make another with rgb.",
    );
  }
  const known = object.kind === "function" ? object.parts : undefined;
  const part = known?.get(name);
  if (part) return readOnly(() => valueOf(part), "This cannot be assigned. Use a variable of your own.");
  const advice = known
    ? `Did you mean ${nearest(name, [...known.keys()])}?`
    : "Only objects, arrays and colours have fields.";
  return refuse(`This is ${nameOfKind(object)}, which has no ${name} in a pattern. ${advice}`);
}
