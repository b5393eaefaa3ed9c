import { Bonjour, type Service } from "bonjour-service";
import type { Announcement } from "../../modules/board/network";
import { messageOf } from "../../modules/text/errors";

/** DNS-SD for a simulator that is on the network. */
export class Announcer {
  readonly #bonjour: Bonjour;
  readonly #address: string;
  #latest = "";

  constructor(address: string, warn: (line: string) => void) {
    const onError = (error: unknown): void => warn(`DNS-SD is not working: ${messageOf(error)}`);
    this.#address = address;
    this.#bonjour = new Bonjour({ interface: address, bind: "0.0.0.0" } as object, onError);
  }

  announce(announcement: Announcement): void {
    if (JSON.stringify(announcement) === this.#latest) return;
    this.#latest = JSON.stringify(announcement);
    const { hostName, instanceName, port, services } = announcement;
    this.#bonjour.unpublishAll();
    for (const { type, txt } of services) {
      const [name, protocol] = type.replaceAll("_", "").split(".") as [string, "tcp" | "udp"];
      const host = `${hostName}.local`;
      this.#keepOwnAddress(
        this.#bonjour.publish({
          name: instanceName,
          type: name,
          protocol,
          host,
          port,
          txt,
          disableIPv6: true,
        }),
      );
    }
  }

  /** Says goodbye, so that browsers drop the device at once. */
  close(): Promise<void> {
    return new Promise((resolve) => this.#bonjour.unpublishAll(() => this.#bonjour.destroy(resolve)));
  }

  /** The library would list every address of the machine, bound or not. */
  #keepOwnAddress(service: Service): void {
    const all = service.records.bind(service);
    service.records = () => all().filter(({ type, data }) => type !== "A" || data === this.#address);
  }
}
