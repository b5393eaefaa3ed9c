export interface Service {
  /** Such as `_wled._tcp`. */
  readonly type: string;
  readonly txt: Readonly<Record<string, string>>;
}

export interface Announcement {
  /** Without `.local`. */
  readonly hostName: string;
  readonly instanceName: string;
  readonly port: number;
  readonly services: readonly Service[];
}

export interface Credentials {
  readonly ssid: string;
  /** Empty for an open network. */
  readonly key: string;
  /** Where the device is, as in ISO 3166: "DE". It decides the channels that the radio may send on. */
  readonly country?: string;
}

export interface NearbyNetwork {
  readonly ssid: string;
  /** In dBm. */
  readonly signal: number;
  readonly secured: boolean;
}

export type WifiFailure = "not-found" | "wrong-key" | "no-answer";

export interface RadioListener {
  /** `Network.address` is set by now. */
  onJoined(): void;
  /** An attempt failed, or the network was lost. The radio does not try again by itself. */
  onLost(failure: WifiFailure): void;
}

/** Wi-Fi, as a station and an access point at once. No call waits, throws or calls back before it returns. */
export interface Radio {
  /** The station's signal in dBm, while joined. */
  readonly signal: number | undefined;
  /** Our own address on the access point's /24 network. A simulated radio has none. */
  readonly accessPointAddress: string | undefined;
  /** Phones and computers on the access point. */
  readonly accessPointClients: number;
  /** Leaves the present network and makes one attempt. Only the latest listener is called. */
  join(credentials: Credentials, listener: RadioListener): void;
  /** Leaves, or gives up an attempt, without calling the listener. */
  leave(): void;
  /** `done` gets nothing when the radio is too busy to scan. */
  scan(done: (networks: NearbyNetwork[] | undefined) => void): void;
  /** An open network. */
  openAccessPoint(ssid: string): void;
  closeAccessPoint(): void;
}

/** The cable that the board is flashed through. */
export interface SerialPort {
  listen(onBytes: (bytes: Uint8Array) => void): void;
  /** Drops what does not fit rather than wait. */
  write(bytes: Uint8Array): void;
}

export interface Button {
  /** False while an output has the button's pin. */
  readonly pressed: boolean;
}

export interface Network {
  /** Twelve lower-case hex digits. */
  readonly mac: string;
  /** The IPv4 address, while there is one. */
  readonly address: string | undefined;
  /** Without it the machine is on its network by other means, and Wi-Fi cannot be set. */
  readonly radio?: Radio;
  readonly serial?: SerialPort;
  readonly bootButton?: Button;
  /** Replaces the DNS-SD records. Does nothing in a simulator that stays on loopback. */
  announce(announcement: Announcement): void;
}
