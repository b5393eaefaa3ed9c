import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { transform } from "sucrase";
import { packageRoot } from "../../targets/node/package-paths";
import { writeIfChanged } from "./write-if-changed";

export const FIRMWARE_SOURCES = [
  "manifest.json",
  "main.ts",
  "modules",
  "targets",
  "dist/assets",
  "dist/bindings",
];

/** Changes the copy of the sources, held by their paths from the package's root, before it is written. */
export type Edit = (files: Map<string, Buffer>) => Promise<void>;

function filesBelow(root: string, path: string): string[] {
  const status = statSync(join(root, path), { throwIfNoEntry: false });
  if (!status?.isDirectory()) return status ? [path] : [];
  return readdirSync(join(root, path)).flatMap((name) => filesBelow(root, join(path, name)));
}

/** Hashes of what was copied. */
export interface Staged {
  readonly content: string;
  /** What make does not follow: the manifests, ESP-IDF's settings, and which files there are to link. */
  readonly configuration: string;
}

const CONFIGURES = /(manifest\.json|sdkconfig\.defaults|\.csv)$/;
const IS_LINKED = /\.[ch]$/;

/**
 * Copies the firmware's sources to `folder`. Make cannot spell a path with a space
 * in it, and goes by files' times, which npm sets to 1985; in the copy they change when the content does.
 */
export async function stageSources(folder: string, edit?: Edit): Promise<Staged> {
  const [hash, configuration] = [createHash("sha256"), createHash("sha256")];
  const paths = FIRMWARE_SOURCES.flatMap((path) => filesBelow(packageRoot, path));
  const files = new Map<string, Buffer>(paths.map((file) => [file, readFileSync(join(packageRoot, file))]));
  await edit?.(files);
  for (const file of filesBelow(folder, "")) if (!files.has(file)) rmSync(join(folder, file));
  for (const [file, content] of files) {
    hash.update(file).update(content);
    if (CONFIGURES.test(file)) configuration.update(content);
    if (IS_LINKED.test(file)) configuration.update(file);
    writeIfChanged(join(folder, file), content);
  }
  return { content: hash.digest("hex"), configuration: configuration.digest("hex") };
}

interface OneFileConfig {
  readonly extends: string;
  readonly files: [string];
  readonly compilerOptions: { readonly rootDir: string; readonly outDir: string };
}

/**
 * Does the TypeScript steps of a generated makefile ahead of it, so that it finds them done. It would start
 * tsc once for each of some 150 files, and an installed package has no tsc.
 */
export function stripTypes(modulesFolder: string, rewrite = (code: string): string => code): void {
  const timeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  for (const name of filesBelow(modulesFolder, "").filter((file) => file.endsWith("-tsconfig.json"))) {
    const config = JSON.parse(readFileSync(join(modulesFolder, name), "utf8")) as OneFileConfig;
    const [source] = config.files;
    const { rootDir, outDir } = config.compilerOptions;
    const output = join(outDir, source.slice(rootDir.length).replace(/\.ts$/, ".js"));
    if (!existsSync(source) || timeOf(output) > Math.max(timeOf(source), timeOf(config.extends))) continue;
    const options = { disableESTransforms: true, filePath: source };
    mkdirSync(dirname(output), { recursive: true });
    writeFileSync(
      output,
      rewrite(transform(readFileSync(source, "utf8"), { transforms: ["typescript"], ...options }).code),
    );
  }
}
