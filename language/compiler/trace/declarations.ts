import type * as Syntax from "acorn";
import { assignedNames } from "../source";
import { destructure, evaluate } from "./expressions";
import { Scope } from "./scope";
import { Slot } from "./slot";
import type { Tracer } from "./tracer";
import { objectOf, refuse, UNDEFINED, type Value } from "./values";

export function namesIn(target: Syntax.AnyNode | null): string[] {
  switch (target?.type) {
    case "Identifier":
      return [target.name];
    case "VariableDeclaration":
      return target.declarations.flatMap(({ id }) => namesIn(id));
    case "FunctionDeclaration":
      return namesIn(target.id ?? null);
    case "ArrayPattern":
      return target.elements.flatMap(namesIn);
    case "ObjectPattern":
      return target.properties.flatMap((property) =>
        namesIn(property.type === "Property" ? property.value : property),
      );
    case "AssignmentPattern":
      return namesIn(target.left);
    case "RestElement":
      return namesIn(target.argument);
    default:
      return [];
  }
}

/** Gives the names in `target` their parts of `value`, in `scope`. */
export function bind(
  tracer: Tracer,
  target: Syntax.Pattern,
  value: Value,
  scope: Scope,
  isConstant: boolean,
): void {
  const assigned = isConstant || !scope.owner ? undefined : assignedNames(scope.owner);
  tracer.visit(target, () =>
    destructure(tracer, target, value, scope, (leaf, part) => {
      const { name } = leaf as Syntax.Identifier;
      scope.names.set(name, assigned?.has(name) ? new Slot(tracer, name, part) : part);
    }),
  );
}

export function declare(
  tracer: Tracer,
  { kind, declarations }: Syntax.VariableDeclaration,
  scope: Scope,
): void {
  if (kind !== "const" && kind !== "let") refuse(`A pattern has no ${kind}. Write let or const.`);
  for (const { id, init } of declarations)
    bind(tracer, id, init ? evaluate(tracer, init, scope) : UNDEFINED, scope, kind === "const");
}

export function withoutExport(statement: Syntax.AnyNode): Syntax.AnyNode {
  return statement.type === "ExportNamedDeclaration" ? (statement.declaration ?? statement) : statement;
}

/** A block's functions can be called from its start, and its other names hide outer ones from there. */
export function hoist(tracer: Tracer, statements: readonly Syntax.AnyNode[], scope: Scope): void {
  for (const statement of statements.map(withoutExport))
    for (const name of namesIn(statement))
      scope.names.set(
        name,
        statement.type === "FunctionDeclaration" ? evaluate(tracer, statement, scope) : undefined,
      );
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
  const members = new Scope(scope);
  for (const statement of expression.callee.body.body)
    if (statement.type === "VariableDeclaration") declare(tracer, statement, members);
  const [name] = namesIn(first);
  const parts = Object.fromEntries([...members.names.keys()].map((key) => [key, members.find(key)]));
  scope.names.set(
    name,
    objectOf(parts, (key) => `${name} has no member ${key}. Use one of ${Object.keys(parts).join(", ")}.`),
  );
  return true;
}
