import { existsSync, readdirSync, statSync } from "node:fs";
import { inPackage } from "../../targets/node/package-paths";
import { writeIfChanged } from "../sdk/write-if-changed";

/** The files at or below `path` whose names match, as sorted paths from the package's root. */
export function listFiles(path: string, name = /./): string[] {
  if (!existsSync(inPackage(path))) return [];
  if (statSync(inPackage(path)).isFile()) return name.test(path) ? [path] : [];
  return readdirSync(inPackage(path))
    .sort()
    .flatMap((entry) => listFiles(`${path}/${entry}`, name));
}

export function writeOutput(path: string, content: string | Uint8Array): void {
  writeIfChanged(inPackage(path), content);
}
