// The built-in patterns, as the build left them in dist/assets.
import { readFileSync } from "node:fs";
import { inPackage } from "../targets/node/package-paths";

export interface BuiltIn {
  readonly name: string;
  readonly description: string;
}

export function listBuiltIns(): BuiltIn[] {
  return JSON.parse(readFileSync(inPackage("dist/assets/patterns.json"), "utf8")) as BuiltIn[];
}

export function builtInProgram(name: string): Uint8Array {
  return new Uint8Array(readFileSync(inPackage("dist/assets", `pattern-${name}.bin`)));
}
