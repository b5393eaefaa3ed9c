// Copies esp-web-tools for `build --installer`, so that the package needs none of its dependencies.
import { cpSync, rmSync } from "node:fs";
import { inPackage } from "../../../targets/node/package-paths";
import type { Step } from "../step";

const LIBRARY = "node_modules/esp-web-tools";
const COPY = "dist/esp-web-tools";

export const step: Step = {
  inputs: () => [`${LIBRARY}/package.json`],
  run() {
    rmSync(inPackage(COPY), { recursive: true, force: true });
    cpSync(inPackage(LIBRARY, "dist/web"), inPackage(COPY), { recursive: true });
    cpSync(inPackage(LIBRARY, "LICENSE"), inPackage(COPY, "LICENSE"));
  },
};
