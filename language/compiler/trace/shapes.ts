// Takes a value apart into scalars, so that variables and arrays can hold it, and puts it together again.
import type { Node as Syntax } from "acorn";
import type { Node } from "../graph";
import type { Tracer } from "./tracer";
import {
  isGroup,
  isScalar,
  nameOfKind,
  refuse,
  valueOf,
  type ArrayValue,
  type Group,
  type Scalar,
  type Value,
} from "./values";

export type Shape =
  | { kind: Scalar["kind"] }
  | {
      readonly kind: Group["kind"];
      readonly parts: ReadonlyMap<string, Shape>;
      readonly sites: Syntax[];
      readonly changes: boolean;
    }
  /** Held as its index. */
  | { readonly kind: "element"; readonly array: ArrayValue }
  /** What cannot be copied is held as its place among the options. */
  | { readonly kind: "choice"; readonly options: Value[] };

/** A changing object born after `ownedAfter` has no other owner, so its contents can be taken. */
export function shapeOf(value: Value, ownedAfter = Infinity): Shape {
  if (isScalar(value)) return { kind: value.kind };
  if (isGroup(value) && value.element) return { kind: "element", array: value.element.array };
  if (!isGroup(value) || (value.born ?? Infinity) < ownedAfter) return { kind: "choice", options: [] };
  const parts = new Map([...value.parts].map(([key, part]) => [key, shapeOf(valueOf(part), ownedAfter)]));
  return { kind: value.kind, parts, sites: [...value.sites], changes: value.born !== undefined };
}

export function leavesOf(shape: Shape): Shape[] {
  return "parts" in shape ? [...shape.parts.values()].flatMap(leavesOf) : [shape];
}

/** Whether it is made of scalars alone. */
export function isPlain(shape: Shape): boolean {
  return leavesOf(shape).every(({ kind }) => kind !== "choice" && kind !== "element");
}

export function changes(shape: Shape): boolean {
  return "parts" in shape && (shape.changes || [...shape.parts.values()].some(changes));
}

export function sameShape(one: Shape, other: Shape): boolean {
  if (!("parts" in one && "parts" in other)) return one.kind === other.kind;
  if (one.kind !== other.kind || one.parts.size !== other.parts.size) return false;
  return [...one.parts].every(
    ([key, part]) => other.parts.has(key) && sameShape(part, other.parts.get(key) as Shape),
  );
}

export interface Fitting {
  readonly ownedAfter?: number;
  /** Called when the shape has had to grow, with the new option if that is why. */
  widened?(option?: Value): void;
}

function mismatch(shape: Shape, value: Value): never {
  if (isGroup(value) && value.born !== undefined && "parts" in shape)
    refuse("This object's fields are assigned somewhere, so it cannot be copied. Set the fields one by one.");
  const held = shape.kind === "element" ? "an element of one array" : nameOfKind(shape);
  const found = shape.kind === value.kind ? "one with other fields or another length" : nameOfKind(value);
  const kinds = [shape.kind, value.kind];
  const advice =
    kinds.includes("color") && kinds.includes("object")
      ? "Write rgb(r, g, b) in place of { r, g, b }."
      : "Keep to one kind of value, or use two variables.";
  return refuse(`This holds ${held} elsewhere, but here it gets ${found}. ${advice}`);
}

function optionNumber(tracer: Tracer, options: Value[], value: Value, fitting: Fitting): Node {
  if (value.kind === "choice")
    return value.options
      .map((option) => optionNumber(tracer, options, option, fitting))
      .reduce((rest, number, at) =>
        tracer.flow.make(
          "select",
          tracer.flow.make("eq", value.which, tracer.graph.number(at)),
          number,
          rest,
        ),
      );
  if (!options.includes(value)) {
    options.push(value);
    fitting.widened?.(value);
  }
  return tracer.graph.number(options.indexOf(value));
}

/** The nodes of `value`, one for each leaf of `shape`. */
export function takeApart(tracer: Tracer, shape: Shape, value: Value, fitting: Fitting = {}): Node[] {
  tracer.spend(1);
  if (shape.kind === "choice")
    return isScalar(value) ? mismatch(shape, value) : [optionNumber(tracer, shape.options, value, fitting)];
  if (shape.kind === "element")
    return isGroup(value) && value.element?.array === shape.array
      ? [value.element.index]
      : mismatch(shape, value);
  if (!("parts" in shape)) {
    if (shape.kind === "boolean" && value.kind === "number") {
      shape.kind = "number";
      fitting.widened?.();
    }
    const fits = value.kind === shape.kind || (shape.kind === "number" && value.kind === "boolean");
    return fits && isScalar(value) ? [value.node] : mismatch(shape, value);
  }
  if (!isGroup(value) || value.kind !== shape.kind || value.parts.size !== shape.parts.size)
    return mismatch(shape, value);
  if ((value.born ?? Infinity) < (fitting.ownedAfter ?? Infinity)) return mismatch(shape, value);
  for (const site of value.sites) if (!shape.sites.includes(site)) shape.sites.push(site);
  return [...shape.parts].flatMap(([key, part]) =>
    takeApart(tracer, part, valueOf(value.parts.get(key) ?? mismatch(shape, value)), fitting),
  );
}

/** The value of `shape` whose leaves `next` gives in turn. */
export function putTogether(shape: Shape, next: () => Node): Value {
  if (shape.kind === "element") return valueOf(shape.array.at(next()));
  if (shape.kind === "choice") return choiceOf(next(), [...shape.options]);
  if (!("parts" in shape)) return { kind: shape.kind, node: next() };
  const parts = new Map([...shape.parts].map(([key, part]) => [key, putTogether(part, next)]));
  return { kind: shape.kind, parts, sites: shape.sites };
}

export function choiceOf(which: Node, options: readonly Value[]): Value {
  return options[options.length === 1 ? 0 : (which.number ?? -1)] ?? { kind: "choice", which, options };
}
