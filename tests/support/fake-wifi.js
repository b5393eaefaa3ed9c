// Plays the C side of targets/esp32/natives.ts, so that the board's own TypeScript runs on a desk.
// Import this before any of that TypeScript.

const JOIN_MILLIS = 2000;
const SCAN_MILLIS = 1500;
const LINK = { waiting: 0, up: 1, notFound: 2, wrongKey: 3, noAnswer: 4 };
const text = (bytes) => Buffer.from(bytes).toString();

let current;
const answerWith = (wifi) => (current = wifi);
globalThis.native =
  (name) =>
  (...args) =>
    current[name](...args);

/** The newest one answers. Each of `networks` is `{ssid, key, signal, address}`; without an address, DHCP is silent. */
export class FakeWifi {
  attempts = [];
  groups = [];
  visitors = 0;
  scans = 0;
  started = false;
  accessPoint;
  joined;
  #clock;
  #link = LINK.waiting;
  #attempt;
  #found;

  constructor(clock, networks = []) {
    this.#clock = clock;
    this.networks = networks;
    answerWith(this);
  }

  /** The router goes off the air. */
  switchOff(ssid) {
    this.networks = this.networks.filter((network) => network.ssid !== ssid);
    if (this.joined?.ssid === ssid) this.xs_wifi_disconnect();
  }

  #requireStarted() {
    if (!this.started) throw new Error("ESP_ERR_WIFI_NOT_STARTED");
  }

  xs_wifi_start() {
    this.started = true;
  }

  xs_wifi_set_country(code) {
    this.country = code;
  }

  xs_wifi_connect(ssid, key) {
    this.#requireStarted();
    if (this.joined || this.#attempt) throw new Error("ESP_ERR_WIFI_CONN");
    this.attempts.push({ ssid: text(ssid), at: this.#clock.now() });
    this.#link = LINK.waiting;
    this.#attempt = this.#clock.after(JOIN_MILLIS, () => {
      this.#attempt = undefined;
      const network = this.networks.find((each) => each.ssid === text(ssid));
      if (network?.key !== text(key)) return void (this.#link = network ? LINK.wrongKey : LINK.notFound);
      this.joined = network;
      if (network.address) this.#link = LINK.up;
    });
  }

  /** As on the chip, the event comes a little later. */
  xs_wifi_disconnect() {
    if (this.joined || this.#attempt) this.#clock.after(20, () => (this.#link = LINK.noAnswer));
    this.#attempt?.cancel();
    this.joined = this.#attempt = undefined;
  }

  xs_wifi_link = () => this.#link;
  xs_wifi_address = () => this.joined?.address;
  xs_wifi_signal = () => this.joined?.signal;
  xs_wifi_visitors = () => (this.accessPoint ? this.visitors : 0);
  xs_wifi_scan_done = () => this.#found !== undefined;
  xs_wifi_end_scan = () => void (this.#found = undefined);
  xs_wifi_close_access_point = () => void (this.accessPoint = undefined);

  xs_wifi_scan() {
    this.#requireStarted();
    if (this.#attempt) throw new Error("ESP_ERR_WIFI_STATE");
    this.scans++;
    this.#clock.after(SCAN_MILLIS, () => (this.#found = [...this.networks]));
  }

  xs_wifi_next_network() {
    const network = this.#found.shift();
    return network && Uint8Array.of(network.signal, network.key ? 1 : 0, ...Buffer.from(network.ssid)).buffer;
  }

  xs_wifi_open_access_point(ssid) {
    this.#requireStarted();
    this.accessPoint = text(ssid);
  }

  xs_multicast_set(group, member) {
    this.#requireStarted();
    if (member) this.groups.push(group);
    else this.groups.splice(this.groups.indexOf(group), 1);
    return true;
  }
}
