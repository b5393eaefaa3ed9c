import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { inPackage } from "../../../targets/node/package-paths";
import { listFiles, writeOutput } from "../files";
import type { Step } from "../step";

interface Tree {
  [name: string]: Tree | string | Uint8Array;
}

const FLAGS = [
  ...["-std=c11", "-Wall", "-Wextra", "-Werror", "-ffp-contract=off", "-fvisibility=hidden"],
  ...["-mexec-model=reactor", "-Wl,--export-dynamic", "-Wl,--strip-all"],
];
/** The page only previews patterns, and its copy takes flash. */
const IN_THE_PAGE = /^modules\/(engine\/|board\/pw_core)/;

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

async function compile(name: string, units: string[], flags: string[]): Promise<void> {
  const { commands } = await import("@yowasp/clang");
  // Loads the compiler. Left to a real command, that reports its progress whatever the options say.
  await commands.clang(undefined, {}, { fetchProgress: () => undefined });
  // Its own exception would print every source file.
  const built = (await Promise.resolve(
    commands.clang([...FLAGS, ...flags, ...units, "-o", name], asTree(sources())),
  ).catch(() => {
    throw new Error("The C core does not compile to WebAssembly. The compiler's messages are above.");
  })) as Tree;
  writeOutput(`dist/${name}`, built[name] as Uint8Array);
}

export const step: Step = {
  inputs: sources,
  async run() {
    const units = sources().filter((file) => file.endsWith(".c"));
    await compile("core.wasm", units, ["-O2"]);
    await compile(
      "engine.wasm",
      units.filter((file) => IN_THE_PAGE.test(file)),
      ["-Oz"],
    );
  },
};
