// In XS, each method takes a slot of flash for every #private name that it uses, and each instance a slot of
// heap for every #private method. Properties take neither.
import type { AnyNode, Class } from "acorn";
import { childrenOf, parseModule } from "./syntax-tree";

/** What the properties that were private start with. */
export const PRIVATE_PREFIX = "$";

function privateNamesOf({ body }: Class): string[] {
  return body.body.flatMap((each) =>
    "key" in each && each.key.type === "PrivateIdentifier" ? each.key.name : [],
  );
}

/** Classes use the same few names, because XS keeps each different one in flash. */
function propertyFor(name: string, owner: Class): string {
  // A class that extends another may have a private name in common with it.
  if (owner.superClass) return `${name}_${owner.start.toString(36)}`;
  return privateNamesOf(owner).indexOf(name).toString(36);
}

/** They then show to `JSON.stringify` and to spreading, so the firmware does neither to an instance of a class. */
export function privateNamesToProperties(code: string): string {
  const edits: { start: number; end: number; text: string }[] = [];
  function visit(node: AnyNode, classes: readonly Class[]): void {
    if (node.type === "BinaryExpression" && node.left.type === "PrivateIdentifier")
      throw new Error(`"#${node.left.name} in" has no form as a property.`);
    if (node.type === "PrivateIdentifier") {
      const owner = classes.find((each) => privateNamesOf(each).includes(node.name)) as Class;
      edits.push({
        start: node.start,
        end: node.end,
        text: ` ${PRIVATE_PREFIX}${propertyFor(node.name, owner)}`,
      });
    }
    const isClass = node.type === "ClassDeclaration" || node.type === "ClassExpression";
    for (const child of childrenOf(node)) visit(child, isClass ? [node, ...classes] : classes);
  }
  visit(parseModule(code), []);

  let result = "";
  let copied = 0;
  for (const { start, end, text } of edits.sort((one, other) => one.start - other.start)) {
    result += code.slice(copied, start) + text;
    copied = end;
  }
  return result + code.slice(copied);
}
