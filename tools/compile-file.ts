// Compiles a pattern that is on disk, with the files that it imports.
import { statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { readTextFile } from "./read-file";
import {
  CompileError,
  compilePattern,
  MAX_FILES,
  type CompiledPattern,
  type Diagnostic,
} from "../language/compiler/compile";
import { importCandidates } from "../language/compiler/import-path";
import { MAX_SOURCE_CHARACTERS, Source } from "../language/compiler/source";
import { isEpeName, MAX_EPE_BYTES, sourceInEpe } from "../language/pixelblaze/epe";
import { isPixelblaze } from "../language/pixelblaze/sources";

export interface CompiledFile extends CompiledPattern {
  /** By their names from the entry's folder. */
  readonly files: Record<string, string>;
  readonly entry: string;
  /** Where the files are, to watch them. */
  readonly paths: string[];
}

const MAX_BYTES_A_CHARACTER = 4;

const readSource = (path: string): string =>
  isEpeName(path)
    ? sourceInEpe(readTextFile(path, MAX_EPE_BYTES), path)
    : readTextFile(path, MAX_SOURCE_CHARACTERS * MAX_BYTES_A_CHARACTER);

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * Has rollup follow the relative imports, and adds each file that it reaches to `files`. The compiler links them
 * itself, so that a message points into the author's own file, and the editor needs no bundler.
 */
async function gatherImports(folder: string, entry: string, files: Record<string, string>): Promise<void> {
  const { rollup } = await import("rollup");
  let failure: unknown;
  const gathering = rollup({
    input: entry,
    treeshake: false,
    onwarn: () => undefined,
    plugins: [
      {
        name: "pattern-files",
        resolveId(specifier, importer) {
          if (!importer) return entry;
          const room = specifier.startsWith(".") && Object.keys(files).length <= MAX_FILES;
          return (
            (room && importCandidates(importer, specifier).find((file) => isFile(join(folder, file)))) ||
            false
          );
        },
        load(file) {
          try {
            return new Source(file, (files[file] ??= readSource(join(folder, file)))).importsOnly();
          } catch (error) {
            failure ??= error;
            return "";
          }
        },
      },
    ],
  });
  await (await gathering).close();
  if (failure) throw failure;
}

/** A CompileError, like the warnings, names its file as it is reached from the current folder. */
export async function compileFile(path: string): Promise<CompiledFile> {
  const [folder, entry] = [dirname(path), basename(path)];
  const files = { [entry]: readSource(path) };
  const located = (diagnostic: Diagnostic): Diagnostic => ({
    ...diagnostic,
    file: join(folder, diagnostic.file),
  });
  const paths = (): string[] => Object.keys(files).map((file) => resolve(folder, file));
  try {
    if (/["']\.\.?\//.test(files[entry]) && !isPixelblaze(files[entry]))
      await gatherImports(folder, entry, files);
    const compiled = await compilePattern(files, entry);
    return { ...compiled, warnings: compiled.warnings.map(located), files, entry, paths: paths() };
  } catch (error) {
    throw error instanceof CompileError ? new CompileError(located(error.diagnostic)) : error;
  }
}
