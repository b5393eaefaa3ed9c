import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { inPackage } from "../../targets/node/package-paths";

/** The files at or below `path` whose names match, as sorted paths from the package's root. */
export function listFiles(path: string, name = /./): string[] {
  if (!existsSync(inPackage(path))) return [];
  if (statSync(inPackage(path)).isFile()) return name.test(path) ? [path] : [];
  return readdirSync(inPackage(path))
    .sort()
    .flatMap((entry) => listFiles(`${path}/${entry}`, name));
}

/** Leaves an unchanged file alone, so that mcconfig does not build it again. */
export function writeOutput(path: string, content: string | Uint8Array): void {
  const file = inPackage(path);
  if (existsSync(file) && readFileSync(file).equals(Buffer.from(content))) return;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}
