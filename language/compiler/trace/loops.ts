import type * as Syntax from "acorn";
import { PIXEL, type Node } from "../graph";
import { assignedNames } from "../syntax";
import { bind, declare, namesIn } from "./declarations";
import { itemOf, iterableOf, lengthOf } from "./elements";
import { condition, destructure, evaluate, perform, placeOf } from "./expressions";
import type { Exit } from "./flow";
import { fieldsOf } from "./members";
import { Scope } from "./scope";
import type { Tracer } from "./tracer";
import { isArray, listOf, refuse, type Value } from "./values";

/** A loop of up to this many turns is written out, which lets each turn's constants be worked out. */
const MOST_UNROLLED = 8;

type Loop =
  | Syntax.ForStatement
  | Syntax.WhileStatement
  | Syntax.DoWhileStatement
  | Syntax.ForOfStatement
  | Syntax.ForInStatement;
type Turn = (scope: Scope) => void;

/** Notes the limit that a loop's test sets for its counter, so that it can be kept as an integer. */
function noteLimits(test: Node, depth: number): void {
  const [left, right, otherwise] = test.operands;
  if (test.op === "truthy") noteLimits(left, depth);
  if (test.op === "select" && otherwise.number === 0)
    [left, right].forEach((part) => noteLimits(part, depth));
  if (test.op !== "lt" && test.op !== "le") return;
  if (left.cell?.kind === "carried" && left.depth === depth) left.cell.below = right;
  if (right.cell?.kind === "carried" && right.depth === depth) right.cell.above = left;
}

function leaveUnless(tracer: Tracer, test: Syntax.Expression, scope: Scope, exit: Exit): Node {
  const truth = condition(tracer, test, scope);
  tracer.flow.branch(
    truth,
    () => undefined,
    () => tracer.flow.leave(exit),
  );
  return truth;
}

/** The values of the counter of `for (let i = 0; i < 4; i++)` and the like, when they are few and fixed. */
function fewTurns(
  tracer: Tracer,
  { init, test, update, body }: Syntax.ForStatement,
  scope: Scope,
): Value[] | undefined {
  const [name, ...others] = init?.type === "VariableDeclaration" && init.kind !== "var" ? namesIn(init) : [];
  if (!tracer.lessons.unrolls || tracer.flow.section !== PIXEL || !name || others.length) return undefined;
  if (test?.type !== "BinaryExpression" || !update || assignedNames(body).has(name)) return undefined;
  const isCounter = (part: Syntax.AnyNode): boolean => part.type === "Identifier" && part.name === name;
  const isFixed = (part: Syntax.AnyNode): boolean => {
    if (part.type === "UnaryExpression") return isFixed(part.argument);
    if (part.type === "BinaryExpression") return isFixed(part.left) && isFixed(part.right);
    if (part.type === "MemberExpression")
      return !part.computed && (part.property as Syntax.Identifier).name === "length" && isFixed(part.object);
    return part.type === "Literal" || (part.type === "Identifier" && scope.find(part.name).kind !== "place");
  };
  const steps =
    update.type === "UpdateExpression"
      ? isCounter(update.argument)
      : update.type === "AssignmentExpression" && isCounter(update.left) && isFixed(update.right);
  const counter = scope.find(name);
  if (!steps || !isCounter(test.left) || !isFixed(test.right) || counter.kind !== "place") return undefined;

  const first = counter.get();
  const values: Value[] = [];
  while (values.length <= MOST_UNROLLED) {
    const goesOn = tracer.truth(evaluate(tracer, test, scope)).number;
    if (goesOn === 0) return values;
    if (goesOn === undefined) break;
    values.push(counter.get());
    perform(tracer, update, scope);
  }
  counter.set(first);
  return undefined;
}

function keysOf(tracer: Tracer, object: Value): Value {
  if (isArray(object))
    refuse(
      "for...in gives an array's indices as strings. Write for (let i = 0; i < list.length; i++), or for...of.",
    );
  return listOf(fieldsOf(tracer, object).map(([key]) => tracer.text(key)));
}

function traceForOf(
  tracer: Tracer,
  { type, left, right }: Syntax.ForOfStatement | Syntax.ForInStatement,
  scope: Scope,
  turn: Turn,
): void {
  const list = (type === "ForOfStatement" ? iterableOf : keysOf)(tracer, evaluate(tracer, right, scope));
  const turnAt = (index: Node): void => {
    const inner = new Scope(tracer.flow, scope);
    const item = itemOf(tracer, list, index);
    const target = left.type === "VariableDeclaration" ? left.declarations[0].id : left;
    if (left.type === "VariableDeclaration" && left.kind !== "var")
      bind(tracer, target, item, inner, left.kind === "const");
    else destructure(tracer, target, item, inner, (each, part) => placeOf(tracer, each, inner).set(part));
    turn(inner);
  };
  if (list.kind === "list" && list.parts.size <= (tracer.lessons.unrolls ? MOST_UNROLLED : 1))
    for (let at = 0; at < list.parts.size && tracer.flow.reachable; at++) turnAt(tracer.graph.number(at));
  else tracer.flow.count(() => lengthOf(tracer, list), turnAt);
}

export function traceLoop(
  tracer: Tracer,
  syntax: Loop,
  outer: Scope,
  labels: readonly string[],
  traceBody: Turn,
): void {
  const { flow } = tracer;
  const scope = new Scope(tracer.flow, outer);
  flow.block((exit) => {
    const turn: Turn = (own) => {
      if (flow.reachable)
        flow.block((next) =>
          traceBody(new Scope(tracer.flow, own, { targets: [...own.targets, { labels, exit, next }] })),
        );
    };
    if (syntax.type === "ForOfStatement" || syntax.type === "ForInStatement")
      return traceForOf(tracer, syntax, scope, turn);
    if (syntax.type === "ForStatement") {
      if (syntax.init?.type === "VariableDeclaration") declare(tracer, syntax.init, scope);
      else if (syntax.init) perform(tracer, syntax.init, scope);
      const values = fewTurns(tracer, syntax, scope);
      for (const value of values ?? []) {
        const inner = new Scope(tracer.flow, scope);
        inner.names.set(namesIn(syntax.init ?? null)[0], value);
        turn(inner);
      }
      if (values) return;
    }
    flow.loop(() => {
      if (syntax.test && syntax.type !== "DoWhileStatement")
        noteLimits(leaveUnless(tracer, syntax.test, scope, exit), flow.depth);
      turn(scope);
      if (!flow.reachable) return;
      if (syntax.type === "DoWhileStatement") leaveUnless(tracer, syntax.test, scope, exit);
      if (syntax.type === "ForStatement" && syntax.update) perform(tracer, syntax.update, scope);
    });
  });
}
