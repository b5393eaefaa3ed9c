import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { InputError } from "../../modules/text/errors";
import { packageRoot } from "../../targets/node/package-paths";
import { cacheFolder, hashOf } from "./cache";
import { withLock } from "./lock";
import { privateNamesToProperties } from "./private-names";
import { revisionOf } from "./revision";
import { requireSdk, sdkPrograms } from "./sdk";
import { stageSources, stripTypes, type Edit } from "./sources";

const SHOWN_LINES = 15;

export interface Request {
  /** As for `-p`. A path in it is relative to the package's root. */
  readonly platform: string;
  /** Make's target. Without one, the makefile is generated and the types are stripped, but make is not run. */
  readonly target?: string;
  /** Another app's manifest, in place of the firmware's. */
  readonly manifest?: string;
  /** More of mcconfig's arguments, such as `name=value`. */
  readonly args?: readonly string[];
  readonly env?: NodeJS.ProcessEnv;
  /** Tells this compiler and these libraries from others. When it changes, everything is compiled again. */
  readonly toolchain?: string;
  readonly edit?: Edit;
  /** Not called when the last build is still good. */
  onStart?(): void;
  /** Called once the makefile is there, before make runs. */
  onGenerated?(build: Build): void;
  onOutput?(text: string): void;
}

export interface Build {
  /** The copy of the package's sources. */
  readonly sources: string;
  /** Holds the makefile. */
  readonly tmpFolder: string;
  readonly binFolder: string;
  /** What make needs, for running it by hand. */
  readonly env: NodeJS.ProcessEnv;
}

async function run(
  args: string[],
  cwd: string,
  env: NodeJS.ProcessEnv,
  onOutput: Request["onOutput"],
): Promise<void> {
  const child = spawn("mcconfig", args, {
    cwd,
    env,
    stdio: ["ignore", "pipe", "pipe"],
    shell: process.platform === "win32",
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding("utf8").on("data", (text: string) => {
      output += text;
      onOutput?.(text);
    });
  const [status] = await once(child, "close");
  if (status === 0) return;
  const lines = output.split("\n").filter((line) => line.trim() && !/^# (cc|xsc|xsid|copy) /.test(line));
  throw new InputError(`mcconfig failed:\n${lines.slice(-SHOWN_LINES).join("\n")}`);
}

/** The path from `tmp` to the makefile's folder, which mcconfig names after the platform and the app. */
function findBuild(tmp: string, path = ""): string | undefined {
  const entries = readdirSync(join(tmp, path), { withFileTypes: true });
  if (entries.some(({ name }) => name === "makefile")) return path;
  const folders = entries.filter((entry) => entry.isDirectory());
  return folders.reduce<string | undefined>(
    (found, { name }) => found ?? findBuild(tmp, join(path, name)),
    undefined,
  );
}

/** Make goes by the sources' times alone, so it would link objects that were compiled with other flags or headers. */
function clearIfChanged(folder: string, setUp: string): void {
  const stamp = join(folder, "set-up");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === setUp) return;
  for (const name of ["set-up", "tmp", "bin"]) rmSync(join(folder, name), { recursive: true, force: true });
  writeFileSync(stamp, setUp);
}

/** Runs mcconfig for a release build. Builds are incremental, and one for a platform runs at a time. */
export async function mcconfig(request: Request): Promise<Build> {
  const { platform, target, manifest, args = [], onOutput } = request;
  const sdk = requireSdk();
  const folder = cacheFolder([packageRoot, sdk, platform, manifest]);
  const [sources, stamp] = [join(folder, "pixelwire"), join(folder, "built")];
  const given = { ...process.env, ...request.env };
  const env = { ...given, MODDABLE: sdk, PATH: `${sdkPrograms(sdk)}${delimiter}${given.PATH}` };
  const common = ["-p", platform, "-o", folder, manifest ?? join(sources, "manifest.json"), ...args];
  const describe = (): Build => {
    const path = findBuild(join(folder, "tmp")) ?? "";
    return { sources, env, tmpFolder: join(folder, "tmp", path), binFolder: join(folder, "bin", path) };
  };

  mkdirSync(sources, { recursive: true });
  return withLock(join(folder, "lock"), async () => {
    const version = readFileSync(join(sdk, "tools", "VERSION"), "utf8");
    const { content, configuration } = await stageSources(sources, request.edit);
    const setUp = hashOf([configuration, version, revisionOf(sdk), request.toolchain]);
    const current = hashOf([content, setUp, args]);
    const isRepeatable = target === "build" && !manifest;
    if (isRepeatable && existsSync(stamp) && readFileSync(stamp, "utf8") === current) return describe();
    rmSync(stamp, { force: true });
    request.onStart?.();
    clearIfChanged(folder, setUp);
    await run(common, sources, env, onOutput);
    // As in a board's bundle, so that the simulator's objects take the heap that a board's do.
    stripTypes(join(describe().tmpFolder, "modules"), manifest ? undefined : privateNamesToProperties);
    request.onGenerated?.(describe());
    // Never the default target, which ends every mcsim on the machine.
    if (target) await run(["-m", "-t", target, ...common], sources, env, onOutput);
    if (isRepeatable) writeFileSync(stamp, current);
    return describe();
  });
}
