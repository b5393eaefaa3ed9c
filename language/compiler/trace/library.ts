// The module pixelwire/pattern, and the engine's operations from which the prelude makes the rest of it.
import type { AnyNode } from "acorn";
import * as api from "../../api/index";
import { FRAME, SETUP, type PureOp } from "../graph";
import { Source } from "../source";
import { resize } from "./array-methods";
import { makeArray } from "./arrays";
import { call } from "./call";
import { glyphOf, openSurface } from "./canvas";
import { readColor, type Controls } from "./controls";
import { hoist } from "./declarations";
import { globalScope, namespace } from "./globals";
import { engineInput, type RandomStream } from "./inputs";
import { PRELUDE } from "./prelude";
import { Scope } from "./scope";
import { startingSetting } from "./settings";
import { COLOR_MAKERS } from "./simplify";
import { executeAll } from "./statements";
import type { Tracer } from "./tracer";
import {
  colored,
  listOf,
  native,
  numeric,
  refuse,
  UNDEFINED,
  valueOf,
  type Place,
  type Value,
} from "./values";

/** The engine's operations as functions: "n" is a number, "c" a colour, and a digit a number's default. */
// prettier-ignore
const SIGNATURES: Partial<Record<PureOp, string>> = {
  abs: "n", floor: "n", fract: "n", sqrt: "n", sin: "n", cos: "n", exp2: "n", log2: "n", fround: "n", clz: "n",
  wave: "n", triangle: "n", ease: "n", random: "n", mod: "nn", pow: "nn", atan2: "nn", imul: "nn", min: "nn", max: "nn",
  clamp: "n01", noise: "n00", rgb: "nnn", hsv: "nnn", mixColors: "ccn", addColors: "cc", scaleColor: "cn",
  ifWithin: "nnn", entry: "nn", pair: "nn", fact: "n", place: "nn", perlinAxis: "nnn", perlin: "ccc",
};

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
      return letter !== "n" && given.kind === "undefined" ? Number(letter) : tracer.toNumber(given);
    });
    return (COLOR_MAKERS.includes(op) ? colored : numeric)(tracer.flow.make(op, ...operands));
  });
}

/** What the prelude can do that a pattern cannot. */
function primitives(tracer: Tracer, controls: Controls, stream: RandomStream): Record<string, Value> {
  const { flow, graph } = tracer;
  const resizing = (way: "grows" | "shrinks"): Value =>
    native(([array, length]) => (resize(tracer, array, tracer.toNumber(length), way), array));
  const sizes = (["pixelCount", "width", "height"] as const).map((name) => [
    name,
    numeric(engineInput(tracer, name)),
  ]);
  return {
    ...Object.fromEntries(sizes),
    ...Object.fromEntries(
      Object.entries(SIGNATURES).map(([op, signature]) => [op, operation(tracer, op as PureOp, signature)]),
    ),
    nextRandom: native(() => stream.next()),
    uptime: native(() =>
      flow.section === SETUP ? tracer.number(0) : numeric(engineInput(tracer, "uptime", FRAME)),
    ),
    toColor: native(([color = UNDEFINED]) => colored(tracer.toColor(color))),
    codeOf: native(([letter]) => (letter.kind === "text" ? numeric(letter.node) : letter)),
    toNumber: native(([number = UNDEFINED]) => numeric(tracer.toNumber(number))),
    unfilledLike: native(([like, length]) =>
      makeArray(tracer, tracer.toNumber(length), { typed: like.kind === "array" ? like.typed : undefined }),
    ),
    zeros: native(([length]) => makeArray(tracer, tracer.toNumber(length), { blank: tracer.number(0) })),
    listUpTo: native(([capacity = UNDEFINED]) =>
      makeArray(tracer, graph.number(0), { capacity: flow.make("floor", tracer.toNumber(capacity)) }),
    ),
    grow: resizing("grows"),
    shrink: resizing("shrinks"),
    requireRoom: native(([test]) => (flow.require(tracer.truth(test), "full"), UNDEFINED)),
    namespace: native(([name, parts]) =>
      namespace(
        tracer.knownText(name, ""),
        Object.fromEntries(parts.kind === "object" ? (parts.parts as Map<string, Value>) : []),
      ),
    ),
    openSurface: native(() => openSurface(tracer)),
    glyphOf: native(([letter]) => glyphOf(tracer, letter)),
    startingSetting: native((args) => startingSetting(tracer, args)),
    startOf: native(([control]) => controls.startOf(control)),
    // Where nothing is NaN, a term with a factor of 0 can be left out.
    product: native((factors) => {
      const nodes = factors.map((factor) => tracer.toNumber(factor));
      return nodes.some(({ number }) => number === 0)
        ? tracer.number(0)
        : numeric(flow.make("mul", ...nodes));
    }),
    warn: native(([message]) => (tracer.warnings.set(tracer.at, tracer.knownText(message, "")), UNDEFINED)),
  };
}

/** Loads the prelude, and gives the scope around every file, the exports of pixelwire/pattern, and all of the prelude. */
export function openLibrary(
  tracer: Tracer,
  controls: Controls,
  stream: RandomStream,
): { globals: Scope; exports: Map<string, Value>; internals: Map<string, Value | Place> } {
  const { graph } = tracer;
  const { tree } = (prelude ??= new Source("<prelude>", PRELUDE, "ours"));
  const globals = globalScope(tracer, stream);
  const scope = new Scope(tracer.flow, globals, { owner: tree });
  for (const [name, value] of Object.entries(primitives(tracer, controls, stream)))
    scope.names.set(name, value);
  hoist(tracer, tree.body, scope);
  executeAll(tracer, tree.body, scope);
  tracer.helper = (name, ...args) => call(tracer, valueOf(scope.find(name)), args);

  const palettes = Object.entries(api.PALETTES).map(([name, stops]) => [
    name,
    { ...listOf(stops.map((stop) => tracer.text(stop))), depth: SETUP },
  ]);
  const own: Partial<Record<string, Value>> = {
    BLACK: colored(graph.color(api.BLACK)),
    WHITE: colored(graph.color(api.WHITE)),
    PALETTES: namespace("PALETTES", Object.fromEntries(palettes)),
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
    hex: native(([color = UNDEFINED]) => colored(readColor(tracer, color))),
  };
  for (const name of ["slider", "toggle", "colorPicker", "textInput", "palette", "gradient"] as const)
    own[name] = native((args) => controls[name](args));
  return {
    globals,
    exports: new Map(Object.keys(api).map((name) => [name, own[name] ?? valueOf(scope.find(name))])),
    internals: scope.names as Map<string, Value | Place>,
  };
}
