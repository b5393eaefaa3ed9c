// Dropping types drops namespaces too, so each is first rewritten as a block with two labels: a mark, and its name.
import type { AnyNode, BlockStatement } from "acorn";

const OPENING = /^([ \t]*)(export +)?namespace +([\w$]+) *\{/m;
const [OWN, EXPORTED] = ["$ownspace", "$exportedspace"];

export function withNamespacesAsBlocks(text: string, earlier = 0): string {
  const found = OPENING.exec(text);
  if (!found) return text;
  const [opening, indent, exported, name] = found;
  // A label cannot stand inside one of the same name.
  const mark = `${exported ? EXPORTED : OWN}${earlier}`;
  let depth = 1;
  const rest = text
    .slice(found.index + opening.length)
    .replace(/[{}]|\bexport(?= +(?!namespace))/g, (token) => {
      if (depth <= 0) return token;
      depth += token === "{" ? 1 : token === "}" ? -1 : 0;
      return token === "export" ? " ".repeat(token.length) : token;
    });
  return `${text.slice(0, found.index)}${indent}${mark}:${name}:{${withNamespacesAsBlocks(rest, earlier + 1)}`;
}

export function namespaceIn(
  statement: AnyNode,
): { name: string; body: BlockStatement; isExported: boolean } | undefined {
  if (statement.type !== "LabeledStatement" || statement.body.type !== "LabeledStatement") return undefined;
  const { label, body } = statement.body;
  const mark = statement.label.name.replace(/\d+$/, "");
  return (mark === OWN || mark === EXPORTED) && body.type === "BlockStatement"
    ? { name: label.name, body, isExported: mark === EXPORTED }
    : undefined;
}
