import { unwatchFile, watchFile } from "node:fs";
import { parse, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../modules/text/errors";
import type { DeviceInfo } from "../../modules/device/info";
import { MAX_PACKAGE_BYTES, packPattern } from "../../modules/library/package";
import { sameName } from "../../modules/store/layout";
import { CompileError, formatDiagnostic } from "../../language/compiler/compile";
import { shapeLike, tryPattern } from "../../language/trial";
import type { Layout } from "../../modules/map/layout";
import { loadCore } from "../../targets/node/core";
import { compileFile } from "../compile-file";
import { Unreachable, type DeviceClient } from "./client";

const POLL_MILLIS = 50;
/** An editor's save is several steps. */
const SETTLE_MILLIS = 20;
const RETRY_MILLIS = 1000;
const WATCHED_FRAMES = 2;
const LOOK_MILLIS = 50;
const MOST_LOOKS = 4;

/** A pattern that overruns or indexes out of range shows it only when it runs. */
async function checkRunning(client: DeviceClient, name: string): Promise<DeviceInfo> {
  let info = await client.json<DeviceInfo>("GET", "/api/info");
  const enoughFrames = info.frames + WATCHED_FRAMES;
  for (let looks = 0; looks < MOST_LOOKS && !info.fault && info.frames < enoughFrames; looks++) {
    await sleep(LOOK_MILLIS);
    info = await client.json<DeviceInfo>("GET", "/api/info");
  }
  if (info.fault && sameName(info.fault.pattern, name))
    throw new InputError(`"${name}" was saved, but the device stopped it. ${info.fault.message}`);
  return info;
}

/** Compiles, sends and plays a pattern. `onCompiled` is told which files it is made of. */
export async function pushPattern(
  client: DeviceClient,
  path: string,
  onCompiled?: (paths: readonly string[]) => void,
): Promise<void> {
  const compiled = await compileFile(path);
  onCompiled?.(compiled.paths);
  for (const warning of compiled.warnings) console.error(`warning: ${formatDiagnostic(warning)}`);
  const packed = Buffer.from(packPattern(compiled));
  if (packed.length > MAX_PACKAGE_BYTES)
    throw new InputError(
      `${path} takes ${packed.length} bytes with its source, and the limit is ${MAX_PACKAGE_BYTES}. Shorten it.`,
    );
  const { cost, warning } = tryPattern(
    await loadCore(),
    compiled.program,
    shapeLike(await client.json<Layout>("GET", "/api/layout")),
  );
  if (warning) console.error(`warning: ${warning}`);
  // macOS spells the accents in a file's name as separate marks.
  const name = parse(path).name.normalize("NFC");
  await client.json("PUT", `/api/patterns/${encodeURIComponent(name)}?play`, packed);
  const { source } = (await checkRunning(client, name)).live;
  if (source)
    console.error(`warning: the pattern will not show until the stream from ${source.address} ends.`);
  const price =
    cost && ` Estimated cost: ${cost.withFpu} instructions a pixel with an FPU, ${cost.withoutFpu} without.`;
  console.log(`Playing "${name}" on ${client.host}.${price ?? ""}`);
}

/** Pushes now and after every save. It ends only by failing, when trying again could not help. */
export function watchPattern(client: DeviceClient, path: string): Promise<never> {
  const files = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  let queue = Promise.resolve();
  let lastError = "";

  return new Promise((_resolve, reject) => {
    const schedule = (millis: number): void => {
      clearTimeout(timer);
      timer = setTimeout(() => void (queue = queue.then(push)), millis);
    };
    const onSave = (): void => {
      lastError = "";
      schedule(SETTLE_MILLIS);
    };
    // Asking by name, unlike events, outlives a file or a folder that is replaced, and works on shared drives.
    const follow = (paths: readonly string[]): void => {
      for (const file of paths.map((each) => resolve(each))) {
        if (!files.has(file)) watchFile(file, { interval: POLL_MILLIS }, onSave);
        files.add(file);
      }
    };
    const push = async (): Promise<void> => {
      clearTimeout(timer);
      timer = undefined;
      try {
        await pushPattern(client, path, follow);
        lastError = "";
      } catch (error) {
        if (!(error instanceof InputError) || error.status === 401 || error.status === 403) {
          for (const file of files) unwatchFile(file);
          return reject(error);
        }
        if (error.message !== lastError) console.error(error.message);
        lastError = error.message;
        if (error instanceof CompileError) follow([error.diagnostic.file]);
        // The cure for a mistake may be in a file that has not been read yet.
        if (!timer && (error instanceof CompileError || error instanceof Unreachable)) schedule(RETRY_MILLIS);
      }
    };
    follow([path]);
    console.log(`Watching ${path}. Press Ctrl-C to stop.`);
    schedule(0);
  });
}
