// XS spells out the whole protocol of iterators, about 200 bytes, wherever a list is taken apart.
import type { AnyNode } from "acorn";
import { childrenOf, parseModule } from "../sdk/syntax-tree";

/** Turns `[a, b] = list` into `{0: a, 1: b} = list`. A test sees to it that the firmware takes nothing else apart so. */
export function indexLists(code: string): string {
  function textOf(node: AnyNode): string {
    if (node.type === "ArrayPattern" && !node.elements.some((each) => each?.type === "RestElement"))
      return `{${node.elements.flatMap((each, at) => (each ? `${at}:${textOf(each)}` : []))}}`;
    let [text, copied] = ["", node.start];
    for (const child of childrenOf(node).sort(
      (one, other) => one.start - other.start || other.end - one.end,
    )) {
      // A shorthand property's key and value are the same text.
      if (child.start < copied) continue;
      text += code.slice(copied, child.start) + textOf(child);
      copied = child.end;
    }
    text += code.slice(copied, node.end);
    // A statement cannot begin with a brace.
    return node.type === "AssignmentExpression" && node.left.type === "ArrayPattern" ? `(${text})` : text;
  }
  return textOf(parseModule(code));
}
