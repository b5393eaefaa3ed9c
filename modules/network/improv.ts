// Wi-Fi set-up over the flashing cable, as Improv's serial protocol defines it.
import type { Board } from "../board/board";
import type { Credentials, SerialPort } from "../board/network";
import { BOARDS } from "../board/rules";
import { decodeUtf8 } from "../text/utf8";
import type { Identity } from "./announcement";
import { readCredentials } from "./credentials";
import { writeLabels } from "./dns";
import { PACKET, PacketReader, writePacket } from "./improv-packets";
import type { Scanner } from "./scanner";
import type { Station } from "./station";

/** Clients give up after 30 s, and must not have the device change networks after they have said that it failed. */
const JOIN_MILLIS = 28_000;

const COMMAND = Object.freeze({ setWifi: 1, state: 2, identity: 3, scan: 4 });
const STATE = Object.freeze({ ready: 2, provisioning: 3, provisioned: 4 });
const ERROR = Object.freeze({ none: 0, invalid: 1, unknownCommand: 2, cannotConnect: 3 });

/** The SSID and then the key, each after its length. Throws if they are malformed. */
function parseCredentials(data: Uint8Array): Credentials {
  const keyAt = 1 + data[0];
  if (keyAt + 1 + data[keyAt] !== data.length) throw new RangeError("The lengths do not add up.");
  return readCredentials({
    ssid: decodeUtf8(data.subarray(1, keyAt)),
    key: decodeUtf8(data.subarray(keyAt + 1)),
  });
}

export class Improv {
  readonly #board: Board;
  readonly #serial: SerialPort;
  readonly #station: Station;
  readonly #scanner: Scanner;
  readonly #describe: () => Identity;
  #provisioning = false;

  constructor(
    board: Board,
    serial: SerialPort,
    station: Station,
    scanner: Scanner,
    describe: () => Identity,
  ) {
    this.#board = board;
    this.#serial = serial;
    this.#station = station;
    this.#scanner = scanner;
    this.#describe = describe;
    const reader = new PacketReader((type, data) => type === PACKET.command && this.#run(data));
    serial.listen((bytes) => reader.read(bytes, board.clock.now()));
  }

  /** Reports the end of a change that came over the cable. */
  onStationChanged(): void {
    const outcome = this.#station.change?.state;
    if (!this.#provisioning || outcome === "trying") return;
    this.#provisioning = false;
    if (outcome === "done") return this.#sendState(COMMAND.setWifi);
    this.#send(PACKET.error, ERROR.cannotConnect);
    this.#send(PACKET.state, STATE.ready);
  }

  #run(data: Uint8Array | undefined): void {
    if (!data || data[1] !== data.length - 2) return this.#send(PACKET.error, ERROR.invalid);
    this.#send(PACKET.error, ERROR.none);
    switch (data[0]) {
      case COMMAND.setWifi:
        return this.#provision(data.subarray(2));
      case COMMAND.state:
        return this.#sendState(COMMAND.state);
      case COMMAND.identity: {
        const { name, version, board } = this.#describe();
        return this.#sendResult(COMMAND.identity, ["Pixelwire", version, BOARDS[board].name, name]);
      }
      case COMMAND.scan:
        return this.#scanner.refresh((networks) => {
          for (const { ssid, signal, secured } of networks)
            this.#sendResult(COMMAND.scan, [ssid, String(signal), secured ? "YES" : "NO"]);
          this.#sendResult(COMMAND.scan, []);
        });
      default:
        return this.#send(PACKET.error, ERROR.unknownCommand);
    }
  }

  #provision(data: Uint8Array): void {
    try {
      // Improv has no word for the country.
      this.#station.tryCredentials(
        { ...parseCredentials(data), country: this.#station.country },
        JOIN_MILLIS,
      );
    } catch {
      // To the person typing, a key that is too short is a wrong key.
      return this.#send(PACKET.error, ERROR.cannotConnect);
    }
    this.#provisioning = true;
    this.#send(PACKET.state, STATE.provisioning);
  }

  #sendState(command: number): void {
    if (this.#provisioning) return this.#send(PACKET.state, STATE.provisioning);
    if (!this.#station.joined) return this.#send(PACKET.state, STATE.ready);
    this.#send(PACKET.state, STATE.provisioned);
    this.#sendResult(command, [`http://${this.#board.network.address}/`]);
  }

  #send(type: number, value: number): void {
    this.#serial.write(writePacket(type, [value]));
  }

  #sendResult(command: number, texts: readonly string[]): void {
    const fields = writeLabels(texts);
    this.#serial.write(writePacket(PACKET.result, [command, fields.length, ...fields]));
  }
}
