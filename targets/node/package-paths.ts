import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

// Searched for, because this file runs both from the sources and from a bundle.
function findRoot(folder: string): string {
  return existsSync(join(folder, "bin", "pixelwire.js")) ? folder : findRoot(dirname(folder));
}

export const packageRoot: string = findRoot(dirname(fileURLToPath(import.meta.url)));

export function inPackage(...parts: string[]): string {
  return join(packageRoot, ...parts);
}
