// Compiles patterns/ into the firmware's assets. A pattern's first line, a comment, is its description.
import { rmSync } from "node:fs";
import { basename } from "node:path";
import { LONGEST_INDEX_LINE } from "../../../modules/library/library";
import type { BuiltIn } from "../../built-ins";
import { compileFile } from "../../compile-file";
import { inPackage } from "../../../targets/node/package-paths";
import { listFiles, writeOutput } from "../files";
import type { Step } from "../step";

const SOURCES = ["patterns", "language", "modules/engine"];

async function build(file: string): Promise<BuiltIn> {
  const name = basename(file, ".ts");
  if (name !== name.toLowerCase()) throw new Error(`${file} must have a name in lower case.`);
  const compiled = await compileFile(inPackage(file));
  const [warning] = compiled.warnings;
  if (warning) throw new Error(`${file}:${warning.line}:${warning.column}: ${warning.message}`);
  const { [compiled.entry]: source, ...files } = compiled.files;
  const description = /^\/\/ (.+)/.exec(source)?.[1];
  if (!description || Buffer.byteLength(`,${JSON.stringify({ name, description })}\n`) > LONGEST_INDEX_LINE)
    throw new Error(`${file} must begin with a short comment that describes it.`);
  // The library puts the package together from these two, so that flash holds the program once.
  writeOutput(`dist/assets/pattern-${name}.json`, JSON.stringify({ source, files }));
  writeOutput(`dist/assets/pattern-${name}.bin`, compiled.program);
  return { name, description };
}

export const step: Step = {
  inputs: () => SOURCES.flatMap((path) => listFiles(path)),
  async run() {
    const patterns: BuiltIn[] = [];
    for (const file of listFiles("patterns", /\.ts$/)) patterns.push(await build(file));
    // One on each line, which is how the library reads them.
    writeOutput(
      "dist/assets/patterns.json",
      `[${patterns.map((each) => `${JSON.stringify(each)}\n`).join(",")}]\n`,
    );
    for (const file of listFiles("dist/assets", /\/pattern-.*\.(json|bin)$/))
      if (!patterns.some(({ name }) => basename(file).startsWith(`pattern-${name}.`)))
        rmSync(inPackage(file));
  },
};
