// Reads what `pixelwire/pattern` exports, with its comments, so that the editor's help cannot drift from it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { inPackage } from "../../targets/node/package-paths";

export interface ApiEntry {
  readonly name: string;
  /** A member belongs to the interface named in `owner`. */
  readonly kind: "function" | "constant" | "type" | "member";
  readonly owner?: string;
  /** What follows the name in its declaration. */
  readonly signature: string;
  readonly help: string;
}

function parse(module: string): readonly ts.Statement[] {
  const file = inPackage(join("language/api", `${module}.ts`));
  return ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest, true).statements;
}

function describe(node: ts.NamedDeclaration, kind: ApiEntry["kind"], owner?: string): ApiEntry {
  const typed = ts.isFunctionLike(node) || ts.isVariableDeclaration(node) || ts.isPropertySignature(node);
  const list = ts.isFunctionLike(node) ? `(${node.parameters.map((each) => each.getText()).join(", ")})` : "";
  const comment = ts.getJSDocCommentsAndTags(node).find(ts.isJSDoc)?.comment;
  return {
    name: node.name?.getText() ?? "",
    kind,
    owner,
    signature: list + (typed && node.type ? `: ${node.type.getText()}` : ""),
    help: ts.getTextOfJSDocComment(comment)?.replaceAll("`", "") ?? "",
  };
}

function entriesOf(statement: ts.Statement): ApiEntry[] {
  if (ts.isFunctionDeclaration(statement)) return [describe(statement, "function")];
  if (ts.isTypeAliasDeclaration(statement)) return [describe(statement, "type")];
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.map((each) => describe(each, "constant"));
  if (!ts.isInterfaceDeclaration(statement)) return [];
  const members = statement.members.map((member) => describe(member, "member", statement.name.text));
  return [describe(statement, "type"), ...members];
}

export function readPatternApi(): ApiEntry[] {
  return parse("index")
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause, moduleSpecifier }) => {
      const names = (exportClause as ts.NamedExports).elements.map(({ name }) => name.text);
      return parse((moduleSpecifier as ts.StringLiteral).text)
        .flatMap(entriesOf)
        .filter(({ name, owner }) => names.includes(owner ?? name));
    });
}
