import type * as Syntax from "acorn";
import { makeGroup, makeList } from "./arrays";
import { asIndexed, call, fieldsOf, isChanging, member, spreadItems } from "./members";
import { binary, unary } from "./operators";
import type { Scope } from "./scope";
import { either } from "./slot";
import type { Tracer } from "./tracer";
import {
  boolean,
  listOf,
  numeric,
  refuse,
  toNumber,
  UNDEFINED,
  valueOf,
  type Place,
  type Value,
} from "./values";

const NO_CLASSES = "A pattern has no classes and no this. Use a plain object, and functions that take it.";
const NO_WAITING = "A pattern cannot wait. Keep its progress in a variable that frame advances.";
const NO_ERRORS = "A pattern cannot throw or catch. Check with if, and return a colour.";

const ADVICE: Partial<Record<Syntax.AnyNode["type"], string>> = {
  ClassDeclaration: NO_CLASSES,
  ClassExpression: NO_CLASSES,
  ThisExpression: NO_CLASSES,
  AwaitExpression: NO_WAITING,
  YieldExpression: NO_WAITING,
  ThrowStatement: NO_ERRORS,
  TryStatement: NO_ERRORS,
  ForInStatement: "A pattern has no for...in. Write for (let i = 0; i < list.length; i++), or for...of.",
  ImportExpression: "A pattern cannot import while it runs. Write import at the top of the file.",
  TemplateLiteral: "A pattern cannot build strings. Write the string out, or make the colour with rgb.",
};

export function unsupported({ type }: Syntax.AnyNode): never {
  return refuse(
    ADVICE[type] ?? "A pattern cannot use this. Write it with numbers, colours, arrays and plain functions.",
  );
}

function keyOf(tracer: Tracer, key: Syntax.AnyNode, computed: boolean, scope: Scope): Value {
  return !computed && key.type === "Identifier" ? tracer.text(key.name) : evaluate(tracer, key, scope);
}

