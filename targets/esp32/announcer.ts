// Multicast DNS (RFC 6762) and DNS-SD (RFC 6763), as far as a device that only answers needs them. The SDK's
// responder takes more flash, and reads every packet on the network into the heap.
import type { Clock, Timer } from "../../modules/board/clock";
import type { Announcement, Service } from "../../modules/board/network";
import type { Udp, UdpSocket } from "../../modules/board/udp";
import { DNS_TYPE, readQuestions, readRecords, type DnsQuestion } from "../../modules/network/dns";
import { addressRecord, ALL_SERVICES, legacyResponseOf, onlyAddressRecord, probeOf } from "./dns-records";
import { responseOf, serviceRecords, type OwnRecord } from "./dns-records";
import { HostClaim, type Claimant } from "./host-claim";

const GROUP = "224.0.0.251";
const PORT = 5353;
const MOST_QUESTIONS = 16;
const WANTS_UNICAST = 0x8000;
const FIRST_PAUSE_MILLIS = 1000;
const LAST_PAUSE_MILLIS = 8000;

function isAnswer({ name, type }: DnsQuestion, record: OwnRecord): boolean {
  return record.name === name && (type === record.type || type === DNS_TYPE.any);
}

/** Whether the query lists the record, with at least half of its life left (7.1). */
function isKnown(query: Uint8Array, { name, type, seconds, text }: OwnRecord): boolean {
  if (!query[6] && !query[7]) return false;
  for (const known of readRecords(query))
    if (known.name === name && known.type === type && known.data === text && 2 * known.seconds >= seconds)
      return true;
  return false;
}

/** Answers for the device until closed. Its services point to the name that ends in its id, which nobody else has. */
export class Announcer implements Claimant {
  readonly #clock: Clock;
  readonly #ours: Announcement;
  readonly #address: string;
  readonly #log: (line: string) => void;
  readonly #socket: UdpSocket;
  readonly #claim: HostClaim;
  #repeat: Timer | undefined;

  constructor(
    clock: Clock,
    udp: Udp,
    announcement: Announcement,
    address: string,
    log: (line: string) => void,
  ) {
    this.#clock = clock;
    this.#ours = announcement;
    this.#address = address;
    this.#log = log;
    // Nothing else uses the port, and the device can be reached by its address without it.
    this.#socket = udp.open(
      PORT,
      (packet, from, port) => this.#onPacket(packet, from, port),
      () => undefined,
    );
    this.#socket.join(GROUP);
    this.#claim = new HostClaim(clock, announcement.hostName, address, this);
    this.#announce(FIRST_PAUSE_MILLIS);
  }

  close(): void {
    this.#repeat?.cancel();
    this.#claim.close();
    // Other devices may offer the same kind of service, so that record gets no goodbye.
    for (const service of this.#ours.services)
      this.#send(
        this.#recordsOf(service)
          .slice(0, -1)
          .map((record) => ({ ...record, seconds: 0 })),
        GROUP,
      );
    this.#socket.close();
  }

  probe(): void {
    this.#socket.send(probeOf(this.#hostRecord), GROUP, PORT);
  }

  onClaimed(): void {
    this.#send([this.#hostRecord], GROUP);
  }

  onLost(): void {
    const { hostName, instanceName } = this.#ours;
    this.#log(`Another device is ${hostName}.local. This one is ${instanceName}.local until one is renamed.`);
  }

  get #hostRecord(): OwnRecord {
    return addressRecord(`${this.#ours.hostName}.local`, this.#address);
  }

  #announce(pauseMillis: number): void {
    if (this.#claim.isClaimed) this.onClaimed();
    for (const service of this.#ours.services) this.#send(this.#recordsOf(service), GROUP);
    if (pauseMillis <= LAST_PAUSE_MILLIS)
      this.#repeat = this.#clock.after(pauseMillis, () => this.#announce(2 * pauseMillis));
  }

  #send(records: readonly OwnRecord[], to: string): void {
    this.#socket.send(responseOf(records), to, PORT);
  }

  #recordsOf(subject: Service | string): OwnRecord[] {
    return typeof subject === "string"
      ? [addressRecord(subject, this.#address), onlyAddressRecord(subject)]
      : serviceRecords(this.#ours, subject, this.#address);
  }

  /** The host name or the services that a name stands for. */
  #subjectsOf(name: string): (Service | string)[] {
    const { hostName, instanceName, services } = this.#ours;
    if (name === `${instanceName}.local` || (name === `${hostName}.local` && this.#claim.isClaimed))
      return [name];
    return services.filter(
      ({ type }) =>
        name === ALL_SERVICES || name === `${type}.local` || name === `${instanceName}.${type}.local`,
    );
  }

  #onPacket(packet: Uint8Array, address: string, port: number): void {
    if (port !== PORT) return this.#answerLegacy(packet, address, port);
    if (address !== this.#address) this.#claim.hear(packet);
    // Each host and service is answered for once, however often a packet asks about it.
    const answered: unknown[] = [];
    for (const question of readQuestions(packet, MOST_QUESTIONS))
      for (const subject of this.#subjectsOf(question.name)) {
        if (answered.includes(subject)) continue;
        const records = this.#recordsOf(subject);
        const answers = records.filter((record) => isAnswer(question, record));
        if (answers.length && answers.every((record) => isKnown(packet, record))) continue;
        answered.push(subject);
        this.#send(records, question.dnsClass & WANTS_UNICAST ? address : GROUP);
      }
  }

  /** Android and dig ask as a plain DNS client would (6.7). */
  #answerLegacy(packet: Uint8Array, address: string, port: number): void {
    const question = readQuestions(packet, 1).next().value;
    const subjects = question ? this.#subjectsOf(question.name) : [];
    if (!question || !subjects.length) return;
    const answers: OwnRecord[] = [];
    const more: OwnRecord[] = [];
    for (const subject of subjects)
      for (const record of this.#recordsOf(subject))
        if (isAnswer(question, record)) answers.push(record);
        else if (
          question.name !== ALL_SERVICES &&
          typeof subject !== "string" &&
          record.type !== DNS_TYPE.ptr
        )
          more.push(record);
    this.#socket.send(legacyResponseOf(packet.subarray(0, question.end), answers, more), address, port);
  }
}
