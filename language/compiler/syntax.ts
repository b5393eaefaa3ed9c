// What can be told of a syntax tree without running it.
import type { AnyNode, Node } from "acorn";

export function childrenOf(node: AnyNode): [key: string, child: AnyNode][] {
  return Object.entries(node).flatMap(([key, part]) =>
    ([part].flat() as (AnyNode | null)[]).flatMap((child) =>
      child?.type ? [[key, child] as [string, AnyNode]] : [],
    ),
  );
}

export const isFunction = ({ type }: AnyNode): boolean => type.includes("Function");

function remembered<Result>(find: (root: AnyNode) => Result): (root: Node) => Result {
  const known = new WeakMap<Node, Result>();
  return (root) => {
    if (!known.has(root)) known.set(root, find(root as AnyNode));
    return known.get(root) as Result;
  };
}

function assignedIn(node: AnyNode, isTarget: boolean): string[] {
  if (node.type === "Identifier") return isTarget ? [node.name] : [];
  const assigns = node.type === "AssignmentExpression" || node.type === "UpdateExpression";
  return childrenOf(node).flatMap(([key, child]) =>
    assignedIn(child, assigns ? key !== "right" : isTarget && node.type !== "MemberExpression"),
  );
}

/** Every name that may be assigned somewhere within `root`, in whatever scope. */
export const assignedNames = remembered((root): ReadonlySet<string> => new Set(assignedIn(root, false)));

/** The names that a declaration, or a pattern of names, brings in. */
export function boundNames(target: AnyNode | null | undefined): string[] {
  switch (target?.type) {
    case "Identifier":
      return [target.name];
    case "VariableDeclaration":
      return target.declarations.flatMap(({ id }) => boundNames(id));
    case "FunctionDeclaration":
    case "ClassDeclaration":
      return boundNames(target.id);
    case "ArrayPattern":
      return target.elements.flatMap(boundNames);
    case "ObjectPattern":
      return target.properties.flatMap((property) =>
        boundNames(property.type === "Property" ? property.value : property),
      );
    case "AssignmentPattern":
      return boundNames(target.left);
    case "RestElement":
      return boundNames(target.argument);
    default:
      return [];
  }
}

/** The names that `var` declares in a function or a file, but not in the functions within it. */
export const variableNames = remembered((root): string[] =>
  childrenOf(root).flatMap(([, child]) => {
    if (isFunction(child)) return [];
    return child.type === "VariableDeclaration" && child.kind === "var"
      ? boundNames(child)
      : variableNames(child);
  }),
);

/** The names that code may take from around it, `this` and `super` among them. */
export const freeNames = remembered((root): ReadonlySet<string> => {
  if (root.type === "Identifier") return new Set([root.name]);
  if (root.type === "ThisExpression") return new Set(["this"]);
  if (root.type === "Super") return new Set(["this", "super"]);
  const isName = (key: string): boolean =>
    (key === "property" || key === "key") && "computed" in root && !root.computed;
  const names = new Set(
    childrenOf(root).flatMap(([key, child]) => (isName(key) ? [] : [...freeNames(child)])),
  );
  if (!("params" in root)) return names;
  for (const own of [...root.params.flatMap(boundNames), ...variableNames(root)]) names.delete(own);
  if (root.type !== "ArrowFunctionExpression") names.delete("this");
  return names;
});

/** What an assignment, `++` or `--` changes. */
function targetOf(node: AnyNode): AnyNode | undefined {
  if (node.type === "AssignmentExpression") return node.left;
  return node.type === "UpdateExpression" ? node.argument : undefined;
}

/** The names of all the fields that are assigned within `root`, on whatever object. */
export const assignedFields = remembered((root): ReadonlySet<string> => {
  const target = targetOf(root);
  const property = target?.type === "MemberExpression" ? target.property : undefined;
  const own = property && "name" in property ? [property.name, `#${property.name}`] : [];
  return new Set([...own, ...childrenOf(root).flatMap(([, child]) => [...assignedFields(child)])]);
});

/** The names that are assigned somewhere in a file without being declared there, or anywhere around. */
export const implicitGlobals = remembered((root): string[] => {
  const below = childrenOf(root).flatMap(([, child]) => implicitGlobals(child));
  const target = targetOf(root);
  const own = "params" in root ? [...root.params.flatMap(boundNames), ...variableNames(root)] : [];
  return [...new Set([...boundNames(target), ...below])].filter((name) => !own.includes(name));
});
