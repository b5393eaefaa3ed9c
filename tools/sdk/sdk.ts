import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { InputError } from "../../modules/text/errors";

const HOSTS: Partial<Record<NodeJS.Platform, string>> = { darwin: "mac", win32: "win" };
const GUIDE = "Moddable's Getting Started guide";
const INSTALL = `Install it as ${GUIDE} says, and point MODDABLE at its folder.`;

/** The SDK's name for this operating system. */
export const SDK_HOST: string = HOSTS[process.platform] ?? "lin";

function sdkFolder(): string {
  return resolve(process.env.MODDABLE || join(homedir(), ".local", "share", "moddable"));
}

/** The folder of mcconfig, xsc and the SDK's other programs. */
export function sdkPrograms(sdk: string): string {
  return join(sdk, "build", "bin", SDK_HOST, "release");
}

/** Why the SDK cannot be used, and the way out. Undefined when it can. */
export function sdkLack(): string | undefined {
  const sdk = sdkFolder();
  if (!existsSync(join(sdk, "tools", "mcconfig.js"))) return `The Moddable SDK is not at ${sdk}. ${INSTALL}`;
  if (!["mcconfig", "mcconfig.bat"].some((name) => existsSync(join(sdkPrograms(sdk), name))))
    return `The Moddable SDK's tools are not built. Finish the steps in ${GUIDE}.`;
  return undefined;
}

export function findSdk(): string | undefined {
  return sdkLack() ? undefined : sdkFolder();
}

export function requireSdk(): string {
  const lack = sdkLack();
  if (lack) throw new InputError(lack);
  return sdkFolder();
}

export function isOnPath(program: string): boolean {
  return (process.env.PATH ?? "").split(delimiter).some((folder) => existsSync(join(folder, program)));
}

/** Why `sim --engine xs` cannot run here, and the way out. Undefined when it can. */
export function xsEngineLack(): string | undefined {
  if (process.platform !== "linux")
    return "The xs engine runs only on Linux. Leave out --engine to use Node.";
  if (sdkLack()) return sdkLack();
  const absent = ["make", "cc", "pkg-config"].find((program) => !isOnPath(program));
  if (absent) return `The xs engine is built with ${absent}, which is not installed. Install it.`;
  if (!process.env.DISPLAY && !isOnPath("Xvfb")) return "The xs engine needs a display. Install Xvfb.";
  return undefined;
}
