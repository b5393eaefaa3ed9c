// Makes sure that no other device has a host name before it is answered for (RFC 6762, 8 and 9).
import type { Clock, Timer } from "../../modules/board/clock";
import { DNS_TYPE, readRecords } from "../../modules/network/dns";

const PROBES = 3;
const PROBE_MILLIS = 250;
const DEFER_MILLIS = 1000;
/** The device that has the name may have gone by then. */
const RETRY_MILLIS = 600_000;

export interface Claimant {
  probe(): void;
  onClaimed(): void;
  onLost(): void;
}

/** A quick look, since most packets on a network are about others. */
function mentions(packet: Uint8Array, label: string): boolean {
  for (let at = packet.indexOf(label.length); at >= 0; at = packet.indexOf(label.length, at + 1)) {
    let same = 0;
    while (same < label.length && (packet[at + 1 + same] | 0x20) === label.charCodeAt(same)) same++;
    if (same === label.length) return true;
  }
  return false;
}

export class HostClaim {
  isClaimed = false;
  readonly #clock: Clock;
  readonly #label: string;
  readonly #address: string;
  readonly #claimant: Claimant;
  /** The probes sent so far, or -1 while the name is another's. */
  #probes = 0;
  #timer: Timer | undefined;

  constructor(clock: Clock, label: string, address: string, claimant: Claimant) {
    this.#clock = clock;
    this.#label = label;
    this.#address = address;
    this.#claimant = claimant;
    this.#probeIn(Math.random() * PROBE_MILLIS, 0);
  }

  close(): void {
    this.#timer?.cancel();
  }

  /** For each packet from another device. */
  hear(packet: Uint8Array): void {
    const isResponse = packet[2] >= 0x80;
    if (this.#probes < 0 || (this.isClaimed && !isResponse) || !mentions(packet, this.#label)) return;
    for (const { name, type, seconds, data, isProposed } of readRecords(packet)) {
      if (name !== `${this.#label}.local` || type !== DNS_TYPE.a || data === this.#address || !seconds)
        continue;
      if (isResponse) return this.#onRival();
      // Of two that ask at once, the one with the higher address goes on.
      const padded = (address: string): string =>
        address
          .split(".")
          .map((part) => part.padStart(3))
          .join();
      if (isProposed && padded(data) > padded(this.#address)) return this.#probeIn(DEFER_MILLIS, 0);
    }
  }

  #onRival(): void {
    const hadClaimed = this.isClaimed;
    this.isClaimed = false;
    if (hadClaimed) return this.#probeIn(Math.random() * PROBE_MILLIS, 0);
    this.#probeIn(RETRY_MILLIS, -1);
    this.#claimant.onLost();
  }

  #probeIn(millis: number, probes: number): void {
    this.#timer?.cancel();
    this.#probes = probes;
    this.#timer = this.#clock.after(millis, () => {
      this.isClaimed = probes === PROBES;
      if (this.isClaimed) return this.#claimant.onClaimed();
      this.#claimant.probe();
      this.#probeIn(PROBE_MILLIS, Math.max(probes, 0) + 1);
    });
  }
}
