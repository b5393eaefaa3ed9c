// Traces an expression. Its kinds contain one another, so they call each other here.
import type * as Syntax from "acorn";
import type { Node } from "../graph";
import { sourceOf } from "../source";
import { fixedItems, joined, spreadItems } from "./array-methods";
import { call } from "./call";
import { iterableOf } from "./elements";
import { fieldsOf, forEachOption, member } from "./members";
import { inherited, makeGroup } from "./objects";
import { operate } from "./operators";
import type { Scope } from "./scope";
import { logical, orElse } from "./short-circuit";
import { either } from "./slot";
import { withConstants } from "./texts";
import type { Tracer } from "./tracer";
import { NO_WAITING, unsupported } from "./unsupported";
import {
  boolean,
  isAbsent,
  listOf,
  NULL,
  numeric,
  readOnly,
  refuse,
  UNDEFINED,
  valueOf,
  type FunctionValue,
  type Place,
  type Prototype,
  type Value,
} from "./values";

function keyOf(tracer: Tracer, key: Syntax.AnyNode, computed: boolean, scope: Scope): Value | string {
  if (key.type === "PrivateIdentifier") return `#${key.name}`;
  return !computed && key.type === "Identifier" ? key.name : evaluate(tracer, key, scope);
}

/** The name of a field or a method where it is defined. */
export function nameOf(tracer: Tracer, syntax: Syntax.AnyNode, computed: boolean, scope: Scope): string {
  const key = keyOf(tracer, syntax, computed, scope);
  return typeof key === "string"
    ? key
    : (tracer.textOf(key) ?? String(tracer.knownNumber(key, "A field's name")));
}

export function placeOf(tracer: Tracer, target: Syntax.AnyNode, scope: Scope): Place {
  if (target.type === "MemberExpression") {
    if (target.object.type === "Super") {
      const name = nameOf(tracer, target.property, target.computed, scope);
      return (
        inherited((scope.find("super") as FunctionValue).prototype, name, valueOf(scope.find("this"))) ??
        readOnly(() => UNDEFINED)
      );
    }
    const object = evaluate(tracer, target.object, scope);
    return member(tracer, object, keyOf(tracer, target.property, target.computed, scope));
  }
  if (target.type !== "Identifier") return unsupported(target);
  const found = scope.find(target.name);
  return found.kind === "place"
    ? found
    : refuse(`${target.name} is a constant. Declare it with let to change it.`);
}

/** Takes `value` apart as a pattern of names asks, and hands each target its part. */
export function destructure(
  tracer: Tracer,
  target: Syntax.Pattern,
  value: Value,
  scope: Scope,
  give: (target: Syntax.Identifier | Syntax.MemberExpression, part: Value) => void,
): void {
  const inner = (pattern: Syntax.Pattern, part: () => Value): void =>
    tracer.visit(pattern, () => destructure(tracer, pattern, part(), scope, give));
  if (target.type === "AssignmentPattern") {
    inner(target.left, () =>
      orElse(
        tracer,
        value,
        ({ kind }) => kind === "undefined",
        () => evaluate(tracer, target.right, scope),
      ),
    );
  } else if (target.type === "ArrayPattern") {
    target.elements.forEach((element, at) => {
      if (element?.type === "RestElement")
        inner(element.argument, () =>
          call(tracer, member(tracer, value, "slice").get(), [tracer.number(at)]),
        );
      else if (element) inner(element, () => member(tracer, value, tracer.number(at)).get());
    });
  } else if (target.type === "ObjectPattern") {
    for (const property of target.properties)
      if (property.type === "RestElement")
        tracer.visit(property, () => refuse("A pattern cannot gather the other fields. Name each one."));
      else
        inner(property.value, () =>
          member(tracer, value, keyOf(tracer, property.key, property.computed, scope)).get(),
        );
  } else if (target.type !== "RestElement") give(target, value);
}

/** Each item as a list of one, and each spread array as it is. */
function evaluateParts(tracer: Tracer, list: readonly (Syntax.AnyNode | null)[], scope: Scope): Value[] {
  return list.map((item) => {
    if (item?.type !== "SpreadElement") return listOf([item ? evaluate(tracer, item, scope) : UNDEFINED]);
    return tracer.visit(item, () => iterableOf(tracer, evaluate(tracer, item.argument, scope)));
  });
}

const evaluateAll = (tracer: Tracer, list: readonly Syntax.AnyNode[], scope: Scope): Value[] =>
  evaluateParts(tracer, list, scope).flatMap((part) => spreadItems(tracer, part));

/** By the first accessor of each, so that objects made again by the same code are alike. */
const accessors = new WeakMap<FunctionValue, Prototype>();