export function placeOf(tracer: Tracer, target: Syntax.AnyNode, scope: Scope): Place {
  if (target.type === "MemberExpression") {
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
    tracer.checkSet(value);
    inner(target.left, () => (value.kind === "undefined" ? evaluate(tracer, target.right, scope) : value));
  } else if (target.type === "ArrayPattern") {
    target.elements.forEach((element, at) => {
      if (element?.type === "RestElement")
        inner(element.argument, () => listOf(spreadItems(tracer, value).slice(at)));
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

function evaluateAll(tracer: Tracer, list: readonly (Syntax.AnyNode | null)[], scope: Scope): Value[] {
  return list.flatMap((item) => {
    if (item?.type !== "SpreadElement") return item ? [evaluate(tracer, item, scope)] : [UNDEFINED];
    return tracer.visit(item, () => spreadItems(tracer, evaluate(tracer, item.argument, scope)));
  });
}

function evaluateObject(tracer: Tracer, syntax: Syntax.ObjectExpression, scope: Scope): Value {
  const fields = syntax.properties.flatMap((property) =>
    tracer.visit(property, (): [string, Value][] => {
      if (property.type === "SpreadElement")
        return fieldsOf(tracer, evaluate(tracer, property.argument, scope));
      if (property.kind !== "init") refuse("A pattern has no getters or setters. Write a function.");
      const key = keyOf(tracer, property.key, property.computed, scope);
      const name =
        key.kind === "text"
          ? tracer.knownText(key, "A field's name")
          : tracer.knownNumber(key, "A field's name");
      return [[String(name), evaluate(tracer, property.value, scope)]];
    }),
  );
  return makeGroup(tracer, "object", new Map(fields), syntax);
}

function logical(tracer: Tracer, operator: string, left: Value, right: () => Value): Value {
  if (operator === "??") {
    tracer.checkSet(left);
    return left.kind === "undefined" ? right() : left;
  }
  const test = tracer.truth(left);
  const kept = (): Value =>
    left.kind === "boolean" ? boolean(tracer.graph.number(Number(operator === "||"))) : left;
  return operator === "&&" ? either(tracer, test, right, kept) : either(tracer, test, kept, right);
}

function evaluateLogical(
  tracer: Tracer,
  { operator, left, right }: Syntax.LogicalExpression,
  scope: Scope,
): Value {
  const otherwise = (): Value => evaluate(tracer, right, scope);
  if (operator === "&&" || left.type !== "MemberExpression" || !left.computed)
    return logical(tracer, operator, evaluate(tracer, left, scope), otherwise);
  // `list[i] ?? 0` is how authors read past an end on purpose, so it is no fault.
  let object = evaluate(tracer, left.object, scope);
  let key = evaluate(tracer, left.property, scope);
  if (object.kind === "object" && isChanging(key)) [object, key] = asIndexed(tracer, object, key);
  const found = (): Value => logical(tracer, operator, member(tracer, object, key).get(), otherwise);
  if (object.kind === "object" || key.kind === "text") return found();
  return either(tracer, tracer.truth(tracer.helper("hasIndex", object, key)), found, otherwise);
}

function assign(tracer: Tracer, { operator, left, right }: Syntax.AssignmentExpression, scope: Scope): Value {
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
  return put(binary(tracer, operation, old, evaluate(tracer, right, scope)));
}

/** Skips the rest of `a?.b.c`. */
class ChainEnded extends Error {}

function orEndChain(tracer: Tracer, value: Value): Value {
  tracer.checkSet(value);
  if (value.kind === "undefined") throw new ChainEnded();
  return value;
}

function evaluateCall(
  tracer: Tracer,
  { callee, arguments: args, optional }: Syntax.CallExpression,
  scope: Scope,
): Value {
  if (
    callee.type === "MemberExpression" &&
    (callee.property as Syntax.Identifier).name === "fill" &&
    args.length === 1
  ) {
    const { object } = callee;
    const isMade =
      (object.type === "NewExpression" || object.type === "CallExpression") &&
      object.callee.type === "Identifier";
    const maker = isMade ? evaluate(tracer, object.callee, scope) : UNDEFINED;
    if (isMade && maker.kind === "function" && maker.filled) {
      const sizes = evaluateAll(tracer, object.arguments, scope);
      return maker.filled(evaluateAll(tracer, args, scope)[0], sizes);
    }
  }
  const called = evaluate(tracer, callee, scope);
  return call(tracer, optional ? orEndChain(tracer, called) : called, evaluateAll(tracer, args, scope));
}

function evaluateLiteral(tracer: Tracer, { value }: Syntax.Literal): Value {
  if (typeof value === "number") return tracer.number(value);
  if (typeof value === "boolean") return boolean(tracer.graph.number(Number(value)));
  if (typeof value === "string") return tracer.text(value);
  return refuse("A pattern has no null, BigInt or regular expression. Use a number, such as -1 for none.");
}

function evaluateHere(tracer: Tracer, syntax: Syntax.AnyNode, scope: Scope): Value {
  const inner = (part: Syntax.AnyNode): Value => evaluate(tracer, part, scope);
  switch (syntax.type) {
    case "Literal":
      return evaluateLiteral(tracer, syntax);
    case "TemplateLiteral":
      return syntax.expressions.length
        ? unsupported(syntax)
        : tracer.text(syntax.quasis[0].value.cooked ?? "");
    case "Identifier":
      return valueOf(scope.find(syntax.name));
    case "MemberExpression": {
      if (!syntax.optional) return placeOf(tracer, syntax, scope).get();
      if (syntax.computed) refuse("A pattern has no ?.[ ]. Write list[i] ?? 0.");
      const isElement = syntax.object.type === "MemberExpression" && syntax.object.computed;
      if (isElement) refuse("A pattern cannot use ?. on an element. Check the index with if.");
      const object = orEndChain(tracer, inner(syntax.object));
      return member(tracer, object, keyOf(tracer, syntax.property, false, scope)).get();
    }
    case "ChainExpression":
      try {
        return inner(syntax.expression);
      } catch (error) {
        if (error instanceof ChainEnded) return UNDEFINED;
        throw error;
      }
    case "ArrayExpression": {
      const start = tracer.graph.tick();
      return makeList(tracer, evaluateAll(tracer, syntax.elements, scope), syntax, start);
    }
    case "ObjectExpression":
      return evaluateObject(tracer, syntax, scope);
    case "FunctionExpression":
    case "ArrowFunctionExpression":
    case "FunctionDeclaration":
      return syntax.async || syntax.generator ? refuse(NO_WAITING) : tracer.closure(syntax, scope);
    case "UnaryExpression":
      return unary(tracer, syntax.operator, inner(syntax.argument));
    case "BinaryExpression":
      return binary(tracer, syntax.operator, inner(syntax.left), inner(syntax.right));
    case "LogicalExpression":
      return evaluateLogical(tracer, syntax, scope);
    case "ConditionalExpression":
      return either(
        tracer,
        tracer.truth(inner(syntax.test)),
        () => inner(syntax.consequent),
        () => inner(syntax.alternate),
      );
    case "AssignmentExpression":
      return assign(tracer, syntax, scope);
    case "UpdateExpression": {
      const place = placeOf(tracer, syntax.argument, scope);
      const old = numeric(toNumber(place.get()));
      const changed = binary(tracer, syntax.operator[0], old, tracer.number(1));
      place.set(changed);
      return syntax.prefix ? changed : old;
    }
    case "SequenceExpression":
      return syntax.expressions.map(inner)[syntax.expressions.length - 1];
    case "CallExpression":
      return evaluateCall(tracer, syntax, scope);
    case "NewExpression": {
      const callee = inner(syntax.callee);
      if (callee.kind !== "function" || callee.constructs === undefined) refuse(NO_CLASSES);
      return callee.call(evaluateAll(tracer, syntax.arguments, scope));
    }
    default:
      return unsupported(syntax);
  }
}

export function evaluate(tracer: Tracer, syntax: Syntax.AnyNode, scope: Scope): Value {
  return tracer.visit(syntax, () => evaluateHere(tracer, syntax, scope));
}

/** Traces an expression that is there for its effect, whose sides may then be of any kind. */
export function perform(tracer: Tracer, syntax: Syntax.Expression, scope: Scope): void {
  const side = (part?: Syntax.Expression) => () => part && perform(tracer, part, scope);
  if (syntax.type === "ConditionalExpression")
    tracer.flow.branch(
      tracer.truth(evaluate(tracer, syntax.test, scope)),
      side(syntax.consequent),
      side(syntax.alternate),
    );
  else evaluate(tracer, syntax, scope);
}
