// Each rewrite of the board's bundle must leave what it computes as it was. Node runs both forms.
import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import ts from "typescript";
import { inPackage } from "../../targets/node/package-paths";
import { constantsToGlobals } from "../../tools/esp32/globals";
import { indexLists } from "../../tools/esp32/indexed-lists";

const PROGRAM = `
  const early = [...upTo(2)], { length } = early;
  let calls = 0;
  function* upTo(count) { for (let at = 0; at < count; at++) yield at; }
  class Base { static of = () => new Base(); name = "base"; }
  class Other extends Base { name = "other"; }
  const swap = ([one, two = 7], [, { key }, [inner]] = [0, { key: 1 }, [2]]) => {
    [one, two] = [two, one];
    const [first, ...rest] = [one, two, key, inner], Base = calls++;
    return { first, rest, Base };
  };
  for (const [name, value] of Object.entries({ a: 1 })) early.push(name, value);
  JSON.stringify([early, length, swap([1]), swap(Uint8Array.of(3, 4)), Base.of(), new Other() instanceof Base]);`;

test("a program gives the same with its lists indexed and its constants made globals", () => {
  const rewritten = constantsToGlobals(indexLists(PROGRAM));
  const globals = {};
  assert.equal(runInNewContext(`"use strict";${rewritten}`, globals), runInNewContext(PROGRAM));
  assert.deepEqual(Object.keys(globals), ["upTo", "early", "Base", "Other", "swap"]);
  assert.doesNotMatch(rewritten, /\[one, two\]|\[name/);
});

test("what a module exports stays its own", () => {
  assert.match(constantsToGlobals("const boot = 1; export { boot as start };"), /^const boot = 1;/);
});

test("the firmware takes apart only what has indices", () => {
  const file = inPackage("targets/xs/tsconfig.json");
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(file, {}, ts.sys);
  const program = ts.createProgram(fileNames, options);
  const checker = program.getTypeChecker();
  const isIndexed = (type) =>
    type.isUnion() ? type.types.every(isIndexed) : !!checker.getApparentType(type).getNumberIndexType();
  const types = [];
  function visit(node) {
    if (ts.isArrayBindingPattern(node)) types.push([node, checker.getTypeAtLocation(node)]);
    if (ts.isArrayLiteralExpression(node) && node.parent.left === node)
      types.push([node, checker.getTypeAtLocation(node.parent.right)]);
    ts.forEachChild(node, visit);
  }
  program.getSourceFiles().forEach((source) => source.isDeclarationFile || visit(source));
  assert.ok(types.length > 50, `${types.length} places`);
  assert.deepEqual(
    types.filter(([, type]) => !isIndexed(type)).map(([node]) => node.parent.getText()),
    [],
  );
});
