import type { Board } from "../board/board";
import { VERSION } from "../board/version";
import { ArtnetReceiver } from "./artnet";
import type { LiveConfig } from "./config";
import { DdpReceiver } from "./ddp";
import type { ReceiverStatus } from "./receiver";
import { SacnReceiver } from "./sacn";
import { Stream, type Protocol, type Screen } from "./stream";

export interface Source {
  readonly protocol: Protocol;
  readonly address: string;
  /** Only sACN senders have one; otherwise it is empty. */
  readonly name: string;
}

export interface LiveStatus {
  readonly active: boolean;
  readonly source: Source | null;
  /** Frames handed to the show since the start, and in the last second. */
  readonly frames: number;
  readonly framesPerSecond: number;
  readonly ddp: ReceiverStatus;
  readonly sacn: ReceiverStatus;
  readonly artnet: ReceiverStatus;
}

/** Listens for DDP, sACN and Art-Net, and lets one of them at a time take over from the pattern. */
export class LiveInput {
  readonly #screen: Screen;
  readonly #stream: Stream;
  readonly #ddp: DdpReceiver;
  readonly #sacn: SacnReceiver;
  readonly #artnet: ArtnetReceiver;
  #applied = "";

  /** Nothing listens until `configure`. */
  constructor(board: Board, screen: Screen) {
    this.#screen = screen;
    this.#stream = new Stream(board, screen);
    this.#ddp = new DdpReceiver(board, this.#stream);
    this.#sacn = new SacnReceiver(board, this.#stream);
    this.#artnet = new ArtnetReceiver(board, this.#stream);
  }

  get active(): boolean {
    return this.#stream.feeder !== undefined;
  }

  get source(): Source | null {
    const { feeder, sender } = this.#stream;
    if (!feeder) return null;
    return { protocol: feeder.protocol, address: sender, name: this.#sacn.sourceName };
  }

  /** 0 lets streams take over. 1 keeps the pattern until the stream stops, 2 until the device restarts. */
  get override(): number {
    return this.#stream.override;
  }

  set override(override: number) {
    this.#stream.setOverride(override);
  }

  /** Call it once the show has its new pixel count. A stream carries on through a change that does not concern it. */
  configure({ name, live }: { readonly name: string; readonly live: LiveConfig }): void {
    const wanted = JSON.stringify([live, this.#screen.pixelCount]);
    if (wanted !== this.#applied) this.#stream.configure(live.timeoutMillis);
    this.#applied = wanted;
    const identity = { name, version: VERSION };
    this.#ddp.configure(live.ddp, identity);
    this.#sacn.configure(live.sacn);
    this.#artnet.configure(live.artnet, identity);
  }

  /** Hands back to the pattern without waiting for the timeout. */
  endStream(): void {
    this.#stream.end();
  }

  status(): LiveStatus {
    return {
      active: this.active,
      source: this.source,
      frames: this.#stream.frames,
      framesPerSecond: this.#stream.framesPerSecond,
      ddp: this.#ddp.status(),
      sacn: this.#sacn.status(),
      artnet: this.#artnet.status(),
    };
  }
}
