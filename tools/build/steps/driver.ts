// Bundles the driver alone for each platform, so that an app which includes it needs no TypeScript compiler.
import { basename } from "node:path";
import { rollup } from "rollup";
import { inPackage } from "../../../targets/node/package-paths";
import { listFiles, writeOutput } from "../files";
import type { Step } from "../step";
import { typescript } from "../typescript-plugin";

const FOLDERS = [
  "modules/board",
  "modules/chips",
  "modules/text",
  "modules/strip",
  "targets/driver",
  "targets/esp32/rmt",
  "targets/xs",
  "targets/virtual",
];

export const step: Step = {
  inputs: () => FOLDERS.flatMap((folder) => listFiles(folder, /\.ts$/)),
  async run() {
    for (const platform of ["esp32", "sim"]) {
      const bundle = await rollup({
        input: inPackage(`targets/driver/${platform}.ts`),
        external: (id) => id === "timer" || id.endsWith("-glue"),
        makeAbsoluteExternalsRelative: false,
        plugins: [typescript()],
      });
      const paths = (id: string): string => (id === "timer" ? id : `pixelwire/${basename(id)}`);
      const { output } = await bundle.generate({ format: "es", paths });
      writeOutput(`dist/driver/${platform}.js`, output[0].code);
    }
  },
};
