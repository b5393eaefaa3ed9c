// Compiles patterns/ into the firmware's assets. A pattern's first line, a comment, is its description.
import { readFileSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { LONGEST_INDEX_LINE } from "../../../modules/library/built-ins";
import type { PackedKind } from "../../../modules/library/packed-asset";
import { indexOf, pack, type BuiltIn } from "../../built-ins";
import { compileFile } from "../../compile-file";
import { inPackage } from "../../../targets/node/package-paths";
import { listFiles, writeOutput } from "../files";
import type { Step } from "../step";

const SOURCES = ["patterns", "language", "modules/engine", "tools/built-ins.ts"];
/** More in a dictionary saves little flash, and it is copied to RAM to unpack a pattern. */
const DICTIONARY_PATTERNS = 2;

/** The library puts the package together from these two, so that flash holds the program once. */
type Built = BuiltIn & Record<PackedKind, Uint8Array>;

async function build(file: string): Promise<Built> {
  const name = basename(file, ".ts");
  if (name !== name.toLowerCase()) throw new Error(`${file} must have a name in lower case.`);
  const compiled = await compileFile(inPackage(file));
  const [warning] = compiled.warnings;
  if (warning) throw new Error(`${file}:${warning.line}:${warning.column}: ${warning.message}`);
  const { [compiled.entry]: source, ...files } = compiled.files;
  const description = /^\/\/ (.+)/.exec(source)?.[1];
  if (!description || Buffer.byteLength(`,${JSON.stringify({ name, description })}\n`) > LONGEST_INDEX_LINE)
    throw new Error(`${file} must begin with a short comment that describes it.`);
  return {
    name,
    description,
    program: compiled.program,
    text: Buffer.from(JSON.stringify({ source, files })),
  };
}

/** A pattern's place is its number for WLED's clients, so those that the list lacks come after it. */
function filesInOrder(): string[] {
  const listed = readFileSync(inPackage("patterns/order.txt"), "utf8").trim().split(/\s+/);
  return [...new Set([...listed.map((name) => `patterns/${name}.ts`), ...listFiles("patterns", /\.ts$/)])];
}

/** The few of `all` that the others have most in common with, joined. */
function dictionaryFor(all: readonly Uint8Array[]): Uint8Array {
  let dictionary = Buffer.alloc(0);
  for (let round = 0; round < DICTIONARY_PATTERNS; round++) {
    const tried = all.map((each) => Buffer.concat([each, dictionary]));
    const sizes = tried.map((each) =>
      all.reduce((sum, bytes) => sum + pack(bytes, each).length, each.length),
    );
    dictionary = tried[sizes.indexOf(Math.min(...sizes))];
  }
  return dictionary;
}

export const step: Step = {
  inputs: () => SOURCES.flatMap((path) => listFiles(path)),
  async run() {
    const patterns: Built[] = [];
    for (const file of filesInOrder()) patterns.push(await build(file));
    const assets = new Map<string, string | Uint8Array>();
    assets.set("patterns.json", indexOf(patterns.map(({ name, description }) => ({ name, description }))));
    for (const kind of ["program", "text"] as const) {
      const dictionary = dictionaryFor(patterns.map((each) => each[kind]));
      assets.set(`patterns.${kind}`, dictionary);
      for (const each of patterns) assets.set(`pattern-${each.name}.${kind}`, pack(each[kind], dictionary));
    }
    for (const file of listFiles("dist/assets", /\/pattern-/))
      if (!assets.has(basename(file))) rmSync(inPackage(file));
    for (const [name, content] of assets) writeOutput(`dist/assets/${name}`, content);
  },
};
