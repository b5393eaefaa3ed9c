// Builds pixelwire/pattern, which editors read for its types and which runs a pattern as plain JavaScript.
import { rollup } from "rollup";
import ts from "typescript";
import { inPackage } from "../../../targets/node/package-paths";
import { listFiles, writeOutput } from "../files";
import type { Step } from "../step";
import { typescript } from "../typescript-plugin";

const sources = (): string[] => [...listFiles("language/api", /\.ts$/), "modules/engine/palettes.ts"];

/** Flat, and with extensions, so that they resolve under every `moduleResolution`. */
function writeDeclarations(): void {
  const options = {
    declaration: true,
    emitDeclarationOnly: true,
    strict: true,
    noCheck: true,
    types: [],
    lib: ["lib.es2022.d.ts"],
  };
  const program = ts.createProgram([inPackage("language/api/index.ts")], {
    ...options,
    target: ts.ScriptTarget.ES2022,
  });
  program.emit(undefined, (path, text) =>
    writeOutput(
      `dist/pattern/${path.split("/").at(-1)}`,
      text.replace(/from "[./\w]*\/(\w+)"/g, 'from "./$1.js"'),
    ),
  );
}

export const step: Step = {
  inputs: sources,
  async run() {
    const bundle = await rollup({ input: inPackage("language/api/index.ts"), plugins: [typescript()] });
    writeOutput("dist/pattern/index.js", (await bundle.generate({ format: "es" })).output[0].code);
    writeDeclarations();
  },
};
