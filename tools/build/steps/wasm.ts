import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { inPackage } from "../../../targets/node/package-paths";
import { listFiles, writeOutput } from "../files";
import type { Step } from "../step";

interface Tree {
  [name: string]: Tree | string | Uint8Array;
}

const FLAGS = [
  ...["-std=c11", "-O2", "-Wall", "-Wextra", "-Werror", "-ffp-contract=off", "-fvisibility=hidden"],
  ...["-mexec-model=reactor", "-Wl,--export-dynamic", "-Wl,--strip-all"],
];

const sources = (): string[] =>
  ["modules", "targets/virtual"].flatMap((folder) => listFiles(folder, /\.[ch]$/));

/** The compiler's file system does not know "..". */
function withAbsoluteIncludes(file: string): string {
  const absolute = (_: string, path: string): string =>
    `#include "/${posix.join(posix.dirname(file), path)}"`;
  return readFileSync(inPackage(file), "utf8").replace(/^#include "(\.\.[^"]*)"/gm, absolute);
}

function asTree(files: string[]): Tree {
  const root: Tree = {};
  for (const file of files) {
    const parts = file.split("/");
    const folder = parts.slice(0, -1).reduce((tree, part) => (tree[part] ??= {}) as Tree, root);
    folder[parts[parts.length - 1]] = withAbsoluteIncludes(file);
  }
  return root;
}

export const step: Step = {
  inputs: sources,
  async run() {
    const { commands } = await import("@yowasp/clang");
    // Loads the compiler. Left to a real command, that reports its progress whatever the options say.
    await commands.clang(undefined, {}, { fetchProgress: () => undefined });
    const files = sources();
    const command = [...FLAGS, ...files.filter((file) => file.endsWith(".c")), "-o", "core.wasm"];
    // Its own exception would print every source file.
    const built = (await Promise.resolve(commands.clang(command, asTree(files))).catch(() => {
      throw new Error("The C core does not compile to WebAssembly. The compiler's messages are above.");
    })) as Tree;
    writeOutput("dist/core.wasm", built["core.wasm"] as Uint8Array);
  },
};
