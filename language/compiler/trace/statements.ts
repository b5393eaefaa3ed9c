import type * as Syntax from "acorn";
import { namespaceIn } from "../namespaces";
import { sourceOf } from "../source";
import { freeNames } from "../syntax";
import {
  bind,
  declare,
  declareEnum,
  hoist,
  hoistVariables,
  membersOf,
  namesIn,
  nothing,
  withoutExport,
} from "./declarations";
import { condition, evaluate, perform } from "./expressions";
import type { Exit } from "./flow";
import { traceLoop } from "./loops";
import { binary } from "./operators";
import { traceRepeatedCalls } from "./repeated-calls";
import { Scope, type Activation, type Target } from "./scope";
import { Slot } from "./slot";
import type { Tracer } from "./tracer";
import { unsupported } from "./unsupported";
import { listOf, refuse, UNDEFINED, choiceOf, type FunctionValue, type Value } from "./values";

const MAX_CALL_DEPTH = 24;

/** Traces statements whose names have been hoisted. */
export function executeAll(tracer: Tracer, statements: readonly Syntax.AnyNode[], scope: Scope): void {
  for (let at = 0; at < statements.length && tracer.flow.reachable; at++) {
    const statement = withoutExport(statements[at]);
    const repeats = sourceOf(statement).isPixelblaze ? traceRepeatedCalls(tracer, statements, at, scope) : 0;
    if (repeats) at += repeats - 1;
    else if (declareEnum(tracer, statement, statements[at + 1], scope)) at++;
    else execute(tracer, statement, scope);
  }
}

function executeBlock(tracer: Tracer, statements: readonly Syntax.AnyNode[], outer: Scope): Scope {
  const scope = new Scope(tracer.flow, outer);
  hoist(tracer, statements, scope);
  executeAll(tracer, statements, scope);
  return scope;
}

/** Each case's code follows a block that the tests leave to reach it, so it falls through as it should. */
function executeSwitch(
  tracer: Tracer,
  { discriminant, cases }: Syntax.SwitchStatement,
  outer: Scope,
  labels: readonly string[],
): void {
  const { flow } = tracer;
  const subject = evaluate(tracer, discriminant, outer);
  flow.block((exit) => {
    const scope = new Scope(tracer.flow, outer, { targets: [...outer.targets, { labels, exit }] });
    hoist(
      tracer,
      cases.flatMap(({ consequent }) => consequent),
      scope,
    );
    const entries: Exit[] = [];
    const upTo = (last: number): void => {
      if (last >= 0) {
        flow.block((entry) => {
          entries[last] = entry;
          upTo(last - 1);
        });
        return executeAll(tracer, cases[last].consequent, scope);
      }
      cases.forEach(({ test }, at) => {
        if (!test || !flow.reachable) return;
        const matches = tracer.visit(test, () =>
          binary(tracer, "===", subject, evaluate(tracer, test, scope)),
        );
        flow.branch(tracer.truth(matches), () => flow.leave(entries[at]));
      });
      flow.leave(entries[cases.findIndex(({ test }) => !test)] ?? exit);
    };
    upTo(cases.length - 1);
  });
}

function jump(
  tracer: Tracer,
  { type, label }: Syntax.BreakStatement | Syntax.ContinueStatement,
  scope: Scope,
): void {
  const suits = ({ labels, next, needsLabel }: Target): boolean =>
    label ? labels.includes(label.name) : type === "BreakStatement" ? !needsLabel : next !== undefined;
  // The parser has made sure that there is one.
  const target = scope.targets.filter(suits).at(-1) as Target;
  tracer.flow.leave(type === "BreakStatement" ? target.exit : (target.next as Exit));
}

