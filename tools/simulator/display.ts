import { spawn } from "node:child_process";
import type { Socket } from "node:net";
import { InputError } from "../../modules/text/errors";
import { isOnPath } from "../sdk/sdk";

/** The shell's input ends when we do, however that is, and it then ends the server. */
const XVFB = "Xvfb -displayfd 1 -nolisten tcp -noreset -screen 0 640x480x24 & exec >&-; read line; kill $!";

/** An X display for mcsim. Its window shows nothing of ours, so a hidden one is taken where there can be one. */
export function openDisplay(): Promise<string> {
  if (!isOnPath("Xvfb")) return Promise.resolve(process.env.DISPLAY ?? "");
  const shell = spawn("sh", ["-c", XVFB], { stdio: ["pipe", "pipe", "ignore"], detached: true });
  return new Promise((resolve, reject) => {
    shell.stdout.once("data", (number) => {
      for (const part of [shell, shell.stdin as Socket, shell.stdout as Socket]) part.unref();
      resolve(`:${String(number).trim()}`);
    });
    shell.stdout.once("end", () => reject(new InputError("Xvfb did not start. Run it by hand to see why.")));
  });
}
