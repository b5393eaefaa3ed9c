import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";

/** What a program prints, or nothing if it cannot be run. */
export function outputOf([program, ...args]: string[], env: NodeJS.ProcessEnv = process.env): string {
  return spawnSync(program, args, { env, encoding: "utf8" }).stdout ?? "";
}

/** The commit that a folder is checked out at, if it is a git clone. */
export function revisionOf(folder: string): string {
  return existsSync(join(folder, ".git")) ? outputOf(["git", "-C", folder, "rev-parse", "HEAD"]) : "";
}
