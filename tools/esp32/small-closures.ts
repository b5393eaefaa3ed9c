// XS copies a closure's code to the heap each time that the closure is made, and keeps it there while the closure
// lives. A minifier that moves whole functions into one would make it cost kilobytes.
import type { AnyNode } from "acorn";
import { childrenOf, parseModule } from "../sdk/syntax-tree";

const KEEP_APART = "/*@__NOINLINE__*/";

/** Tells terser to leave alone every function that a closure calls. */
export function keepClosuresSmall(code: string): string {
  const calls: number[] = [];
  function visit(node: AnyNode, depth: number): void {
    if (depth > 1 && node.type === "CallExpression" && node.callee.type === "Identifier")
      calls.push(node.start);
    const inner = node.type.includes("Function") ? depth + 1 : depth;
    for (const child of childrenOf(node)) visit(child, inner);
  }
  visit(parseModule(code), 0);
  calls.sort((one, other) => one - other);
  return [0, ...calls].map((start, at) => code.slice(start, calls[at])).join(KEEP_APART);
}
