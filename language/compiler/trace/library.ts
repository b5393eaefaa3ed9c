// What a pattern finds ready: JavaScript's own names, and the module pixelwire/pattern.
import type { AnyNode } from "acorn";
import { nearest } from "../../../modules/text/fields";
import * as api from "../../api/index";
import { FRAME, SETUP, type PureOp, type TypedArrayName } from "../graph";
import { Source } from "../source";
import { makeArray, makeList, typedTable } from "./arrays";
import { readHex, type Controls } from "./controls";
import { hoist } from "./declarations";
import { engineInput, type RandomStream } from "./inputs";
import { call, copyOf } from "./members";
import { PRELUDE, PRELUDE_FILE } from "./prelude";
import { Scope } from "./scope";
import { COLOR_MAKERS } from "./simplify";
import { executeAll } from "./statements";
import type { Tracer } from "./tracer";
import {
  boolean,
  colored,
  listOf,
  native,
  numeric,
  objectOf,
  refuse,
  toNumber,
  UNDEFINED,
  valueOf,
  type FunctionValue,
  type Value,
} from "./values";

/** The engine's operations as functions: "n" is a number, "c" a colour, and a digit a number's default. */
// prettier-ignore
const SIGNATURES: Partial<Record<PureOp, string>> = {
  abs: "n", floor: "n", fract: "n", sqrt: "n", sin: "n", cos: "n", exp2: "n", log2: "n", fround: "n", clz: "n",
  wave: "n", triangle: "n", ease: "n", random: "n", mod: "nn", pow: "nn", atan2: "nn", imul: "nn", min: "nn", max: "nn",
  clamp: "n01", noise: "n00", rgb: "nnn", hsv: "nnn", mixColors: "ccn", addColors: "cc", scaleColor: "cn",
};

const TYPED_ARRAYS = [
  "Int8",
  "Uint8",
  "Uint8Clamped",
  "Int16",
  "Uint16",
  "Int32",
  "Uint32",
  "Float32",
  "Float64",
];

let prelude: Source | undefined;

function operation(tracer: Tracer, op: PureOp, signature: string): Value {
  const needed = signature.replace(/\d/g, "").length;
  return native((args) => {
    if (args.length < needed)
      refuse(
        `${op} needs ${needed} argument${needed > 1 ? "s" : ""}, and has ${args.length}. Add what is missing.`,
      );
    const operands = [...signature].map((letter, at) => {
      const given = args[at] ?? UNDEFINED;
      if (letter === "c") return tracer.toColor(given);
      return letter !== "n" && given.kind === "undefined"
        ? tracer.graph.number(Number(letter))
        : toNumber(given);
    });
    return (COLOR_MAKERS.includes(op) ? colored : numeric)(tracer.flow.make(op, ...operands));
  });
}

function namespace(name: string, parts: Record<string, Value>): Value {
  return objectOf(
    parts,
    (key) => `${name} has no ${key} in a pattern. Did you mean ${nearest(key, Object.keys(parts))}?`,
  );
}

function mathObject(tracer: Tracer, stream: RandomStream): Value {
  const { flow, graph } = tracer;
  const gather = (op: PureOp, args: readonly Value[]): Value =>
    numeric(args.map(toNumber).reduce((all, node) => flow.make(op, all, node)));
  const squared = (value: Value): Value => numeric(flow.make("pow", toNumber(value), graph.number(2)));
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
    if (typeof own === "number") parts[name] = tracer.number(own);
    else
      parts[name] = native((args) => {
        const isVariadic = ["min", "max", "hypot"].includes(name);
        const used = isVariadic ? args : args.slice(0, own.length);
        const fixed = used.flatMap((arg) => toNumber(arg).number ?? []);
        return fixed.length === used.length && (used.length > 0 || isVariadic)
          ? tracer.number(own(...fixed))
          : traced(name, used);
      });
  }
  return namespace("Math", { ...parts, random: native(() => stream.next()) });
}

function typedArray(tracer: Tracer, typed: TypedArrayName): FunctionValue {
  const from = ([source = UNDEFINED, change = UNDEFINED]: readonly Value[]): Value =>
    (source.kind === "list" && change === UNDEFINED ? typedTable(tracer, typed, source) : undefined) ??
    copyOf(tracer, source, change, typed);
  return {
    kind: "function",
    constructs: true,
    parts: new Map([
      ["from", native(from)],
      ["of", native((items) => from([listOf(items)]))],
    ]),
    call: ([source = tracer.number(0)]) =>
      source.kind === "number"
        ? makeArray(tracer, tracer.flow.make("floor", source.node), typed)
        : from([source]),
  };
}

