// In XS, a function takes two slots of flash if it uses anything of its module's, and one more for each thing. A
// closure that is made later takes them of the heap. A global takes none.
import type { AnyNode } from "acorn";
import { parseModule } from "../sdk/syntax-tree";

/** The statement as assignments, or undefined if it stays as it is. */
function assignmentsOf(node: AnyNode, code: string): string | undefined {
  const textOf = ({ start, end }: AnyNode): string => code.slice(start, end);
  if (node.type === "ClassDeclaration" && node.id)
    return `globalThis.${node.id.name}=class${code.slice(node.id.end, node.end)};`;
  if (node.type === "FunctionDeclaration" && node.id)
    return `globalThis.${node.id.name}=${code.slice(node.start, node.id.start)}${code.slice(node.id.end, node.end)};`;
  if (node.type !== "VariableDeclaration" || node.kind !== "const") return undefined;
  return node.declarations
    .map((each) => `${each.id.type === "Identifier" ? "globalThis." : "const "}${textOf(each)};`)
    .join("");
}

function namesOf(node: AnyNode): string[] {
  if (node.type === "VariableDeclaration") return node.declarations.flatMap(({ id }) => namesOf(id));
  if (node.type === "Identifier") return [node.name];
  return "id" in node && node.id ? namesOf(node.id) : [];
}

/** Turns the constants, classes and functions of a module that is the whole program into globals. */
export function constantsToGlobals(code: string): string {
  const { body } = parseModule(code);
  const exported = body.flatMap((node) =>
    node.type === "ExportNamedDeclaration" ? node.specifiers.flatMap(({ local }) => namesOf(local)) : [],
  );
  let [functions, rest] = ["", ""];
  for (const node of body) {
    const stays = namesOf(node).some((name) => exported.includes(name));
    const text = (stays ? undefined : assignmentsOf(node, code)) ?? `${code.slice(node.start, node.end)};`;
    // A function can be called before its place.
    if (node.type === "FunctionDeclaration") functions += text;
    else rest += text;
  }
  return functions + rest;
}
