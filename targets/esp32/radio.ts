import type { Clock, Timer } from "../../modules/board/clock";
import type { Credentials, NearbyNetwork, Radio, RadioListener } from "../../modules/board/network";
import { messageOf } from "../../modules/text/errors";
import { decodeUtf8, encodeUtf8 } from "../../modules/text/utf8";
import { wifi } from "./natives";

/** From a range kept for documentation: it cannot clash with a home network, as 192.168.4.1 can. */
export const ACCESS_POINT_ADDRESS = "192.0.2.1";

const POLL_MILLIS = 100;
/** Lets ESP-IDF report the end of the last connection before the next one begins. */
const SETTLE_MILLIS = 300;
const SCAN_MILLIS = 10_000;
const MOST_SCANNED = 40;

// As pw_wifi.c has them.
const LINK_WAITING = 0;
const LINK_UP = 1;
const FAILURES = Object.freeze(["not-found", "wrong-key", "no-answer"] as const);

export interface RadioOwner {
  /** The station has gained or lost its address. */
  onLink(isUp: boolean): void;
  log(line: string): void;
}

function readScan(): NearbyNetwork[] {
  const networks: NearbyNetwork[] = [];
  for (let record; networks.length < MOST_SCANNED && (record = wifi.nextNetwork());) {
    const [signal, secured] = new Int8Array(record);
    // A name that is not UTF-8 cannot be typed or sent back, so it counts as hidden.
    networks.push({ ssid: decodeUtf8(new Uint8Array(record, 2)) ?? "", signal, secured: secured !== 0 });
  }
  return networks;
}

function connect({ ssid, key, country = "" }: Credentials): void {
  wifi.setCountry(country);
  wifi.connect(encodeUtf8(ssid), encodeUtf8(key));
}

export class EspRadio implements Radio {
  readonly accessPointAddress = ACCESS_POINT_ADDRESS;
  readonly #clock: Clock;
  readonly #owner: RadioOwner;
  #started = false;
  #isUp = false;
  #timer: Timer | undefined;

  constructor(clock: Clock, owner: RadioOwner) {
    this.#clock = clock;
    this.#owner = owner;
  }

  get address(): string | undefined {
    return this.#isUp ? wifi.address() : undefined;
  }

  get signal(): number | undefined {
    return this.#isUp ? wifi.signal() : undefined;
  }

  get accessPointClients(): number {
    return wifi.visitors();
  }

  join(credentials: Credentials, listener: RadioListener): void {
    this.leave();
    this.#timer = this.#clock.after(SETTLE_MILLIS, () => {
      if (!this.#try(() => connect(credentials))) return listener.onLost("no-answer");
      this.#timer = this.#clock.every(POLL_MILLIS, () => this.#poll(listener));
    });
  }

  leave(): void {
    this.#timer?.cancel();
    this.#setLink(false);
    if (this.#started) wifi.disconnect();
  }

  scan(done: (networks: NearbyNetwork[] | undefined) => void): void {
    if (!this.#try(wifi.scan)) return void this.#clock.after(0, () => done(undefined));
    const deadline = this.#clock.now() + SCAN_MILLIS;
    const timer = this.#clock.every(POLL_MILLIS, () => {
      if (!wifi.isScanDone() && this.#clock.now() < deadline) return;
      timer.cancel();
      const networks = wifi.isScanDone() ? readScan() : undefined;
      wifi.endScan();
      done(networks);
    });
  }

  openAccessPoint(ssid: string): void {
    this.#try(() => wifi.openAccessPoint(encodeUtf8(ssid)));
  }

  closeAccessPoint(): void {
    this.#try(wifi.closeAccessPoint);
  }

  #poll(listener: RadioListener): void {
    const link = wifi.link();
    if (link === LINK_WAITING || (link === LINK_UP && this.#isUp)) return;
    this.#setLink(link === LINK_UP);
    if (link === LINK_UP) return listener.onJoined();
    this.#timer?.cancel();
    listener.onLost(FAILURES[link - LINK_UP - 1]);
  }

  #setLink(isUp: boolean): void {
    if (isUp === this.#isUp) return;
    this.#isUp = isUp;
    this.#owner.onLink(isUp);
  }

  /** The radio starts with its first use, once the lights are on. */
  #try(action: () => void): boolean {
    try {
      if (!this.#started) wifi.start();
      this.#started = true;
      action();
      return true;
    } catch (error) {
      this.#owner.log(messageOf(error));
      return false;
    }
  }
}
