// Objects, and lists of a known length. One is a bundle of values until something assigns to it.
import type { Site } from "./lessons";
import { pooledObject } from "./pools";
import { Slot } from "./slot";
import type { Tracer } from "./tracer";
import {
  refuse,
  UNDEFINED,
  valueOf,
  type FunctionValue,
  type Group,
  type Place,
  type Prototype,
  type Value,
} from "./values";

export function makeGroup(
  tracer: Tracer,
  kind: Group["kind"],
  given: ReadonlyMap<string, Value | Place>,
  site: Site,
  prototype?: Prototype,
): Group {
  const { lessons, flow, graph } = tracer;
  const later = (lessons.laterFields.get(site) ?? []).filter((key) => !given.has(key));
  const values = [
    ...[...given].map(([key, part]) => [key, valueOf(part)] as const),
    ...later.map((key) => [key, UNDEFINED] as const),
  ];
  const group = { kind, parts: new Map(values), sites: [site], depth: flow.depth, prototype };
  if (lessons.poolOf(site)) return pooledObject(tracer, group, site) as Group;
  if (!lessons.changing.has(site)) return group;
  const slots = values.map(
    ([key, value]) => [key, new Slot(tracer, kind === "list" ? "An element" : key, value)] as const,
  );
  return { ...group, parts: new Map(slots), born: graph.tick() };
}

export function methodOf(
  prototype: Prototype | undefined,
  key: string,
  kind: "method" | "get" | "set",
): FunctionValue | undefined {
  return prototype && (prototype.methods.get(key)?.[kind] ?? methodOf(prototype.parent, key, kind));
}

/** What a class gives `self` under this key, if anything. */
export function inherited(prototype: Prototype | undefined, key: string, self: Value): Place | undefined {
  const [method, getter, setter] = (["method", "get", "set"] as const).map((kind) =>
    methodOf(prototype, key, kind),
  );
  return (
    (method ?? getter ?? setter) && {
      kind: "place",
      get: () => getter?.call([], self) ?? method ?? UNDEFINED,
      set: (value) =>
        void (setter ?? refuse(`${key} cannot be assigned. Make it a field, or give it a setter.`)).call(
          [value],
          self,
        ),
    }
  );
}

export function partOf(tracer: Tracer, group: Group, key: string): Place {
  const part = group.parts.get(key) ?? inherited(group.prototype, key, group);
  if (part?.kind === "place") return part;
  if (!part && group.missing) refuse(group.missing(key));
  return {
    kind: "place",
    get: () => part ?? UNDEFINED,
    set(value) {
      if (group.define) return group.define(key).set(value);
      if (part) tracer.lessons.change(group.sites);
      else if (group.kind === "object") tracer.lessons.addField(group.sites, key);
      else tracer.lessons.resize(group.sites);
      refuse("This cannot be assigned. Copy it to a variable with let, and change that.");
    },
  };
}
