import type { Clock } from "../../modules/board/clock";
import type { Announcement, Button, Network, SerialPort } from "../../modules/board/network";
import { uniqueHostName } from "../../modules/network/host-name";
import { encodeHex } from "../../modules/text/hex";
import type { XsUdp } from "../xs/udp";
import { Announcer } from "./announcer";
import { serial, system, wifi } from "./natives";
import { ACCESS_POINT_ADDRESS, EspRadio } from "./radio";

const SERIAL_POLL_MILLIS = 50;

class EspSerial implements SerialPort {
  readonly #clock: Clock;

  constructor(clock: Clock) {
    this.#clock = clock;
    serial.open();
  }

  listen(onBytes: (bytes: Uint8Array) => void): void {
    this.#clock.every(SERIAL_POLL_MILLIS, () => {
      const bytes = serial.read();
      if (bytes) onBytes(new Uint8Array(bytes));
    });
  }

  write(bytes: Uint8Array): void {
    serial.write(bytes);
  }
}

class EspButton implements Button {
  constructor(pin: number) {
    system.openButton(pin);
  }

  get pressed(): boolean {
    return system.isButtonPressed();
  }
}

/**
 * Made before any output opens: an output may take these pins, and must not take the radio's memory.
 * It also starts lwIP, so it comes before any socket.
 */
export class EspNetwork implements Network {
  readonly mac = encodeHex(new Uint8Array(wifi.mac()));
  readonly radio: EspRadio;
  readonly serial: SerialPort;
  readonly bootButton: Button;
  readonly #clock: Clock;
  readonly #udp: XsUdp;
  readonly #log: (line: string) => void;
  #announcement: Announcement | undefined;
  #responder: Announcer | undefined;

  constructor(clock: Clock, udp: XsUdp, bootButtonPin: number, log: (line: string) => void) {
    this.serial = new EspSerial(clock);
    this.bootButton = new EspButton(bootButtonPin);
    wifi.prepare(uniqueHostName("pixelwire", this.mac), ACCESS_POINT_ADDRESS);
    this.#clock = clock;
    this.#udp = udp;
    this.#log = log;
    this.radio = new EspRadio(clock, {
      log,
      onLink: (isUp) => {
        if (isUp) {
          udp.onLinkUp();
          log(`On the network at http://${this.address}/`);
        }
        this.#restartResponder();
      },
    });
  }

  get address(): string | undefined {
    return this.radio.address;
  }

  announce(announcement: Announcement): void {
    // Starting again says goodbye first, which clients would show as the device going away.
    if (JSON.stringify(announcement) === JSON.stringify(this.#announcement)) return;
    this.#announcement = announcement;
    this.#restartResponder();
  }

  #restartResponder(): void {
    this.#responder?.close();
    const [address, announcement] = [this.address, this.#announcement];
    this.#responder =
      address && announcement
        ? new Announcer(this.#clock, this.#udp, announcement, address, this.#log)
        : undefined;
  }
}