function plainArray(tracer: Tracer): FunctionValue {
  const filled = (value: Value, [length = UNDEFINED, ...more]: readonly Value[]): Value => {
    if (length.kind !== "number" || more.length)
      refuse("Write the array in square brackets, or as new Array(n).fill(0).");
    return makeArray(tracer, length.node, undefined, () => value);
  };
  const sparse = (args: readonly Value[]): Value => {
    const array = filled(UNDEFINED, args);
    return array.kind === "array"
      ? { ...array, isSparse: true }
      : refuse("This array has nothing in it. Make it with new Array(n).fill(0).");
  };
  const from = native(([source = UNDEFINED, change = UNDEFINED]) => copyOf(tracer, source, change));
  const of = native((items) => makeList(tracer, items, tracer.at));
  return {
    kind: "function",
    constructs: false,
    parts: new Map([
      ["from", from],
      ["of", of],
    ]),
    call: sparse,
    filled,
  };
}

function globalScope(tracer: Tracer, stream: RandomStream): Scope {
  const helper = (name: string): Value => native((args) => tracer.helper(name, ...args));
  const tests = { isNaN: helper("isNaN"), isFinite: helper("isFinite") };
  const limits = Object.getOwnPropertyNames(Number)
    .filter((name) => name === name.toUpperCase())
    .map((name) => [name, tracer.number(Number[name as keyof NumberConstructor] as number)] as const);
  const scope = new Scope();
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
    Object: objectOf(
      { freeze: native(([value = UNDEFINED]) => value) },
      (key) => `A pattern has no Object.${key}. Name each field, or keep the values in an array.`,
    ),
    Boolean: native(([value = UNDEFINED]) => boolean(tracer.truth(value))),
    Number: {
      ...native(([value = UNDEFINED]) => numeric(toNumber(value))),
      parts: new Map([...Object.entries({ ...tests, isInteger: helper("isInteger") }), ...limits]),
    },
  };
  for (const [name, value] of Object.entries(names)) scope.names.set(name, value);
  return scope;
}

/** Loads the prelude, and gives the scope around every file and the exports of pixelwire/pattern. */
export function openLibrary(
  tracer: Tracer,
  controls: Controls,
  stream: RandomStream,
): { globals: Scope; exports: Map<string, Value> } {
  const { flow, graph } = tracer;
  const { tree } = (prelude ??= new Source(PRELUDE_FILE, PRELUDE));
  const globals = globalScope(tracer, stream);
  const scope = new Scope(globals, { owner: tree });
  for (const [op, signature] of Object.entries(SIGNATURES))
    scope.names.set(op, operation(tracer, op as PureOp, signature));
  scope.names.set(
    "nextRandom",
    native(() => stream.next()),
  );
  scope.names.set(
    "uptime",
    native(() => (flow.section === SETUP ? tracer.number(0) : numeric(engineInput(tracer, "uptime", FRAME)))),
  );
  hoist(tracer, tree.body, scope);
  executeAll(tracer, tree.body, scope);
  tracer.helper = (name, ...args) => call(tracer, valueOf(scope.find(name)), args);

  const palettes = Object.entries(api.PALETTES).map(([name, stops]) => [
    name,
    listOf(stops.map((stop) => tracer.text(stop))),
  ]);
  const own: Partial<Record<string, Value>> = {
    BLACK: colored(graph.color(api.BLACK)),
    WHITE: colored(graph.color(api.WHITE)),
    PALETTES: namespace("PALETTES", Object.fromEntries(palettes)),
    pixelCount: numeric(engineInput(tracer, "pixelCount")),
    width: numeric(engineInput(tracer, "width")),
    height: numeric(engineInput(tracer, "height")),
    random: native(([limit]) => {
      // `Array.from(list, random)` passes arguments too, and means nothing by them.
      const { at } = tracer as { at: AnyNode };
      if (
        limit &&
        at.type === "CallExpression" &&
        at.callee.type === "Identifier" &&
        at.callee.name === "random"
      )
        tracer.warnings.set(
          at,
          "random takes no arguments, and gives 0 up to 1. Write randomBetween(low, high).",
        );
      return stream.next();
    }),
    hex: native(([text = UNDEFINED]) => colored(graph.color(readHex(tracer, text)))),
  };
  for (const name of ["slider", "toggle", "colorPicker", "palette", "gradient"] as const)
    own[name] = native((args) => controls[name](args));
  return {
    globals,
    exports: new Map(Object.keys(api).map((name) => [name, own[name] ?? valueOf(scope.find(name))])),
  };
}
