import type { Clock } from "../board/clock";
import type { NearbyNetwork, Radio } from "../board/network";
import { ByteQueue } from "../text/byte-queue";
import type { OffHeap } from "../text/off-heap";

const MOST_NETWORKS = 20;
const FRESH_MILLIS = 15_000;
const RETRY_MILLIS = 1000;
const MOST_RETRIES = 20;

type Waiter = (networks: readonly NearbyNetwork[]) => void;

/** One entry a name, strongest first, without hidden networks. */
function tidy(found: NearbyNetwork[]): NearbyNetwork[] {
  return found
    .sort((one, other) => other.signal - one.signal)
    .filter(({ ssid }, at) => ssid && found.findIndex((each) => each.ssid === ssid) === at)
    .slice(0, MOST_NETWORKS);
}

/** Scans for networks. A scan interrupts the radio's traffic, so its result is used again for a while. */
export class Scanner {
  scanning = false;
  /** As JSON, outside the heap. Empty once stale. */
  readonly #found: ByteQueue;
  readonly #radio: Radio;
  readonly #clock: Clock;
  #waiter: Waiter | undefined;

  constructor(radio: Radio, clock: Clock, memory: OffHeap) {
    this.#radio = radio;
    this.#clock = clock;
    this.#found = new ByteQueue(memory);
  }

  get networks(): readonly NearbyNetwork[] | undefined {
    return this.#found.length ? (JSON.parse(this.#found.text()) as NearbyNetwork[]) : undefined;
  }

  /** Only the latest `waiter` is called. */
  refresh(waiter?: Waiter): void {
    const { networks } = this;
    if (networks) return waiter?.(networks);
    this.#waiter = waiter ?? this.#waiter;
    if (this.scanning) return;
    this.scanning = true;
    this.#scan(MOST_RETRIES);
  }

  #scan(retriesLeft: number): void {
    this.#radio.scan((found) => {
      if (!found && retriesLeft)
        return void this.#clock.after(RETRY_MILLIS, () => this.#scan(retriesLeft - 1));
      const waiter = this.#waiter;
      this.#waiter = undefined;
      this.scanning = false;
      const networks = tidy(found ?? []);
      this.#keep(networks);
      waiter?.(networks);
    });
  }

  #keep(networks: NearbyNetwork[]): void {
    try {
      this.#found.append(JSON.stringify(networks));
      this.#clock.after(FRESH_MILLIS, () => this.#found.skip());
    } catch {
      // Without the memory, the next one to ask starts another scan.
    }
  }
}
