import { rmSync } from "node:fs";
import { basename, isAbsolute } from "node:path";
import { rollup } from "rollup";
import { inPackage } from "../../../targets/node/package-paths";
import { listFiles } from "../files";
import type { Step } from "../step";
import { typescript } from "../typescript-plugin";

const FOLDERS = ["main.ts", "modules", "language", "convert", "targets", "tools"];

export const step: Step = {
  inputs: () => FOLDERS.flatMap((folder) => listFiles(folder, /\.ts$/)),
  async run() {
    // Each command is an entry of its own, so that a run loads only the one that it needs.
    const commands = listFiles("tools/cli/commands", /\.ts$/).map((file) => [
      `commands/${basename(file, ".ts")}`,
      inPackage(file),
    ]);
    const bundle = await rollup({
      input: { main: inPackage("tools/cli/main.ts"), ...Object.fromEntries(commands) },
      external: (id) => !id.startsWith(".") && !isAbsolute(id),
      plugins: [typescript()],
    });
    rmSync(inPackage("dist/cli"), { recursive: true, force: true });
    await bundle.write({ dir: inPackage("dist/cli"), format: "es", chunkFileNames: "shared/[name].js" });
  },
};
