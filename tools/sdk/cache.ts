import { createHash } from "node:crypto";
import { homedir } from "node:os";
import { join } from "node:path";
import { InputError } from "../../modules/text/errors";

/** Outside the package, which may be read-only, and apart for each `identity`. */
export function cacheFolder(identity: unknown[]): string {
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
  const name = createHash("sha256").update(JSON.stringify(identity)).digest("hex").slice(0, 12);
  if (/[\s#$]/.test(cache))
    throw new InputError(`mcconfig cannot build in ${cache}. Set XDG_CACHE_HOME to a path with no spaces.`);
  return join(cache, "pixelwire", name);
}