function executeHere(tracer: Tracer, syntax: Syntax.AnyNode, scope: Scope, labels: readonly string[]): void {
  const { flow } = tracer;
  switch (syntax.type) {
    case "ExpressionStatement":
      return perform(tracer, syntax.expression, scope);
    case "VariableDeclaration":
      return declare(tracer, syntax, scope);
    case "BlockStatement":
      return void executeBlock(tracer, syntax.body, scope);
    case "ClassDeclaration":
      return void scope.names.set(namesIn(syntax)[0], evaluate(tracer, syntax, scope));
    case "IfStatement":
      return flow.branch(
        condition(tracer, syntax.test, scope),
        () => execute(tracer, syntax.consequent, scope),
        () => syntax.alternate && execute(tracer, syntax.alternate, scope),
      );
    case "SwitchStatement":
      return executeSwitch(tracer, syntax, scope, labels);
    case "ForStatement":
    case "ForOfStatement":
    case "ForInStatement":
    case "WhileStatement":
    case "DoWhileStatement":
      return traceLoop(tracer, syntax, scope, labels, (inner) => execute(tracer, syntax.body, inner));
    case "LabeledStatement": {
      const namespace = namespaceIn(syntax);
      if (namespace)
        return void scope.names.set(
          namespace.name,
          membersOf(namespace.name, executeBlock(tracer, namespace.body.body, scope)),
        );
      const all = [...labels, syntax.label.name];
      return flow.block((exit) =>
        execute(
          tracer,
          syntax.body,
          new Scope(tracer.flow, scope, {
            targets: [...scope.targets, { labels: all, exit, needsLabel: true }],
          }),
          all,
        ),
      );
    }
    case "BreakStatement":
    case "ContinueStatement":
      return jump(tracer, syntax, scope);
    case "ReturnStatement": {
      const { result, exit } = scope.activation as Activation;
      result.set(syntax.argument ? evaluate(tracer, syntax.argument, scope) : UNDEFINED);
      return flow.leave(exit);
    }
    case "ExportDefaultDeclaration":
      for (const name of [
        "default",
        ...namesIn(syntax.declaration).filter(() => "body" in syntax.declaration),
      ])
        scope.names.set(name, evaluate(tracer, syntax.declaration, scope));
      return;
    case "FunctionDeclaration":
    case "EmptyStatement":
    case "ImportDeclaration":
    case "ExportNamedDeclaration":
    case "ExportAllDeclaration":
      return;
    default:
      unsupported(syntax);
  }
}

function execute(tracer: Tracer, syntax: Syntax.AnyNode, scope: Scope, labels: readonly string[] = []): void {
  tracer.visit(syntax, () => executeHere(tracer, syntax, scope, labels));
}

/** A function of the pattern's. Each call traces its body afresh, so the program has no calls. */
export function makeClosure(tracer: Tracer, syntax: Syntax.Function, around: Scope): FunctionValue {
  const { flow, graph } = tracer;
  const { body, params } = syntax;
  // One that takes nothing from the loop in which it is written is the same function in every turn.
  const outer = around.innermostWith(freeNames(syntax));
  const call = (args: readonly Value[], self?: Value): Value => {
    if (!flow.reachable) return choiceOf(graph.number(0), []);
    if (++tracer.callDepth > MAX_CALL_DEPTH)
      refuse(
        `A function cannot call itself without a fixed end, and calls nest ${MAX_CALL_DEPTH} deep at most. Write a loop.`,
      );
    const { path } = tracer;
    if (!sourceOf(syntax).isOurs) tracer.path = tracer.site;
    const scope = new Scope(flow, around.depth > outer.depth ? outer : around, {
      owner: syntax,
      targets: [],
    });
    if (syntax.type === "FunctionExpression" && syntax.id) scope.names.set(syntax.id.name, closure);
    if (self && syntax.type !== "ArrowFunctionExpression") scope.names.set("this", self);
    params.forEach((param, at) => {
      if (param.type === "RestElement") bind(tracer, param.argument, listOf(args.slice(at)), scope, false);
      else
        bind(
          tracer,
          param,
          args[at] ?? (param.type === "Identifier" ? nothing(tracer, param) : UNDEFINED),
          scope,
          false,
        );
    });
    hoistVariables(tracer, syntax, scope);
    const value =
      body.type === "BlockStatement" ? runBody(tracer, body, scope) : evaluate(tracer, body, scope);
    tracer.endedWithoutReturn &&= body.type === "BlockStatement";
    tracer.callDepth--;
    tracer.path = path;
    return value;
  };
  const closure = outer.closures.get(syntax) ?? { kind: "function", depth: outer.depth, call };
  outer.closures.set(syntax, closure);
  return closure;
}

function runBody(tracer: Tracer, { body }: Syntax.BlockStatement, scope: Scope): Value {
  const result = new Slot(tracer);
  tracer.flow.block((exit) => {
    executeBlock(tracer, body, new Scope(tracer.flow, scope, { activation: { exit, result } }));
    if ((tracer.endedWithoutReturn = tracer.flow.reachable)) result.set(UNDEFINED);
  });
  return result.get();
}
