// XS keeps a slot and a table entry in flash for every different name, whether of a variable or of a property.
import type { AnyNode } from "acorn";
import { childrenOf, parseModule } from "../sdk/syntax-tree";

/** A strict module cannot declare the first five, and terser does not know it. The rest are globals of XS's own. */
const FORBIDDEN = "arguments eval undefined async of global globalThis native trace escape unescape".split(
  " ",
);

/** Names for terser to give to variables: those that the code's properties have anyway, and then new ones. */
export function namesIn(code: string): { get(at: number): string } {
  const found = new Set<string>();
  function visit(node: AnyNode): void {
    if (node.type === "MemberExpression" && !node.computed && node.property.type === "Identifier")
      found.add(node.property.name);
    if (node.type === "Property" && !node.computed && node.key.type === "Identifier")
      found.add(node.key.name);
    childrenOf(node).forEach(visit);
  }
  visit(parseModule(code));
  const names = [...found].filter((name) => !FORBIDDEN.includes(name) && /^[a-z]/.test(name));
  return { get: (at) => names[at] ?? `_${(at - names.length).toString(36)}` };
}
