// What an expression is while a pattern is traced. Only scalars exist in the program: the rest is taken apart here.
import { Refusal } from "../diagnostic";
import { SETUP, type Node, type Reserve, type TypedArrayName } from "../graph";
import type { Site } from "./lessons";

/** A boolean is 0 or 1. A text of one letter is its code, and any other is 0 or less. */
export interface Scalar {
  readonly kind: "number" | "boolean" | "text" | "color";
  readonly node: Node;
  /** What a text may be. */
  readonly texts?: readonly string[];
}

/** What can be read and assigned: a variable, a field or an element. */
export interface Place {
  readonly kind: "place";
  get(): Value;
  set(value: Value): void;
}

/** Memory with many objects or arrays in it, so that each can be held as its number there. */
export interface Owner {
  readonly family: "object" | "array";
  readonly depth: number;
  /** What must go to a pool for one of them to outlive `depth`. */
  readonly sites: readonly Site[];
  readonly pool?: Reserve;
  at(index: Node): Value;
}

interface Made {
  /** Where it may have been made. */
  readonly sites: readonly Site[];
  /** The depth of the loop in which it was made, and at whose end it is gone. */
  readonly depth: number;
  readonly element?: { readonly owner: Owner; readonly index: Node };
}

/** An object, or a list of known length, whose keys are then "0", "1" and so on. */
export interface Group extends Made {
  readonly kind: "object" | "list";
  readonly parts: ReadonlyMap<string, Value | Place>;
  /** Set when its parts can change, so that it cannot be copied. */
  readonly born?: number;
  readonly prototype?: Prototype;
  /** What to say of a part that it lacks, where that is a mistake. */
  readonly missing?: (key: string) => string;
  /** While a constructor runs, it adds a field. */
  readonly define?: (key: string) => Place;
}

/** What a class gives its objects. */
export interface Prototype {
  readonly parent?: Prototype;
  readonly methods: ReadonlyMap<string, Partial<Record<"method" | "get" | "set", FunctionValue>>>;
}

/** An array "grows" by an amount. Otherwise it is given its length: that of several that it "joins", or one that some array has had. */
export type Resizing = "grows" | "joins" | "fits" | "shrinks";

export interface ArrayValue extends Made {
  readonly kind: "array";
  readonly typed?: TypedArrayName;
  /** It is a string that is known only when the pattern runs. */
  readonly isText?: boolean;
  /** It is a `new Array(n)` in which nothing has been stored. */
  isBare?(): boolean;
  length(): Node;
  /** With `isLenient`, an index past an end is no fault: it reads anything, and writes nothing. */
  at(index: Node, isLenient?: boolean): Place;
  resize?(length: Node, way: Resizing): void;
  /** Makes room for an element that is assigned past the end. */
  extendTo?(index: Node): void;
}

export interface FunctionValue {
  readonly kind: "function";
  readonly depth?: number;
  /** Such as `Array.from`, or a class's static members. */
  readonly parts?: ReadonlyMap<string, Value | Place>;
  /** Of a class. */
  readonly prototype?: Prototype;
  call(args: readonly Value[], self?: Value): Value;
  /** What `new` does. */
  construct?(args: readonly Value[]): Value;
  /** A class's part in making `self`. */
  initialize?(self: Group, args: readonly Value[]): void;
  /** A call with all the elements of an array, however long. */
  spread?(array: Value): Value;
  /** `new Array(...args).fill(value)` as one step, so that the array never holds `undefined`. */
  filled?(value: Value, args: readonly Value[]): Value;
}

/**
 * One of several kinds of value, as `which` says when the pattern runs. No option is itself a choice. With no options
 * it stands for a value that the pattern never has, which anything may be done with.
 */
export interface Choice {
  readonly kind: "choice";
  readonly which: Node;
  readonly options: readonly Value[];
}

export type Value =
  | Scalar
  | Group
  | ArrayValue
  | FunctionValue
  | Choice
  | { readonly kind: "undefined" }
  | { readonly kind: "null" };

export const UNDEFINED: Value = { kind: "undefined" };
export const NULL: Value = { kind: "null" };

export const numeric = (node: Node): Scalar => ({ kind: "number", node });
export const boolean = (node: Node): Scalar => ({ kind: "boolean", node });
export const colored = (node: Node): Scalar => ({ kind: "color", node });
export const native = (call: FunctionValue["call"]): FunctionValue => ({ kind: "function", call });
export const isScalar = (value: Value | Place): value is Scalar => "node" in value;
export const isAbsent = ({ kind }: Value): boolean => kind === "undefined" || kind === "null";
export const isArray = ({ kind }: Value): boolean => kind === "array" || kind === "list";
export const isGroup = (value: Value | Place): value is Group =>
  value.kind === "object" || value.kind === "list";
export const valueOf = (part: Value | Place): Value => (part.kind === "place" ? part.get() : part);
export const itemsOf = (group: Group): Value[] => [...group.parts.values()].map(valueOf);
export const optionsOf = (value: Value): readonly Value[] =>
  value.kind === "choice" ? value.options : [value];
export const numbered = <Item>(items: readonly Item[]): Map<string, Item> =>
  new Map(items.map((item, at) => [String(at), item]));

export function choiceOf(which: Node, options: readonly Value[]): Value {
  return options[options.length === 1 ? 0 : (which.number ?? -1)] ?? { kind: "choice", which, options };
}

export function objectOf(parts: Record<string, Value | Place>, missing?: Group["missing"]): Group {
  return { kind: "object", parts: new Map(Object.entries(parts)), sites: [], depth: SETUP, missing };
}

/** A list of the compiler's own, which nothing can change. */
export function listOf(items: readonly Value[]): Group {
  return { kind: "list", parts: numbered(items), sites: [], depth: Infinity };
}

export function readOnly(
  get: () => Value,
  message = "This cannot be assigned. Copy it to a variable with let, and change that.",
): Place {
  return { kind: "place", get, set: () => refuse(message) };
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
  choice: "one of several kinds of value",
  undefined: "undefined",
  null: "null",
};

export function nameOfKind(value: Value): string {
  return value.kind === "array" && value.isText ? KIND_NAMES.text : KIND_NAMES[value.kind];
}

export const isControl = (value: Value): boolean =>
  value.kind === "object" && value.parts.has("value") && value.missing !== undefined;

export function adviceOnFields(object: Group): string {
  if (isControl(object)) return "Add .value to read a control.";
  return `Use one of its fields: ${[...object.parts.keys()].slice(0, 8).join(", ") || "it has none yet"}.`;
}
