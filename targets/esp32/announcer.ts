// Multicast DNS (RFC 6762) and DNS-SD (RFC 6763), as far as a device that only answers needs them. The SDK's
// responder takes more flash, and reads every packet on the network into the heap.
import type { Clock, Timer } from "../../modules/board/clock";
import type { Announcement, Service } from "../../modules/board/network";
import type { Udp, UdpSocket } from "../../modules/board/udp";
import { answerQuery, readQuestions, type DnsQuestion } from "../../modules/network/dns";
import { addressRecord, ALL_SERVICES, onlyAddressRecord, responseOf, serviceRecords } from "./dns-records";

const GROUP = "224.0.0.251";
const PORT = 5353;
const MOST_QUESTIONS = 16;
const WANTS_UNICAST = 0x8000;
const FIRST_PAUSE_MILLIS = 1000;
const LAST_PAUSE_MILLIS = 8000;

/** Answers for the device until closed. */
export class Announcer {
  readonly #clock: Clock;
  readonly #ours: Announcement;
  readonly #address: string;
  readonly #socket: UdpSocket;
  #repeat: Timer | undefined;

  constructor(clock: Clock, udp: Udp, announcement: Announcement, address: string) {
    this.#clock = clock;
    this.#ours = announcement;
    this.#address = address;
    // Nothing else uses the port, and the device can be reached by its address without it.
    this.#socket = udp.open(
      PORT,
      (packet, from, port) => this.#onPacket(packet, from, port),
      () => undefined,
    );
    this.#socket.join(GROUP);
    this.#announce(FIRST_PAUSE_MILLIS);
  }

  close(): void {
    this.#repeat?.cancel();
    for (const service of this.#ours.services) this.#sendService(service, GROUP, true);
    this.#socket.close();
  }

  #announce(pauseMillis: number): void {
    this.#send([addressRecord(`${this.#ours.hostName}.local`, this.#address)], GROUP);
    for (const service of this.#ours.services) this.#sendService(service, GROUP);
    if (pauseMillis <= LAST_PAUSE_MILLIS)
      this.#repeat = this.#clock.after(pauseMillis, () => this.#announce(2 * pauseMillis));
  }

  #send(records: readonly Uint8Array[], to: string): void {
    this.#socket.send(responseOf(records), to, PORT);
  }

  #sendService(service: Service, to: string, isGoodbye = false): void {
    this.#send(serviceRecords(this.#ours, service, this.#address, isGoodbye), to);
  }

  #isOurHost(name: string): boolean {
    return name === `${this.#ours.hostName}.local` || name === `${this.#ours.instanceName}.local`;
  }

  #onPacket(packet: Uint8Array, address: string, port: number): void {
    if (port !== PORT) {
      // Android asks as a plain DNS client would, and needs its id and its question back (RFC 6762, 6.7).
      const [first] = readQuestions(packet, 1);
      const reply = first && this.#isOurHost(first.name) && answerQuery(packet, this.#address);
      if (reply) this.#socket.send(reply, address, port);
      return;
    }
    const answered: unknown[] = [];
    for (const question of readQuestions(packet, MOST_QUESTIONS))
      this.#answer(question, question.dnsClass & WANTS_UNICAST ? address : GROUP, answered);
  }

  /** Each host and service is answered for once, however often a packet asks about it. */
  #answer({ name }: DnsQuestion, to: string, answered: unknown[]): void {
    if (this.#isOurHost(name) && !answered.includes(name)) {
      answered.push(name);
      this.#send([addressRecord(name, this.#address), onlyAddressRecord(name)], to);
    }
    for (const service of this.#ours.services) {
      const kind = `${service.type}.local`;
      const isAsked = name === ALL_SERVICES || name === kind || name === `${this.#ours.instanceName}.${kind}`;
      if (!isAsked || answered.includes(service)) continue;
      answered.push(service);
      this.#sendService(service, to);
    }
  }
}
