// XS gives every `function` a prototype object, which takes slots of flash. An arrow function has none.
import type { AnyNode, FunctionDeclaration } from "acorn";
import { childrenOf, parseModule } from "../sdk/syntax-tree";

function needsOwnScope(node: AnyNode): boolean {
  if (node.type === "ThisExpression" || node.type === "MetaProperty") return true;
  if (node.type === "Identifier") return node.name === "arguments";
  return childrenOf(node).some(needsOwnScope);
}

function canBeArrow(node: AnyNode): node is FunctionDeclaration {
  return node.type === "FunctionDeclaration" && !node.generator && !node.async && !needsOwnScope(node);
}

/** Turns a module's own functions into constants. They go first, since a declaration can be called before its place. */
export function functionsToArrows(code: string): string {
  let [arrows, rest, copied] = ["", "", 0];
  for (const node of parseModule(code).body) {
    if (!canBeArrow(node)) continue;
    const { id, body } = node;
    arrows += `const ${id.name}=${code.slice(id.end, body.start).trim()}=>${code.slice(body.start, body.end)};`;
    rest += `${code.slice(copied, node.start)};`;
    copied = node.end;
  }
  return arrows + rest + code.slice(copied);
}
