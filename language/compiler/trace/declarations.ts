import type * as Syntax from "acorn";
import { namespaceIn } from "../namespaces";
import { sourceOf } from "../source";
import { assignedNames, boundNames, variableNames } from "../syntax";
import { destructure, evaluate, placeOf } from "./expressions";
import { Scope } from "./scope";
import { Slot } from "./slot";
import type { Tracer } from "./tracer";
import { objectOf, refuse, UNDEFINED, type Value } from "./values";

export function namesIn(statement: Syntax.AnyNode | null): string[] {
  const namespace = statement && namespaceIn(statement);
  return namespace ? [namespace.name] : boundNames(statement);
}

/** What a variable or a parameter is before it is given anything. */
export const nothing = (tracer: Tracer, syntax: Syntax.Node): Value =>
  sourceOf(syntax).isPixelblaze ? tracer.number(0) : UNDEFINED;

/** Gives the names in `target` their parts of `value`, in `scope`. */
export function bind(
  tracer: Tracer,
  target: Syntax.Pattern,
  value: Value,
  scope: Scope,
  isConstant: boolean,
): void {
  const { owner } = scope;
  const changes = (name: string): boolean =>
    !isConstant &&
    owner !== undefined &&
    (assignedNames(owner).has(name) || variableNames(owner).includes(name));
  tracer.visit(target, () =>
    destructure(tracer, target, value, scope, (leaf, part) => {
      const { name } = leaf as Syntax.Identifier;
      scope.names.set(name, changes(name) ? new Slot(tracer, name, part) : part);
    }),
  );
}

export function declare(
  tracer: Tracer,
  { kind, declarations }: Syntax.VariableDeclaration,
  scope: Scope,
): void {
  if (kind.includes("using")) refuse("A pattern has no using. Write let or const.");
  for (const { id, init } of declarations) {
    const value = init ? evaluate(tracer, init, scope) : nothing(tracer, id);
    if (kind !== "var") bind(tracer, id, value, scope, kind === "const");
    else if (init)
      tracer.visit(id, () =>
        destructure(tracer, id, value, scope, (target, part) => placeOf(tracer, target, scope).set(part)),
      );
  }
}

export function withoutExport(statement: Syntax.AnyNode): Syntax.AnyNode {
  return statement.type === "ExportNamedDeclaration" ? (statement.declaration ?? statement) : statement;
}

/** What `var` declares is there from the start of its function or file. */
export function hoistVariables(
  tracer: Tracer,
  root: Syntax.Node,
  scope: Scope,
  more: readonly string[] = [],
): void {
  for (const name of [...variableNames(root), ...more])
    if (!scope.names.has(name)) scope.names.set(name, new Slot(tracer, name, nothing(tracer, root)));
}

/** A block's functions can be called from its start, and its other names hide outer ones from there. */
export function hoist(tracer: Tracer, statements: readonly Syntax.AnyNode[], scope: Scope): void {
  const declarations = statements
    .map(withoutExport)
    .filter((each) => each.type !== "VariableDeclaration" || each.kind !== "var");
  for (const name of declarations.flatMap(namesIn))
    if (!scope.names.get(name)) scope.names.set(name, undefined);
  for (const each of declarations) {
    if (each.type !== "FunctionDeclaration" || !each.id) continue;
    const [made, variable] = [evaluate(tracer, each, scope), scope.names.get(each.id.name)];
    if (variable?.kind === "place") variable.set(made);
    else scope.names.set(each.id.name, made);
  }
}

/** An object of all the names in a scope, as an enum and a namespace are. */
export function membersOf(name: string, { names }: Scope): Value {
  const parts = Object.fromEntries([...names].flatMap(([key, part]) => (part ? [[key, part]] : [])));
  return {
    ...objectOf(parts, (key) => `${name} has no member ${key}. Use one of ${Object.keys(parts).join(", ")}.`),
    born: 0,
  };
}

/**
 * Without its types, `enum E { A }` is `var E; (function (E) { const A = 0; ... })(E || (E = {}))`.
 * Declares it and gives true, if these two statements are that.
 */
export function declareEnum(
  tracer: Tracer,
  first: Syntax.AnyNode,
  second: Syntax.AnyNode | undefined,
  scope: Scope,
): boolean {
  if (first.type !== "VariableDeclaration" || first.kind !== "var" || second?.type !== "ExpressionStatement")
    return false;
  const { expression } = second;
  if (expression.type !== "CallExpression" || expression.callee.type !== "FunctionExpression") return false;
  if (expression.arguments[0]?.type !== "LogicalExpression") return false;
  const members = new Scope(tracer.flow, scope);
  for (const statement of expression.callee.body.body)
    if (statement.type === "VariableDeclaration") declare(tracer, statement, members);
  const [name] = namesIn(first);
  scope.names.set(name, membersOf(name, members));
  return true;
}
