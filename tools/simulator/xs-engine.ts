// The `sim` target: built by mcconfig and run by mcsim. targets/sim/pw_process.c is the other end.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { InputError } from "../../modules/text/errors";
import type { BootEvent, BootSettings } from "../../targets/virtual/settings";
import { mcconfig } from "../sdk/mcconfig";
import { requireSdk, sdkPrograms, xsEngineLack } from "../sdk/sdk";
import { openDisplay } from "./display";
import { temporaryFolder } from "./janitor";
import type { Engine, Stop } from "./supervisor";

const KEPT_ERROR_CHARACTERS = 4000;

function runMcsim(
  library: string,
  env: object,
  settings: BootSettings,
  report: (event: BootEvent) => void,
): Stop {
  const capture = settings.captureFile ? openSync(settings.captureFile, "a") : "ignore";
  // Paths go as the working folder and an open file, so that XS never has to spell one.
  const told = JSON.stringify({ ...settings, folder: ".", captureFile: settings.captureFile && "fd 3" });
  const child = spawn(join(sdkPrograms(requireSdk()), "mcsim"), [library], {
    cwd: settings.folder,
    env: { ...process.env, ...env, PIXELWIRE_SETTINGS: told, PIXELWIRE_PARENT: String(process.pid) },
    stdio: ["ignore", "pipe", "pipe", capture],
    // Ctrl-C is for us to pass on, after which the capture is completed.
    detached: true,
  });
  if (capture !== "ignore") closeSync(capture);

  let errors = "";
  let ending: "restart" | "stop" | undefined;
  child.stderr?.on("data", (text) => (errors = (errors + String(text)).slice(-KEPT_ERROR_CHARACTERS)));
  createInterface(child.stdout as Readable).on("line", (line) => {
    if (!line.startsWith('{"kind":')) return;
    const event = JSON.parse(line) as BootEvent;
    if (event.kind === "restart") ending = "restart";
    else report(event);
  });
  const closed = once(child, "close").then(([status, signal]) => {
    const reason = /XS abort.*/s.exec(errors)?.[0] ?? `mcsim ended with ${signal ?? status}. ${errors}`;
    if (ending !== "stop") report(ending ? { kind: ending } : { kind: "crash", reason: reason.trim() });
  });
  return () => {
    ending = "stop";
    child.kill();
    return closed;
  };
}

export async function prepareXsEngine(): Promise<Engine> {
  const lack = xsEngineLack();
  if (lack) throw new InputError(lack);
  const onStart = (): void =>
    console.error("Building the firmware with mcconfig. The first time takes a minute.");
  const { binFolder } = await mcconfig({ platform: "sim", target: "build", onStart });
  const home = temporaryFolder();
  const env = {
    DISPLAY: await openDisplay(),
    // mcsim keeps preferences and a copy of its library in the home folder, and allows one instance to a bus.
    ...{ HOME: home, XDG_CONFIG_HOME: home, XDG_DATA_HOME: home, XDG_CACHE_HOME: home },
    ...{
      DBUS_SESSION_BUS_ADDRESS: "disabled:",
      NO_AT_BRIDGE: "1",
      GSETTINGS_BACKEND: "memory",
      GDK_BACKEND: "x11",
    },
  };
  return async (settings, report) => runMcsim(join(binFolder, "mc.so"), env, settings, report);
}