function evaluateObject(tracer: Tracer, syntax: Syntax.ObjectExpression, scope: Scope): Value {
  const methods = new Map<string, Partial<Record<"get" | "set", FunctionValue>>>();
  let prototype: Prototype | undefined;
  const fields = syntax.properties.flatMap((property) =>
    tracer.visit(property, (): [string, Value][] => {
      if (property.type === "SpreadElement")
        return fieldsOf(tracer, evaluate(tracer, property.argument, scope));
      const name = nameOf(tracer, property.key, property.computed, scope);
      const value = evaluate(tracer, property.value, scope);
      if (property.kind === "init" || value.kind !== "function") return [[name, value]];
      methods.set(name, { ...methods.get(name), [property.kind]: value });
      accessors.set(value, (prototype ??= accessors.get(value) ?? { methods }));
      return [];
    }),
  );
  return makeGroup(tracer, "object", new Map(fields), tracer.site, prototype);
}

function assign(tracer: Tracer, syntax: Syntax.AssignmentExpression, scope: Scope): Value {
  const { operator, left, right } = syntax;
  if (left.type !== "Identifier" && left.type !== "MemberExpression") {
    const whole = evaluate(tracer, right, scope);
    destructure(tracer, left, whole, scope, (target, part) => placeOf(tracer, target, scope).set(part));
    return whole;
  }
  const place = placeOf(tracer, left, scope);
  const put = (value: Value): Value => (place.set(value), value);
  const operation = operator.slice(0, -1);
  if (!operation) return put(evaluate(tracer, right, scope));
  const old = place.get();
  if (["&&", "||", "??"].includes(operation))
    return logical(tracer, operation, old, () => put(evaluate(tracer, right, scope)));
  return put(operate(tracer, syntax, operation, old, evaluate(tracer, right, scope)));
}

/** `new Array(n).fill(value)`, or undefined if the call is not that. */
function evaluateFilled(
  tracer: Tracer,
  { callee, arguments: args }: Syntax.CallExpression,
  scope: Scope,
): Value | undefined {
  if (
    callee.type !== "MemberExpression" ||
    (callee.property as Syntax.Identifier).name !== "fill" ||
    args.length !== 1
  )
    return undefined;
  const { object } = callee;
  if (
    (object.type !== "NewExpression" && object.type !== "CallExpression") ||
    object.callee.type !== "Identifier"
  )
    return undefined;
  const maker = evaluate(tracer, object.callee, scope);
  if (maker.kind !== "function" || !maker.filled) return undefined;
  const sizes = evaluateAll(tracer, object.arguments, scope);
  return maker.filled(evaluateAll(tracer, args, scope)[0], sizes);
}

function callWith(tracer: Tracer, callee: Value, parts: readonly Value[], self?: Value): Value {
  if (callee.kind === "function" && callee.spread && !parts.every((part) => fixedItems(tracer, part)))
    return callee.spread(parts.length === 1 ? parts[0] : joined(tracer, parts));
  return call(
    tracer,
    callee,
    parts.flatMap((part) => spreadItems(tracer, part)),
    self,
  );
}

/** Gives `use` what a chain such as `a.b?.c()` comes to, unless a `?.` ends it first. */
function evaluateChain(
  tracer: Tracer,
  syntax: Syntax.AnyNode,
  scope: Scope,
  use: (value: Value) => Value,
): Value {
  const here = (trace: () => Value): Value => use(tracer.visit(syntax, trace));
  const unlessEnded = (
    { optional }: { optional: boolean },
    value: Value,
    goOn: (value: Value) => Value,
  ): Value => (optional ? orElse(tracer, value, isAbsent, () => UNDEFINED, goOn) : goOn(value));
  if (syntax.type === "MemberExpression") {
    if (syntax.object.type === "Super") return here(() => placeOf(tracer, syntax, scope).get());
    const read = (object: Value): Value =>
      here(() => member(tracer, object, keyOf(tracer, syntax.property, syntax.computed, scope)).get());
    return evaluateChain(tracer, syntax.object, scope, (object) => unlessEnded(syntax, object, read));
  }
  if (syntax.type !== "CallExpression") return use(evaluate(tracer, syntax, scope));
  const filled = tracer.visit(syntax, () => evaluateFilled(tracer, syntax, scope));
  if (filled) return use(filled);
  const { callee } = syntax;
  const invoke = (called: Value, self?: Value, parts?: Value[]): Value =>
    unlessEnded(syntax, called, (known) =>
      callWith(tracer, known, parts ?? evaluateParts(tracer, syntax.arguments, scope), self),
    );
  if (callee.type === "Super")
    return here(() => invoke(valueOf(scope.find("super")), valueOf(scope.find("this"))));
  if (callee.type !== "MemberExpression" || callee.object.type === "Super") {
    const self = callee.type === "MemberExpression" ? valueOf(scope.find("this")) : undefined;
    return evaluateChain(tracer, callee, scope, (called) => here(() => invoke(called, self)));
  }
  const callMethod = (object: Value): Value =>
    here(() => {
      const key = keyOf(tracer, callee.property, callee.computed, scope);
      const parts = object.kind === "choice" ? evaluateParts(tracer, syntax.arguments, scope) : undefined;
      return forEachOption(tracer, object, (self) =>
        invoke(
          tracer.visit(callee, () => member(tracer, self, key).get()),
          self,
          parts,
        ),
      );
    });
  return evaluateChain(tracer, callee.object, scope, (object) => unlessEnded(callee, object, callMethod));
}

