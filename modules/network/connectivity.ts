// Ties together the ways in which a device gets onto a network, and stays reachable when it cannot.
import type { Board } from "../board/board";
import type { Timer } from "../board/clock";
import type { HttpRequest, HttpResponse } from "../board/http";
import type { Credentials, NearbyNetwork, Radio } from "../board/network";
import { InputError, messageOf } from "../text/errors";
import type { Store } from "../store/store";
import type { Identity } from "./announcement";
import { watchButton } from "./boot-button";
import { readCredentials } from "./credentials";
import { Improv } from "./improv";
import { Portal } from "./portal";
import { Scanner } from "./scanner";
import { Station, type Change } from "./station";

/** Starting the radio holds the processor for a moment, so the first frames go out before it. */
const START_MILLIS = 100;
const OFFLINE_BEFORE_PORTAL_MILLIS = 60_000;
/** Time for whoever set the device up to read its new address. */
const ONLINE_BEFORE_CLOSING_MILLIS = 120_000;

export interface ConnectivityOptions {
  /** The boot button was held. */
  onReset(): void;
  describe(): Identity;
}

export interface WifiStatus {
  /** `unmanaged` is a machine with no radio of ours. */
  readonly state: "unmanaged" | "unset" | "joining" | "joined";
  readonly ssid?: string;
  readonly country?: string;
  readonly address?: string;
  /** In dBm. */
  readonly signal?: number;
  /** The name of the device's own network, while it is open. */
  readonly accessPoint?: string;
  readonly problem?: string;
  readonly change?: Change;
}

interface Wifi {
  readonly station: Station;
  readonly scanner: Scanner;
  readonly portal: Portal;
  readonly improv: Improv | undefined;
}

export class Connectivity {
  readonly #board: Board;
  readonly #store: Store;
  readonly #wifi: Wifi | undefined;
  #wasJoined: boolean | undefined;
  #portalTimer: Timer | undefined;

  constructor(board: Board, store: Store, { onReset, describe }: ConnectivityOptions) {
    this.#board = board;
    this.#store = store;
    const { radio, bootButton } = board.network;
    this.#wifi = radio && this.#startWifi(radio, describe);
    if (!bootButton) return;
    watchButton(bootButton, board.clock, () => {
      onReset();
      if (radio) this.forget();
      board.log("The password and the Wi-Fi setting were reset.");
    });
  }

  /** Never holds a key. */
  get status(): WifiStatus {
    const { address, radio } = this.#board.network;
    if (!this.#wifi) return { state: "unmanaged", address };
    const { ssid, country, joined, problem, change } = this.#wifi.station;
    const state = ssid === undefined ? "unset" : joined ? "joined" : "joining";
    return {
      state,
      ssid,
      country,
      address,
      signal: radio?.signal,
      accessPoint: this.#wifi.portal.ssid,
      problem,
      change,
    };
  }

  /** Starts to try the credentials in `raw`; `status.change` tells how it goes. */
  join(raw: unknown): void {
    this.#requireWifi().station.tryCredentials(readCredentials(raw));
  }

  forget(): void {
    const { station } = this.#requireWifi();
    this.#store.remove("wifi");
    station.forget();
  }

  /** Starts a scan, unless there is a recent one. */
  nearby(): { scanning: boolean; networks: readonly NearbyNetwork[] } {
    const { scanner } = this.#requireWifi();
    scanner.refresh();
    return { scanning: scanner.scanning, networks: scanner.networks ?? [] };
  }

  /** The captive portal's answer, for a request that is not meant for the router. */
  redirect(request: HttpRequest): HttpResponse | undefined {
    return this.#wifi?.portal.redirect(request);
  }

  #requireWifi(): Wifi {
    if (this.#wifi) return this.#wifi;
    throw new InputError(
      "This device has no Wi-Fi of its own. Use the network settings of its computer.",
      409,
    );
  }

  #startWifi(radio: Radio, describe: () => Identity): Wifi {
    const { clock, network } = this.#board;
    const station = new Station(radio, clock, this.#readSaved(), {
      save: (credentials) => this.#store.write("wifi", undefined, credentials),
      onChanged: () => this.#follow(),
    });
    const scanner = new Scanner(radio, clock, this.#board.core);
    const improv = network.serial && new Improv(this.#board, network.serial, station, scanner, describe);
    clock.after(START_MILLIS, () => station.start());
    return { station, scanner, improv, portal: new Portal(this.#board, radio) };
  }

  #readSaved(): Credentials | undefined {
    try {
      const saved = this.#store.read("wifi");
      return saved === undefined ? undefined : readCredentials(saved);
    } catch (error) {
      this.#board.log(`The saved Wi-Fi setting cannot be used. ${messageOf(error)}`);
      return undefined;
    }
  }

  #follow(): void {
    const { station, portal, improv } = this.#requireWifi();
    improv?.onStationChanged();
    if (station.ssid === undefined) portal.open();
    if (station.joined === this.#wasJoined) return;
    this.#wasJoined = station.joined;
    this.#portalTimer?.cancel();
    this.#portalTimer = station.joined
      ? this.#board.clock.after(ONLINE_BEFORE_CLOSING_MILLIS, () => portal.close())
      : this.#board.clock.after(OFFLINE_BEFORE_PORTAL_MILLIS, () => portal.open());
  }
}
