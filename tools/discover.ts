import { networkInterfaces } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { Bonjour, type Service } from "bonjour-service";
import { InputError, messageOf } from "../modules/text/errors";
import { SERVICE_TYPE } from "../modules/network/announcement";

/** Multicast over Wi-Fi is never sent twice by the network, so the question is. */
const REPEAT_MILLIS = 1000;

export interface FoundDevice {
  readonly name: string;
  /** What `--to` takes. */
  readonly address: string;
  readonly host: string;
  readonly board: string;
  readonly version: string;
  readonly mac: string;
}

/** Anything on the network can answer, so its text must not be able to steer a terminal. */
function printable(value: unknown): string {
  return typeof value === "string" ? value.replace(/\p{Cc}/gu, " ") : "";
}

function describe({ name, host, port, addresses = [], referer, txt = {} }: Service): FoundDevice {
  const address = addresses.find((each) => !each.includes(":")) ?? referer?.address ?? host;
  return {
    name: printable(txt.name || name),
    address: printable(port === 80 ? address : `${address}:${port}`),
    host: printable(host),
    board: printable(txt.board),
    version: printable(txt.version),
    mac: printable(txt.mac),
  };
}

/** Asks on each of the machine's networks, since the default one may be a VPN or the wrong cable. */
export async function discover(millis: number): Promise<FoundDevice[]> {
  const own = Object.values(networkInterfaces())
    .flatMap((entries) => entries ?? [])
    .filter(({ family, internal }) => family === "IPv4" && !internal);
  if (!own.length)
    throw new InputError("This computer is on no network. Join the one that the device is on.");

  const failures: unknown[] = [];
  const clients = own.map(
    ({ address }) =>
      new Bonjour({ interface: address, bind: "0.0.0.0" } as object, (error: unknown) =>
        failures.push(error),
      ),
  );
  const type = SERVICE_TYPE.slice(1, SERVICE_TYPE.indexOf("."));
  const browsers = clients.map((client) => client.find({ type }));
  const asking = setInterval(() => browsers.forEach((browser) => browser.update()), REPEAT_MILLIS);
  await sleep(millis);
  clearInterval(asking);
  const services = new Map(browsers.flatMap((browser) => browser.services).map((each) => [each.fqdn, each]));
  for (const client of clients) client.destroy();

  if (!services.size && failures.length)
    throw new InputError(`The network cannot be searched: ${messageOf(failures[0])}. Check the firewall.`);
  return [...services.values()].map(describe).sort((one, other) => one.name.localeCompare(other.name));
}
