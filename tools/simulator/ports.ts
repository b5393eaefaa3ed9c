// Checked before the firmware starts, so that both engines fail alike and nothing has been stored yet.
import { createSocket } from "node:dgram";
import { createServer, isIPv4 } from "node:net";
import { networkInterfaces } from "node:os";
import { InputError } from "../../modules/text/errors";
import { quote } from "../../modules/text/fields";

export const LOOPBACK = "127.0.0.1";
const EVERY_ADDRESS = "0.0.0.0";

export interface Place {
  readonly host: string;
  readonly address: string;
  readonly onNetwork: boolean;
}

export function readHost(typed = LOOPBACK): Place {
  const host = typed.toLowerCase() === "localhost" ? LOOPBACK : typed;
  if (isIPv4(host) && host.startsWith("127.")) return { host, address: host, onNetwork: false };
  const own = Object.values(networkInterfaces())
    .flatMap((entries) => entries ?? [])
    .filter(({ family, internal }) => family === "IPv4" && !internal)
    .map(({ address }) => address);
  if (host === EVERY_ADDRESS) return { host, address: own[0] ?? LOOPBACK, onNetwork: true };
  if (own.includes(host)) return { host, address: host, onNetwork: true };
  const choices = [LOOPBACK, ...own, EVERY_ADDRESS].join(", ");
  throw new InputError(
    `--host ${quote(typed)} is not an IPv4 address of this machine. Use one of ${choices}.`,
  );
}

/** The system's error code, or undefined when the port can be had. */
export function portFault(protocol: "TCP" | "UDP", host: string, port: number): Promise<string | undefined> {
  return new Promise((resolve) => {
    const probe =
      protocol === "TCP" ? createServer().listen(port, host) : createSocket("udp4").bind(port, host);
    probe.once("listening", () => probe.close(() => resolve(undefined)));
    probe.once("error", ({ code = "unknown" }: NodeJS.ErrnoException) => probe.close(() => resolve(code)));
  });
}

export async function requirePort(
  protocol: "TCP" | "UDP",
  host: string,
  port: number,
  flag: string,
): Promise<void> {
  const fault = await portFault(protocol, host, port);
  if (!fault) return;
  const causes: Record<string, string> = {
    EADDRINUSE: "is in use",
    EACCES: "needs an administrator's rights",
  };
  const cause = causes[fault] ?? `cannot be opened (${fault})`;
  throw new InputError(
    `${protocol} port ${port} ${cause}. Choose another with --${flag}, or 0 for any free one.`,
  );
}
