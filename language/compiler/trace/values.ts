// What an expression is while a pattern is traced. Only scalars exist in the program: the rest is taken apart here.
import type { Node as Syntax } from "acorn";
import { Refusal } from "../diagnostic";
import type { Cell, Node, TypedArrayName } from "../graph";

/** A boolean is 0 or 1, and a text is its number among the pattern's texts. */
export interface Scalar {
  readonly kind: "number" | "boolean" | "text" | "color";
  readonly node: Node;
}

/** What can be read and assigned: a variable, a field or an element. */
export interface Place {
  readonly kind: "place";
  get(): Value;
  set(value: Value): void;
}

/** An object, or a list of known length, whose keys are then "0", "1" and so on. */
export interface Group {
  readonly kind: "object" | "list";
  readonly parts: ReadonlyMap<string, Value | Place>;
  /** The literals that it may come from. It is traced as unchanging until something assigns to it. */
  readonly sites: readonly Syntax[];
  /** Set when its parts can change, so that it cannot be copied. */
  readonly born?: number;
  /** Set when it is an element of an array. */
  readonly element?: { readonly array: ArrayValue; readonly index: Node };
  /** What to say of a part that it lacks, where that is a mistake. */
  readonly missing?: (key: string) => string;
}

export interface ArrayValue {
  readonly kind: "array";
  readonly length: Node;
  readonly typed?: TypedArrayName;
  /** Its elements start as undefined. */
  readonly hasHoles?: boolean;
  /** It is a `new Array(n)`, whose methods pass over the elements that are not yet set. */
  readonly isSparse?: boolean;
  at(index: Node): Value | Place;
}

export interface FunctionValue {
  readonly kind: "function";
  readonly born?: number;
  /** Such as `Array.from`. */
  readonly parts?: ReadonlyMap<string, Value>;
  /** It is called with `new`. */
  readonly constructs?: boolean;
  call(args: readonly Value[]): Value;
  /** `new Array(...args).fill(value)` as one step, so that the array can be of the value's kind. */
  filled?(value: Value, args: readonly Value[]): Value;
}

/** One of several things that are not scalars, as `which` says when the pattern runs. */
export interface Choice {
  readonly kind: "choice";
  readonly which: Node;
  readonly options: readonly Value[];
}

export type Value = Scalar | Group | ArrayValue | FunctionValue | Choice | { readonly kind: "undefined" };

export const UNDEFINED: Value = { kind: "undefined" };

export const numeric = (node: Node): Scalar => ({ kind: "number", node });
export const boolean = (node: Node): Scalar => ({ kind: "boolean", node });
export const colored = (node: Node): Scalar => ({ kind: "color", node });
export const native = (call: FunctionValue["call"]): FunctionValue => ({ kind: "function", call });
export const isScalar = (value: Value | Place): value is Scalar => "node" in value;
export const isGroup = (value: Value | Place): value is Group =>
  value.kind === "object" || value.kind === "list";
export const valueOf = (part: Value | Place): Value => (part.kind === "place" ? part.get() : part);
export const itemsOf = (group: Group): Value[] => [...group.parts.values()].map(valueOf);

export function objectOf(parts: Record<string, Value | Place>, missing?: Group["missing"]): Group {
  return { kind: "object", parts: new Map(Object.entries(parts)), sites: [], missing };
}

export function listOf(items: readonly Value[]): Group {
  return { kind: "list", parts: new Map(items.map((item, at) => [String(at), item])), sites: [] };
}

export function readOnly(get: () => Value, message: string): Place {
  return { kind: "place", get, set: () => refuse(message) };
}

export function arrayCell(isColor: boolean, details: Partial<Cell> = {}): Cell {
  return { kind: "array", isColor, depth: 0, ...details };
}

export function refuse(message: string): never {
  throw new Refusal(message);
}

const KIND_NAMES: Record<Value["kind"], string> = {
  number: "a number",
  boolean: "a boolean",
  text: "a string",
  color: "a colour",
  object: "an object",
  list: "an array",
  array: "an array",
  function: "a function",
  choice: "an object, array or function",
  undefined: "undefined",
};

export function nameOfKind({ kind }: { kind: Value["kind"] }): string {
  return KIND_NAMES[kind];
}

const WAYS_TO_A_NUMBER: Partial<Record<Value["kind"], string>> = {
  color: "Use its .r, .g or .b, or scaleColor, addColors or mixColors.",
  undefined: "Check for a missing argument or return, an index past the end, or a variable with no value.",
  function: "Call it, with brackets.",
  text: "Strings can only be compared, with === and !==.",
};

export const isControl = (value: Value): boolean =>
  value.kind === "object" && value.parts.has("value") && value.missing !== undefined;

export function adviceOnFields(object: Group): string {
  if (isControl(object)) return "Add .value to read a control.";
  return `Use one of its fields: ${[...object.parts.keys()].slice(0, 8).join(", ") || "it has none yet"}.`;
}

export function toNumber(value: Value): Node {
  if (value.kind === "number" || value.kind === "boolean") return value.node;
  const advice =
    value.kind === "object"
      ? adviceOnFields(value)
      : (WAYS_TO_A_NUMBER[value.kind] ?? "Use one of its elements.");
  return refuse(`A number is needed here, but this is ${nameOfKind(value)}. ${advice}`);
}
