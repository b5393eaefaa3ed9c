import { execFile, execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { inPackage } from "../../targets/node/package-paths";

export function findProgram(name) {
  return process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find((file) => existsSync(file));
}

/** For a test's `skip` option: the reason when a program is missing, else false. */
export function missing(...programs) {
  const absent = programs.filter((name) => !findProgram(name));
  return absent.length > 0 && `${absent.join(" and ")} is not installed`;
}

const scratchFolders = [];
process.on("exit", () =>
  scratchFolders.forEach((folder) => rmSync(folder, { recursive: true, force: true })),
);

/** An empty folder that goes when the test file ends. */
export function scratch() {
  scratchFolders.push(mkdtempSync(join(tmpdir(), "pixelwire-")));
  return scratchFolders.at(-1);
}

/** Runs the built command, and resolves to `{ status, stdout, stderr }`. */
export function pixelwire(args, options = {}) {
  return new Promise((resolve) => {
    const settings = { maxBuffer: 1 << 26, timeout: 120_000, ...options };
    execFile(
      process.execPath,
      [inPackage("bin/pixelwire.js"), ...args.map(String)],
      settings,
      (error, stdout, stderr) =>
        resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

/** Compiles C files, named from the package's root, under the sanitizers, and returns the program's path. */
export function compileSanitized(
  files,
  extraFlags = [],
  compiler = "cc",
  kinds = "address,undefined,float-cast-overflow",
) {
  const program = join(scratch(), "program");
  const strict = ["-std=c11", "-g", "-O1", "-Wall", "-Wextra", "-Werror", "-ffp-contract=off"];
  const sanitizers = [`-fsanitize=${kinds}`, "-fno-sanitize-recover=all"];
  const sources = files.map((file) => inPackage(file));
  execFileSync(compiler, [...strict, ...sanitizers, ...extraFlags, ...sources, "-lm", "-o", program]);
  return program;
}
