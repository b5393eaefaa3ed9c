import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, rmSync, statSync, utimesSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { InputError } from "../../modules/text/errors";

const KEPT_MILLIS = 30 * 24 * 60 * 60 * 1000;
const NAME_DIGITS = 12;

export function hashOf(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex");
}

/** Such as those of a package that has been moved or removed. */
function removeUnused(cache: string): void {
  for (const name of readdirSync(cache).filter((each) => RegExp(`^[0-9a-f]{${NAME_DIGITS}}$`).test(each))) {
    const usedAt = statSync(join(cache, name), { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (usedAt < Date.now() - KEPT_MILLIS) rmSync(join(cache, name), { recursive: true, force: true });
  }
}

/** Outside the package, which may be read-only, and apart for each `identity`. It goes after a month without use. */
export function cacheFolder(identity: unknown[]): string {
  const home = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
  if (/[\s#$]/.test(home))
    throw new InputError(`mcconfig cannot build in ${home}. Set XDG_CACHE_HOME to a path with no spaces.`);
  const folder = join(home, "pixelwire", hashOf(identity).slice(0, NAME_DIGITS));
  mkdirSync(folder, { recursive: true });
  utimesSync(folder, new Date(), new Date());
  removeUnused(join(home, "pixelwire"));
  return folder;
}
