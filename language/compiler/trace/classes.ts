import type * as Syntax from "acorn";
import { assignedFields } from "../syntax";
import { sourceOf } from "../source";
import { evaluate, nameOf } from "./expressions";
import { inherited, makeGroup } from "./objects";
import { Scope } from "./scope";
import { Slot } from "./slot";
import type { Tracer } from "./tracer";
import {
  native,
  refuse,
  UNDEFINED,
  type FunctionValue,
  type Group,
  type Place,
  type Prototype,
  type Value,
} from "./values";

type Methods = Map<string, Partial<Record<"method" | "get" | "set", FunctionValue>>>;

/** A constructor works on an object whose fields are variables. Afterwards it becomes what its site needs. */
function construct(tracer: Tracer, maker: FunctionValue, args: readonly Value[]): Value {
  const { site, flow, graph } = tracer;
  const { prototype } = maker;
  const parts = new Map<string, Value | Place>();
  const born = graph.tick();
  const { depth } = flow;
  const define = (key: string): Place =>
    parts.set(key, new Slot(tracer, key, undefined, { born, depth })).get(key) as Place;
  const self: Group = { kind: "object", parts, sites: [site], depth, born, prototype, define };
  maker.initialize?.(self, args);
  const made = makeGroup(tracer, "object", parts, site, prototype);
  return Object.assign(self, { born: undefined, define: undefined }, made);
}

export function defineClass(tracer: Tracer, syntax: Syntax.Class, outer: Scope): Value {
  const parent = syntax.superClass ? evaluate(tracer, syntax.superClass, outer) : undefined;
  if (parent && (parent.kind !== "function" || !parent.initialize))
    refuse("A class can extend only another class of the pattern's.");
  const scope = new Scope(tracer.flow, outer);
  const methods: Methods = new Map();
  const prototype: Prototype = { parent: parent?.prototype, methods };
  const statics = new Map(parent?.parts);
  const fields: [name: string, Syntax.PropertyDefinition][] = [];
  let constructor: FunctionValue | undefined;

  const valueFor = ({ value }: Syntax.PropertyDefinition, self: Value): Value => {
    const inner = new Scope(tracer.flow, scope);
    inner.names.set("this", self);
    return value ? evaluate(tracer, value, inner) : UNDEFINED;
  };
  const initializeOwn = (self: Value, args: readonly Value[]): Value => {
    parent?.initialize?.(self as Group, args);
    for (const [name, field] of fields) (self as Group).define?.(name).set(valueFor(field, self));
    return UNDEFINED;
  };
  const made: FunctionValue = {
    kind: "function",
    depth: tracer.flow.depth,
    parts: statics,
    prototype,
    call: () => refuse("Write new before this."),
    construct: (args) => construct(tracer, made, args),
    initialize(self, args) {
      if (!constructor || !parent) initializeOwn(self, args);
      constructor?.call(args, self);
    },
  };
  if (syntax.id) scope.names.set(syntax.id.name, made);
  // `super(...)` makes the parent's part, and then this class's fields.
  scope.names.set("super", {
    ...native((args, self) => initializeOwn(self as Value, args)),
    prototype: parent?.prototype,
  });

  const elements = syntax.body.body.map((element) =>
    element.type === "StaticBlock"
      ? tracer.visit(element, () =>
          refuse("A class cannot have a static block. Put its code after the class."),
        )
      : ([nameOf(tracer, element.key, element.computed, scope), element] as const),
  );
  for (const [name, element] of elements) {
    if (element.type !== "MethodDefinition") continue;
    const method = evaluate(tracer, element.value, scope) as FunctionValue;
    if (element.kind === "constructor") constructor = method;
    else if (!element.static) methods.set(name, { ...methods.get(name), [element.kind]: method });
    else
      statics.set(
        name,
        inherited({ methods: new Map([[name, { [element.kind]: method }]]) }, name, made) as Place,
      );
  }
  for (const [name, element] of elements) {
    if (element.type !== "PropertyDefinition") continue;
    if (!element.static) fields.push([name, element]);
    else {
      const value = valueFor(element, made);
      statics.set(
        name,
        assignedFields(sourceOf(syntax).tree).has(name) ? new Slot(tracer, name, value) : value,
      );
    }
  }
  return made;
}
