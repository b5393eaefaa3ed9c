// Runs scripts on the release build of XS that comes with @agoric/xsnap.
import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Readable, Writable } from "node:stream";
import { rollup } from "rollup";
import { typescript } from "../build/typescript-plugin";
import { inPackage } from "../../targets/node/package-paths";
import { SDK_HOST } from "../sdk/sdk";

/** One script from `entry`, which is a file or one of `modules`. */
export async function bundleScript(
  entry: string,
  modules: Readonly<Record<string, string>>,
): Promise<string> {
  const resolveId = (id: string): string | undefined =>
    id === "pixelwire/pattern" ? inPackage("language/api/index.ts") : id in modules ? id : undefined;
  const plugins = [{ name: "bench", resolveId, load: (id: string) => modules[id] }, typescript()];
  const bundle = await rollup({ input: entry, plugins });
  return (await bundle.generate({ format: "iife" })).output[0].code;
}

const folder = dirname(createRequire(import.meta.url).resolve("@agoric/xsnap/package.json"));
const WORKER = join(folder, "xsnap-native/xsnap/build/bin", SDK_HOST, "release/xsnap-worker");

/** The worker takes netstrings on descriptor 3, and answers each on descriptor 4. */
export class XsMachine {
  readonly #worker = spawn(WORKER, { stdio: ["ignore", "inherit", "inherit", "pipe", "pipe"] });
  readonly #replies = (this.#worker.stdio[4] as Readable).setEncoding("latin1")[Symbol.asyncIterator]();

  /** Gives the heap's slots in use afterwards, garbage included. */
  async evaluate(script: string): Promise<number> {
    (this.#worker.stdio[3] as Writable).write(`${Buffer.byteLength(script) + 1}:e${script},`);
    let reply = "";
    while (!(reply.length - reply.indexOf(":") - 2 >= parseInt(reply))) {
      const { done, value } = await this.#replies.next();
      if (done) throw new Error("XS stopped.");
      reply += value;
    }
    const slots = /^\d+:\.\{"currentHeapCount":(\d+)/.exec(reply)?.[1];
    if (!slots) throw new Error(`XS reported ${reply}`);
    return Number(slots);
  }

  /** The processor time that it has used, where Linux tells it, and otherwise the time on the clock. */
  nanos(): number {
    const file = `/proc/${this.#worker.pid}/schedstat`;
    return existsSync(file) ? parseInt(readFileSync(file, "utf8")) : performance.now() * 1e6;
  }

  close(): void {
    this.#worker.kill();
  }
}
