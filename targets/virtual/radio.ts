// Pretend Wi-Fi, so that set-up can be tried in a simulator. It touches no real network.
import type { Clock, Timer } from "../../modules/board/clock";
import type { Credentials, NearbyNetwork, Radio, RadioListener } from "../../modules/board/network";

const JOIN_MILLIS = 300;
const SCAN_MILLIS = 300;

export interface VirtualNetwork extends Credentials {
  readonly signal: number;
}

const NEIGHBOURHOOD: readonly VirtualNetwork[] = Object.freeze([
  Object.freeze({ ssid: "Simulated home", key: "pixelwire", signal: -48 }),
  Object.freeze({ ssid: "Simulated café", key: "", signal: -71 }),
]);

export class VirtualRadio implements Radio {
  signal: number | undefined;
  readonly accessPointAddress: string | undefined;
  readonly accessPointClients = 0;
  readonly #clock: Clock;
  readonly #networks: readonly VirtualNetwork[];
  #attempt: Timer | undefined;

  constructor(clock: Clock, networks = NEIGHBOURHOOD) {
    this.#clock = clock;
    this.#networks = networks;
  }

  join({ ssid, key }: Credentials, listener: RadioListener): void {
    this.leave();
    this.#attempt = this.#clock.after(JOIN_MILLIS, () => {
      const network = this.#networks.find((each) => each.ssid === ssid);
      if (network?.key !== key) return listener.onLost(network ? "wrong-key" : "not-found");
      this.signal = network.signal;
      listener.onJoined();
    });
  }

  leave(): void {
    this.#attempt?.cancel();
    this.signal = undefined;
  }

  scan(done: (networks: NearbyNetwork[]) => void): void {
    const found = this.#networks.map(({ ssid, key, signal }) => ({ ssid, signal, secured: key !== "" }));
    this.#clock.after(SCAN_MILLIS, () => done(found));
  }

  openAccessPoint(): void {
    // Nobody can join a pretend network.
  }

  closeAccessPoint(): void {
    // Nothing was opened.
  }
}
