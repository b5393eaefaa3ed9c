// Bundles web/ into dist/assets/page-NAME.gz, which the firmware serves as they are.
import { createHash } from "node:crypto";
import { readFileSync, rmSync } from "node:fs";
import { basename, posix } from "node:path";
import { gzipAsync } from "@gfx/zopfli";
import commonjsModule from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import terser from "@rollup/plugin-terser";
import { rollup, type OutputChunk, type Plugin } from "rollup";
import { inPackage } from "../../../targets/node/package-paths";
import { pack } from "../../../web/packing";
import { listFiles, writeOutput } from "../files";
import type { Step } from "../step";
import { typescript } from "../typescript-plugin";

const INPUTS = ["web", "language/api", "dist/engine.wasm", "tools/build/pattern-api.ts"];
const PACKED = ".packed";
const EDITOR_STYLES = [
  "node_modules/prism-code-editor/dist/layout.css",
  "node_modules/prism-code-editor/dist/autocomplete.css",
  "web/editor/code.css",
];

const readText = (path: string): string => readFileSync(inPackage(path), "utf8");

/** Adds what these files import, so that a change elsewhere in the firmware does not remake the page. */
function withImports(files: readonly string[]): string[] {
  const all = new Set(files);
  for (const file of all)
    for (const [, path] of readText(file).matchAll(/^(?:import|export) (?!type)[^;=]*? from "(\.[^"]+)";/gm))
      for (const imported of listFiles(`${posix.join(file, "..", path)}.ts`)) all.add(imported);
  return [...all];
}

/** Modules named `page:NAME`, whose default export is a value known only at build time. */
function constants(values: Record<string, unknown>): Plugin {
  return {
    name: "constants",
    resolveId: (id) => (id.startsWith("page:") ? `\0${id}` : undefined),
    load: (id) =>
      id.startsWith("\0page:") ? `export default ${JSON.stringify(values[id.slice(6)])};` : undefined,
  };
}

/** The compiler asks sucrase only to drop types. Its other transforms and its option checker cost 17 KB of flash. */
function withoutSpareSucrase(): Plugin {
  const spare =
    /sucrase.dist.esm.(CJSImportProcessor|transformers.(CJSImport|Flow|Jest|JSX|Optional|React)\w*|parser.plugins.(flow|jsx.index))\.js$/;
  return {
    name: "without-spare-sucrase",
    load(id) {
      if (/sucrase.dist.esm.Options\.js$/.test(id)) return "export function validateOptions() {}";
      return spare.test(id) ? { code: "export default {};", syntheticNamedExports: true } : undefined;
    },
  };
}

/** See web/packed-script.ts, whose own `import()` names no module. */
function packedImports(): Plugin {
  return {
    name: "packed-imports",
    renderDynamicImport: ({ targetModuleId }) =>
      targetModuleId ? { left: "importPacked(", right: ")" } : null,
  };
}

function stylesIn(files: readonly string[]): string {
  return files
    .map(readText)
    .join("")
    .replace(/\/\*.*?\*\//gs, "")
    .replace(/\s+/g, " ");
}

function indexPage(script: string): string {
  const styles = stylesIn(listFiles("web/styles", /\.css$/));
  const head = `<style>${styles}</style><script type="module" src="/page/${script}"></script>`;
  return readText("web/index.html")
    .replace("<!-- styles and script -->", () => head)
    .replace(/\s+/g, " ");
}

export const step: Step = {
  inputs: () => withImports(INPUTS.flatMap((path) => listFiles(path))),
  async run() {
    // TypeScript takes a second to load, which a build with nothing to do should not pay.
    const { readPatternApi } = await import("../pattern-api");
    const core = readFileSync(inPackage("dist/engine.wasm"));
    const coreName = `core-${createHash("sha256").update(core).digest("hex").slice(0, 8)}.wasm`;
    const bundle = await rollup({
      input: inPackage("web/main.tsx"),
      // The other scripts then take what they share from the main one.
      preserveEntrySignatures: false,
      plugins: [
        constants({
          core: `/page/${coreName}`,
          api: readPatternApi(),
          "editor-styles": stylesIn(EDITOR_STYLES),
        }),
        packedImports(),
        typescript(),
        withoutSpareSucrase(),
        nodeResolve({ browser: true }),
        commonjsModule(),
      ],
      onwarn(warning) {
        if (warning.code !== "CIRCULAR_DEPENDENCY") throw new Error(warning.message);
      },
    });
    const { output } = await bundle.generate({
      entryFileNames: "[name]-[hash].js",
      chunkFileNames: `[name]-[hash]${PACKED}`,
      hashCharacters: "hex",
      plugins: [terser({ ecma: 2020, compress: { passes: 2 } })],
    });
    const files = new Map<string, string | Uint8Array>([
      ["index.html", indexPage(output[0].fileName)],
      [coreName, core],
    ]);
    for (const { fileName, code } of output as OutputChunk[])
      files.set(fileName, fileName.endsWith(PACKED) ? pack(Buffer.from(code)) : code);
    for (const old of listFiles("dist/assets", /\/page-.*\.gz$/))
      if (!files.has(basename(old, ".gz").slice("page-".length))) rmSync(inPackage(old));
    for (const [name, content] of files)
      writeOutput(`dist/assets/page-${name}.gz`, await gzipAsync(Buffer.from(content), { numiterations: 5 }));
  },
};
