// `object.key` and `object[key]`, for every kind of value.
import { nearest } from "../../../modules/text/fields";
import { arrayMember } from "./array-methods";
import { elementOf, fieldByKey } from "./elements";
import { partOf } from "./objects";
import { dispatch } from "./slot";
import { isText, lettersOf, textMember } from "./texts";
import type { Tracer } from "./tracer";
import {
  isAbsent,
  isArray,
  nameOfKind,
  native,
  numeric,
  readOnly,
  refuse,
  UNDEFINED,
  type Place,
  type Value,
} from "./values";

const CHANNELS = new Map<string, "red" | "green" | "blue">([
  ["r", "red"],
  ["g", "green"],
  ["b", "blue"],
]);

/** The named parts of a value, for spreading. */
export function fieldsOf(tracer: Tracer, value: Value): [string, Value][] {
  const model =
    value.kind === "choice" ? (value.options.find((option) => !isAbsent(option)) ?? UNDEFINED) : value;
  if (isAbsent(model)) return [];
  if (model.kind !== "object" && model.kind !== "color")
    refuse(`An object is needed here, but this is ${nameOfKind(value)}. List the fields.`);
  const keys = model.kind === "object" ? model.parts.keys() : CHANNELS.keys();
  return [...keys].map((key) => [key, member(tracer, value, key).get()]);
}

/** Traces `use` for each thing that the value may be, of those that have members. */
export function forEachOption(tracer: Tracer, value: Value, use: (option: Value) => Value): Value {
  if (value.kind !== "choice") return use(value);
  tracer.requirePresent(value);
  return dispatch(tracer, value, use, tracer.isLoose ? isArray : (option) => !isAbsent(option));
}

function byKey(tracer: Tracer, object: Value, key: Value): Place {
  if (key.kind === "choice" && key.options.some(isText))
    return {
      kind: "place",
      get: () => forEachOption(tracer, key, (option) => member(tracer, object, option).get()),
      set: (value) =>
        void forEachOption(tracer, key, (option) => (member(tracer, object, option).set(value), UNDEFINED)),
    };
  const name = tracer.textOf(key);
  if (name !== undefined) return member(tracer, object, name);
  if (key.kind === "text") return fieldByKey(tracer, object, key);
  if (isText(object)) return member(tracer, lettersOf(tracer, object), key);
  const index = tracer.isLoose ? tracer.flow.make("or", tracer.toNumber(key), 0) : tracer.toNumber(key);
  if (object.kind === "array" || object.kind === "list") return elementOf(tracer, object, index);
  return index.number === undefined
    ? fieldByKey(tracer, object, key)
    : member(tracer, object, String(index.number));
}

export function member(tracer: Tracer, object: Value, key: Value | string): Place {
  if (object.kind === "choice")
    return {
      kind: "place",
      get: () => forEachOption(tracer, object, (option) => member(tracer, option, key).get()),
      set: (value) =>
        void forEachOption(tracer, object, (option) => (member(tracer, option, key).set(value), UNDEFINED)),
    };
  if (isAbsent(object) || (tracer.isLoose && object.kind === "number")) {
    const stop = (): Value =>
      tracer.stopAtAbsent(
        `This is ${nameOfKind(object)}, which has no fields or elements. Check that it has been given a value.`,
      );
    return { kind: "place", get: stop, set: stop };
  }
  if (typeof key !== "string") return byKey(tracer, object, key);
  if (isText(object)) return readOnly(() => textMember(tracer, object, key), "A string never changes.");
  if (object.kind === "object") return partOf(tracer, object, key);
  if (object.kind === "array" || object.kind === "list") {
    const ownMethod = tracer.isLoose && key !== "length" ? tracer.looseMethods?.parts.get(key) : undefined;
    return {
      kind: "place",
      get: () =>
        ownMethod?.kind === "function"
          ? native((args) => ownMethod.call([object, ...args]))
          : arrayMember(tracer, object, key),
      set: (value) =>
        void (key === "length"
          ? tracer.helper("setLength", object, value)
          : refuse(`An array's ${key} cannot be assigned.`)),
    };
  }
  if (object.kind === "color") {
    const channel = CHANNELS.get(key) ?? refuse(`A colour has no ${key}. It has r, g and b.`);
    return readOnly(
      () => numeric(tracer.flow.make(channel, object.node)),
      "A colour never changes. Make another with rgb.",
    );
  }
  const known = object.kind === "function" ? object.parts : undefined;
  const part = known?.get(key);
  if (part)
    return part.kind === "place"
      ? part
      : readOnly(() => part, "This cannot be assigned. Use a variable of your own.");
  const advice = known?.size
    ? `Did you mean ${nearest(key, [...known.keys()])}?`
    : "Only objects, arrays, strings and colours have fields.";
  return refuse(`This is ${nameOfKind(object)}, which has no ${key} in a pattern. ${advice}`);
}
