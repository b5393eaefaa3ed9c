// JavaScript's own names, as a pattern finds them.
import { nearest } from "../../../modules/text/fields";
import type { PureOp, TypedArrayName } from "../graph";
import { copyOf } from "./array-methods";
import { makeArray, makeList } from "./arrays";
import type { RandomStream } from "./inputs";
import { fieldsOf, member } from "./members";
import { Scope } from "./scope";
import { isText, withConstants } from "./texts";
import type { Tracer } from "./tracer";
import {
  boolean,
  isArray,
  listOf,
  native,
  numeric,
  objectOf,
  refuse,
  UNDEFINED,
  type FunctionValue,
  type Value,
} from "./values";

const TYPED_ARRAYS = "Int8 Uint8 Uint8Clamped Int16 Uint16 Int32 Uint32 Float32 Float64".split(" ");

export function namespace(name: string, parts: Record<string, Value>): Value {
  return {
    ...objectOf(
      parts,
      (key) => `${name} has no ${key} in a pattern. Did you mean ${nearest(key, Object.keys(parts))}?`,
    ),
    born: 0,
  };
}

function mathObject(tracer: Tracer, stream: RandomStream): Value {
  const { flow } = tracer;
  const gather = (op: PureOp, args: readonly Value[]): Value =>
    numeric(args.map((arg) => tracer.toNumber(arg)).reduce((all, node) => flow.make(op, all, node)));
  const squared = (value: Value): Value => numeric(flow.make("pow", tracer.toNumber(value), 2));
  const traced = (name: string, args: readonly Value[]): Value => {
    if (name === "min" || name === "max") return gather(name, args);
    if (name === "hypot") return tracer.helper("sqrt", gather("add", args.map(squared)));
    return tracer.helper(name, ...args);
  };
  const parts: Record<string, Value> = {};
  for (const name of Object.getOwnPropertyNames(Math).filter(
    (each) => each !== "f16round" && each !== "sumPrecise",
  )) {
    const own = Math[name as keyof Math] as number | ((...args: number[]) => number);
    const isExtreme = name === "min" || name === "max";
    const isVariadic = isExtreme || name === "hypot";
    parts[name] =
      typeof own === "number"
        ? tracer.number(own)
        : {
            ...native((args) => {
              const used = isVariadic ? args : args.slice(0, own.length);
              const fixed = used.flatMap((arg) => tracer.toNumber(arg).number ?? []);
              return fixed.length === used.length && (used.length > 0 || isVariadic)
                ? tracer.number(own(...fixed))
                : traced(name, used);
            }),
            spread: isExtreme ? (array) => tracer.helper(`${name}Of`, array) : undefined,
          };
  }
  return namespace("Math", { ...parts, random: native(() => stream.next()) });
}

function typedArray(tracer: Tracer, typed: TypedArrayName): FunctionValue {
  const from = ([source = UNDEFINED, change = UNDEFINED]: readonly Value[]): Value =>
    copyOf(tracer, source, change, typed);
  return {
    kind: "function",
    parts: new Map([
      ["from", native(from)],
      ["of", native((items) => from([listOf(items)]))],
    ]),
    call: () => refuse("Write new before this."),
    construct: ([source = tracer.number(0)]) =>
      from([source.kind === "number" ? objectOf({ length: source }) : source]),
  };
}

function plainArray(tracer: Tracer): FunctionValue {
  const call = (args: readonly Value[]): Value =>
    args.length === 1 && args[0].kind === "number"
      ? makeArray(tracer, args[0].node, { blank: UNDEFINED, hasHoles: true })
      : makeList(tracer, args);
  return {
    kind: "function",
    parts: new Map([
      ["from", native(([source = UNDEFINED, change = UNDEFINED]) => copyOf(tracer, source, change))],
      ["of", native((items) => makeList(tracer, items))],
      ["isArray", native(([value = UNDEFINED]) => boolean(tracer.is(value, isArray)))],
    ]),
    call,
    construct: call,
    filled: (value, args) =>
      args.length === 1 && args[0].kind === "number"
        ? makeArray(tracer, args[0].node, { element: () => value })
        : makeList(
            tracer,
            args.map(() => value),
          ),
  };
}

function objectObject(tracer: Tracer): Value {
  const listing = (item: (key: Value, value: Value) => Value): Value =>
    native(([object = UNDEFINED]) =>
      makeList(
        tracer,
        fieldsOf(tracer, object).map(([key, value]) => item(tracer.text(key), value)),
      ),
    );
  return namespace("Object", {
    freeze: native(([value = UNDEFINED]) => value),
    keys: listing((key) => key),
    values: listing((_, value) => value),
    entries: listing((key, value) => listOf([key, value])),
    assign: native(([target = UNDEFINED, ...sources]) => {
      for (const [key, value] of sources.flatMap((source) => fieldsOf(tracer, source)))
        member(tracer, target, key).set(value);
      return target;
    }),
  });
}

export function globalScope(tracer: Tracer, stream: RandomStream): Scope {
  const helper = (name: string): Value => native((args) => tracer.helper(name, ...args));
  const tests = { isNaN: helper("isNaN"), isFinite: helper("isFinite") };
  const limits = Object.getOwnPropertyNames(Number)
    .filter((name) => name === name.toUpperCase())
    .map((name) => [name, tracer.number(Number[name as keyof NumberConstructor] as number)] as const);
  const scope = new Scope(tracer.flow);
  const names: Record<string, Value> = {
    ...tests,
    ...Object.fromEntries(
      TYPED_ARRAYS.map((name) => [`${name}Array`, typedArray(tracer, `${name}Array` as TypedArrayName)]),
    ),
    undefined: UNDEFINED,
    NaN: tracer.number(NaN),
    Infinity: tracer.number(Infinity),
    Math: mathObject(tracer, stream),
    Array: plainArray(tracer),
    Object: objectObject(tracer),
    Boolean: native(([value = UNDEFINED]) => boolean(tracer.truth(value))),
    String: native((args) => withConstants(tracer, args, String)),
    parseInt: native(([text = UNDEFINED, base = UNDEFINED]) =>
      isText(text)
        ? withConstants(tracer, [text, base], (own, radix) => parseInt(String(own), Number(radix)))
        : refuse("parseInt is for strings. Use Math.trunc."),
    ),
    Number: {
      ...native(([value = UNDEFINED]) =>
        isText(value) ? withConstants(tracer, [value], Number) : numeric(tracer.toNumber(value)),
      ),
      parts: new Map([...Object.entries({ ...tests, isInteger: helper("isInteger") }), ...limits]),
    },
  };
  for (const [name, value] of Object.entries(names)) scope.names.set(name, value);
  return scope;
}
