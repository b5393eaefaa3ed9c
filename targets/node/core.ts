import { readFileSync } from "node:fs";
import { inPackage } from "./package-paths";
import { instantiateCore } from "./wasm-core";

/** A new instance of the C core, with memory of its own. */
export function loadCore(): ReturnType<typeof instantiateCore> {
  return instantiateCore(readFileSync(inPackage("dist/core.wasm")));
}
