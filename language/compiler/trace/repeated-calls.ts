// Pixelblaze's patterns load their fonts and sprites by calling a function again and again with numbers. Every call
// would add a copy of the function, so such a run becomes a loop over a table.
import type * as Syntax from "acorn";
import { call } from "./call";
import { pickItem } from "./constant-tables";
import { evaluate } from "./expressions";
import type { Scope } from "./scope";
import type { Tracer } from "./tracer";
import { listOf } from "./values";

const SHORTEST_RUN = 6;

const isNumber = (syntax: Syntax.AnyNode): boolean =>
  syntax.type === "Literal" || (syntax.type === "UnaryExpression" && isNumber(syntax.argument));

function asCall(statement?: Syntax.AnyNode): { syntax: Syntax.CallExpression; kind: string } | undefined {
  const syntax = statement?.type === "ExpressionStatement" ? statement.expression : undefined;
  if (
    syntax?.type !== "CallExpression" ||
    syntax.callee.type !== "Identifier" ||
    !syntax.arguments.every(isNumber)
  )
    return undefined;
  return { syntax, kind: `${syntax.callee.name} ${syntax.arguments.length}` };
}

/** Traces the run that starts at `first`, and gives how many statements that was: 0 if there is none. */
export function traceRepeatedCalls(
  tracer: Tracer,
  statements: readonly Syntax.AnyNode[],
  first: number,
  scope: Scope,
): number {
  const start = asCall(statements[first]);
  const calls: Syntax.CallExpression[] = [];
  for (let next = start; next && next.kind === start?.kind; next = asCall(statements[first + calls.length]))
    calls.push(next.syntax);
  if (calls.length < SHORTEST_RUN) return 0;
  const [{ callee, arguments: places }] = calls;
  const columns = places.map((_, place) =>
    listOf(calls.map((each) => evaluate(tracer, each.arguments[place], scope))),
  );
  tracer.visit(calls[0], () =>
    tracer.flow.count(
      () => tracer.graph.number(calls.length),
      (index) =>
        call(
          tracer,
          evaluate(tracer, callee, scope),
          columns.map((column) => pickItem(tracer, column, index)),
        ),
    ),
  );
  return calls.length;
}
