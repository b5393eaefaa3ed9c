// Strings. All that a pattern has are known when it is compiled, apart from those of its text controls.
import { SETUP, type Cell, type Node } from "../graph";
import { makeList } from "./arrays";
import { forEachText, pickItem } from "./constant-tables";
import type { Tracer } from "./tracer";
import {
  boolean,
  isScalar,
  listOf,
  native,
  numeric,
  readOnly,
  refuse,
  UNDEFINED,
  type ArrayValue,
  type Group,
  type Value,
} from "./values";

/** Those that give the same for the same string and arguments. */
const METHODS =
  `at charAt charCodeAt codePointAt concat endsWith includes indexOf lastIndexOf padEnd padStart repeat
  replace replaceAll slice split startsWith substring toLowerCase toUpperCase trim trimEnd trimStart`.split(
    /\s+/,
  );
/** The prelude has these, for an index that changes. */
const AT_AN_INDEX = ["at", "charAt", "charCodeAt", "codePointAt"];
/** What a control's letters are taken to be. The first stands for all others. */
const LATIN_1 = ["?", ...Array.from({ length: 224 }, (_, at) => String.fromCharCode(32 + at))];
const LONGEST_TEXT = 4096;

const BUILT_TEXT =
  "A pattern cannot build a string from a value that changes. Draw each part in turn: a canvas's text takes a number too, and gives the column after it.";

type Constant = string | number | boolean | undefined;

export const isText = (value: Value): boolean =>
  value.kind === "text" || (value.kind === "array" && value.isText === true);

function fromConstant(tracer: Tracer, value: Constant | string[]): Value {
  if (Array.isArray(value))
    return makeList(
      tracer,
      value.map((each) => tracer.text(each)),
    );
  if (typeof value === "string")
    return value.length > LONGEST_TEXT
      ? refuse(`A string may have ${LONGEST_TEXT} characters. Shorten it.`)
      : tracer.text(value);
  if (typeof value === "boolean") return boolean(tracer.graph.number(Number(value)));
  return value === undefined ? UNDEFINED : tracer.number(value);
}

/** What JavaScript gives for these values, each of which is fixed, or is one of the pattern's strings. */
export function withConstants(
  tracer: Tracer,
  [next, ...others]: readonly Value[],
  meaning: (...constants: Constant[]) => Constant | string[],
  before: readonly Constant[] = [],
): Value {
  const goOn = (constant: Constant): Value => withConstants(tracer, others, meaning, [...before, constant]);
  if (next?.kind === "text") return forEachText(tracer, next, goOn);
  if (next?.kind === "undefined") return goOn(undefined);
  if (next) {
    const number = isScalar(next) ? next.node.number : undefined;
    return goOn(number === undefined ? refuse(BUILT_TEXT) : next.kind === "boolean" ? number === 1 : number);
  }
  let result: Constant | string[];
  try {
    result = meaning(...before);
  } catch (error) {
    refuse(`${(error as Error).message}. Check the arguments.`);
  }
  return fromConstant(tracer, result);
}

const letterLists = new WeakMap<Node, Group>();

/** The UTF-16 code units of a string, as an array of strings. With `whole`, a pair of surrogates is one. */
export function lettersOf(tracer: Tracer, text: Value, whole = false): Value {
  if (text.kind === "array") return { ...text, isText: false };
  return forEachText(tracer, text, (each) => {
    const letters = whole ? [...each] : each.split("");
    const { node } = tracer.text(each);
    const list = letterLists.get(node);
    if (list?.parts.size === letters.length) return list;
    letterLists.set(node, { ...listOf(letters.map((letter) => tracer.text(letter))), depth: SETUP });
    return letterLists.get(node) as Group;
  });
}

/** The string that a text control holds, in the engine's array. */
export function controlText(tracer: Tracer, cell: Cell): ArrayValue {
  const { flow, graph } = tracer;
  const length = (): Node => flow.load(cell, graph.number(0));
  const letter = (index: Node, isLenient?: boolean): Value => {
    const code = flow.load(cell, flow.make(isLenient ? "ifWithin" : "within", index, length(), 1));
    return { kind: "text", node: code, texts: LATIN_1 };
  };
  const at: ArrayValue["at"] = (index, isLenient) =>
    readOnly(() => letter(index, isLenient), "A string never changes.");
  return { kind: "array", isText: true, sites: [], depth: SETUP, length, at };
}

function inOtherCase(tracer: Tracer, text: ArrayValue, name: "toUpperCase" | "toLowerCase"): Value {
  const { flow } = tracer;
  const codes = listOf(
    Array.from({ length: 256 }, (_, code) => tracer.number(String.fromCharCode(code)[name]().charCodeAt(0))),
  );
  const changed = (letter: Value): Value => {
    if (letter.kind !== "text") return letter;
    const known = tracer.toNumber(pickItem(tracer, codes, flow.make("and", letter.node, 255)));
    return { ...letter, node: flow.make("select", flow.make("lt", letter.node, 256), known, letter.node) };
  };
  return { ...text, at: (index, isLenient) => readOnly(() => changed(text.at(index, isLenient).get())) };
}

export function textMember(tracer: Tracer, text: Value, name: string): Value {
  if (name === "length")
    return text.kind === "array"
      ? numeric(text.length())
      : withConstants(tracer, [text], (own) => String(own).length);
  if (!METHODS.includes(name))
    refuse(`Strings in a pattern have no ${name}. They have length, ${METHODS.join(", ")}.`);
  return native((args) => {
    const [first = UNDEFINED] = args;
    const isChanging = text.kind === "array" || (first.kind === "number" && first.node.number === undefined);
    if (isChanging && AT_AN_INDEX.includes(name)) return tracer.helper(name, lettersOf(tracer, text), first);
    if (text.kind === "array" && (name === "toUpperCase" || name === "toLowerCase"))
      return inOtherCase(tracer, text, name);
    if (text.kind === "array")
      refuse(
        `A control's text has no ${name}. It has length, its letters by index, charCodeAt, toUpperCase and toLowerCase.`,
      );
    return withConstants(tracer, [text, ...args], (own, ...rest) =>
      Reflect.apply(Reflect.get(String.prototype, name), own, rest),
    );
  });
}
