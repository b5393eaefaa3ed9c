// DNS-SD through the SDK's responder, which is never shown a stranger's packet. It would parse every answer on
// the network into the heap, throw on a malformed name (a reboot) and spin on one that points at itself. It also
// ignores questions about an instance. So it gets only questions about us, written anew in forms that it knows.
import DNSSD from "embedded:network/dnssd";
import type { Announcement, Service } from "../../modules/board/network";
import type { Udp, UdpSocket } from "../../modules/board/udp";
import {
  answerQuery,
  DNS_TYPE,
  readQuestions,
  writeLabels,
  type DnsQuestion,
} from "../../modules/network/dns";
import { concatBytes } from "../../modules/text/bytes";
import { wifi } from "./natives";

const MDNS_PORT = 5353;
const MOST_QUESTIONS = 16;
const ALL_SERVICES = "_services._dns-sd._udp.local";

function hostNames({ hostName, instanceName }: Announcement): string[] {
  return [hostName, instanceName];
}

/** The name and type to ask the responder for, if the question is about us. */
function rephrase({ name, type }: DnsQuestion, ours: Announcement): [string, number] | undefined {
  if (hostNames(ours).some((host) => name === `${host}.local`))
    return [name, type === DNS_TYPE.aaaa ? type : DNS_TYPE.a];
  if (name === ALL_SERVICES) return [name, DNS_TYPE.ptr];
  const prefix = `${ours.instanceName}.`;
  const asked = name.startsWith(prefix) ? name.slice(prefix.length) : name;
  return ours.services.some((service) => asked === `${service.type}.local`)
    ? [asked, DNS_TYPE.ptr]
    : undefined;
}

/** Each question about us once, so that its size does not depend on the asker. */
function rewriteQuery(questions: Iterable<DnsQuestion>, ours: Announcement): Uint8Array | undefined {
  const asked = new Map<string, Uint8Array>();
  for (const question of questions) {
    const [name, type] = rephrase(question, ours) ?? [];
    if (!name || !type) continue;
    const ending = [0, 0, type, (question.dnsClass >> 8) & 0x80, 1];
    asked.set(`${type} ${name}`, Uint8Array.from([...writeLabels(name.split(".")), ...ending]));
  }
  const header = Uint8Array.of(0, 0, 0, 0, 0, asked.size, 0, 0, 0, 0, 0, 0);
  return asked.size ? concatBytes([header, ...asked.values()]) : undefined;
}

/** As bytes, because the SDK's serializer writes nothing for a Map. */
function textRecord({ txt }: Service): Uint8Array {
  const bytes = writeLabels(Object.entries(txt).map(([key, value]) => `${key}=${value}`));
  return Uint8Array.from(bytes.length ? bytes : [0]);
}

interface SocketOptions {
  readonly udp: Udp;
  readonly announcement: Announcement;
  readonly target: object;
  onReadable(this: FilteredSocket, packets: number): void;
}

/** What the responder uses of an ECMA-419 UDP socket. */
class FilteredSocket {
  readonly target: object;
  readonly #socket: UdpSocket;
  #query: ArrayBufferLike | undefined;

  constructor({ udp, announcement, target, onReadable }: SocketOptions) {
    this.target = target;
    const onPacket = (packet: Uint8Array, address: string, port: number): void => {
      const query = rewriteQuery(readQuestions(packet, MOST_QUESTIONS), announcement);
      if (!query) return;
      if (port !== MDNS_PORT) {
        // Android asks as a plain DNS client would, and needs its id and its question back (RFC 6762, 6.7).
        const [first] = readQuestions(packet, 1);
        const isOurHost = hostNames(announcement).some((host) => first.name === `${host}.local`);
        const reply = isOurHost && answerQuery(packet, wifi.address());
        if (reply) this.#socket.send(reply, address, port);
        return;
      }
      this.#query = Object.assign(query.buffer, { address, port });
      onReadable.call(this, 1);
      this.#query = undefined;
    };
    // Nothing else uses the port, and the device can be reached by its address without it.
    this.#socket = udp.open(MDNS_PORT, onPacket, () => undefined);
  }

  read(): ArrayBufferLike | undefined {
    return this.#query;
  }

  write(packet: ArrayBuffer, address: string, port: number): void {
    this.#socket.send(new Uint8Array(packet), address, port);
  }

  add(group: string): void {
    this.#socket.join(group);
  }

  close(): void {
    this.#socket.close();
  }
}

/** Answers for the device until closed. The station must have an address. */
export function startAnnouncing(udp: Udp, announcement: Announcement): { close(): void } {
  const responder = new DNSSD({ socket: { io: FilteredSocket, udp, announcement } });
  for (const host of hostNames(announcement)) responder.claim({ host });
  const { instanceName: name, port } = announcement;
  for (const service of announcement.services)
    responder.advertise({ serviceType: service.type, name, host: name, port, txt: textRecord(service) });
  return responder;
}