function evaluateLiteral(tracer: Tracer, syntax: Syntax.Literal): Value {
  const { value } = syntax;
  const { isPixelblaze } = sourceOf(syntax);
  // There a number has sixteen bits before the point, and 0xffff is -1.
  if (typeof value === "number")
    return tracer.number(isPixelblaze && value > 32768 ? ((value * 65536) | 0) / 65536 : value);
  if (typeof value === "boolean")
    return (isPixelblaze ? numeric : boolean)(tracer.graph.number(Number(value)));
  if (typeof value === "string") return tracer.text(value);
  return syntax.raw === "null"
    ? NULL
    : refuse("A pattern has no BigInt or regular expression. Use numbers and strings.");
}

function evaluateHere(tracer: Tracer, syntax: Syntax.AnyNode, scope: Scope): Value {
  const inner = (part: Syntax.AnyNode): Value => evaluate(tracer, part, scope);
  switch (syntax.type) {
    case "Literal":
      return evaluateLiteral(tracer, syntax);
    case "TemplateLiteral":
      return withConstants(tracer, syntax.expressions.map(inner), (...parts) =>
        String.raw({ raw: syntax.quasis.map(({ value }) => value.cooked ?? "") }, ...parts),
      );
    case "Identifier":
      return valueOf(scope.find(syntax.name));
    case "ThisExpression":
      return valueOf(scope.find("this"));
    case "MemberExpression":
    case "CallExpression":
      return evaluateChain(tracer, syntax, scope, (value) => value);
    case "ChainExpression":
      return inner(syntax.expression);
    case "ArrayExpression": {
      const start = tracer.graph.tick();
      return joined(tracer, evaluateParts(tracer, syntax.elements, scope), start);
    }
    case "ObjectExpression":
      return evaluateObject(tracer, syntax, scope);
    case "FunctionExpression":
    case "ArrowFunctionExpression":
    case "FunctionDeclaration":
      return syntax.async || syntax.generator ? refuse(NO_WAITING) : tracer.closure(syntax, scope);
    case "ClassExpression":
    case "ClassDeclaration":
      return tracer.defineClass(syntax, scope);
    case "UnaryExpression":
      return operate(tracer, syntax, syntax.operator, inner(syntax.argument));
    case "BinaryExpression":
      return operate(tracer, syntax, syntax.operator, inner(syntax.left), inner(syntax.right));
    case "LogicalExpression":
      return logical(tracer, syntax.operator, inner(syntax.left), () => inner(syntax.right));
    case "ConditionalExpression":
      return either(
        tracer,
        condition(tracer, syntax.test, scope),
        () => inner(syntax.consequent),
        () => inner(syntax.alternate),
      );
    case "AssignmentExpression":
      return assign(tracer, syntax, scope);
    case "UpdateExpression": {
      const place = placeOf(tracer, syntax.argument, scope);
      const old = numeric(tracer.toNumber(place.get()));
      const changed = operate(tracer, syntax, syntax.operator[0], old, tracer.number(1));
      place.set(changed);
      return syntax.prefix ? changed : old;
    }
    case "SequenceExpression":
      return syntax.expressions.map(inner)[syntax.expressions.length - 1];
    case "NewExpression": {
      const [maker, args] = [inner(syntax.callee), evaluateAll(tracer, syntax.arguments, scope)];
      return forEachOption(tracer, maker, (each) =>
        each.kind === "function" && each.construct
          ? each.construct(args)
          : refuse("new needs a class. Write one with class, or remove new."),
      );
    }
    default:
      return unsupported(syntax);
  }
}

export function evaluate(tracer: Tracer, syntax: Syntax.AnyNode, scope: Scope): Value {
  return tracer.visit(syntax, () => evaluateHere(tracer, syntax, scope));
}

/** 1 or 0. Only the truth of `a && b` is wanted, so its sides may be of any kind. */
export function condition(tracer: Tracer, syntax: Syntax.AnyNode, scope: Scope): Node {
  if (syntax.type !== "LogicalExpression" || syntax.operator === "??")
    return tracer.visit(syntax, () => tracer.truth(evaluate(tracer, syntax, scope)));
  const [left, right] = [syntax.left, syntax.right].map(
    (side) => (): Value => boolean(condition(tracer, side, scope)),
  );
  return tracer.truth(logical(tracer, syntax.operator, left(), right));
}

/** Traces an expression that is there for its effect, whose sides may then be of any kind. */
export function perform(tracer: Tracer, syntax: Syntax.Expression, scope: Scope): void {
  const side = (part: Syntax.Expression) => () => perform(tracer, part, scope);
  if (syntax.type === "ConditionalExpression")
    tracer.flow.branch(
      condition(tracer, syntax.test, scope),
      side(syntax.consequent),
      side(syntax.alternate),
    );
  else evaluate(tracer, syntax, scope);
}
