import type { Board } from "../board/board";
import { readNumbers, type Pointer } from "../board/core";
import { VERSION } from "../board/version";
import type { Output } from "../strip/output";
import type { Rows } from "../text/rows";
import { decodeLatin1, decodeUtf8 } from "../text/utf8";
import { ARTNET_PORT, pagesOf, pollReply } from "./artnet-reply";
import { LAST_ARTNET_UNIVERSE, LAST_SACN_UNIVERSE, type LiveConfig, type UniverseConfig } from "./config";
import { queryReply } from "./ddp-reply";
import { listProblems } from "./problems";
import {
  ARTNET,
  DDP,
  formatAddress,
  PROTOCOLS,
  SACN,
  WLED,
  WLED_PORT,
  type Identity,
  type Protocol,
} from "./protocols";
import { Receiver, type ReceiverStatus } from "./receiver";
import { MOST_MULTICAST_UNIVERSES, SacnGroups } from "./sacn-groups";
import { layoutsOf, pixelChannelsOf, type UniverseLayout } from "./universes";

const DDP_PORT = 4048;
const SACN_PORT = 5568;
// As in pw_stream.h.
const NAME_BYTES = 64;
const MOST_QUESTIONS = 8;
/** Art-Net's replies are many and large, so a flood of polls gets this many answers a second. */
const MOST_POLLS_A_SECOND = 10;

// The places in what pw_live_status gives. The last two have one for each protocol.
const FEEDER = 0;
const SENDER = 1;
const OVERRIDE = 2;
const SYNC_UNIVERSE = 3;
const FRAMES = 4;
const FRAMES_A_SECOND = 5;
const PACKETS = 6;
const DROPPED = 10;
const STATUS_NUMBERS = 14;

/** What live input needs of the frame loop. */
export interface Screen {
  /** A `pw_live`. */
  readonly live: Pointer;
  readonly pixelCount: number;
  /** The map's pixels, gaps included. */
  readonly mapCount: number;
  onLiveNews: (() => void) | undefined;
}

interface Settings {
  readonly name: string;
  readonly live: LiveConfig;
  readonly outputs: Rows<Output>;
}

export interface Source {
  readonly protocol: Protocol;
  readonly address: string;
  /** Only sACN senders have one; otherwise it is empty. */
  readonly name: string;
}

export interface LiveStatus {
  readonly active: boolean;
  readonly source: Source | null;
  /** Whole frames since the start, and in the last second. */
  readonly frames: number;
  readonly framesPerSecond: number;
  readonly ddp: ReceiverStatus;
  readonly sacn: ReceiverStatus;
  readonly artnet: ReceiverStatus;
  readonly wled: ReceiverStatus;
}

/** Sets the rules by which streams take over from the pattern, and speaks for them. Packets are pw_live.h's. */
export class LiveInput {
  /** A stream has begun or ended. */
  onChange: ((isActive: boolean) => void) | undefined;
  readonly #board: Board;
  readonly #screen: Screen;
  readonly #receivers: readonly Receiver[];
  readonly #groups = new SacnGroups();
  #name = "";
  #config!: LiveConfig;
  #pixelCount = 0;
  #pixelChannels = "";
  #wasActive = false;
  #polls = 0;
  #pollSecond = 0;
  #pollsThisSecond = 0;

  /** Nothing listens until `configure`. */
  constructor(board: Board, screen: Screen) {
    const {
      ddpPort = DDP_PORT,
      sacnPort = SACN_PORT,
      artnetPort = ARTNET_PORT,
      wledPort = WLED_PORT,
    } = board.launch;
    this.#board = board;
    this.#screen = screen;
    this.#receivers = [ddpPort, sacnPort, artnetPort, wledPort].map(
      (port, protocol) => new Receiver(board, protocol, port),
    );
    screen.onLiveNews = () => this.#hearNews();
  }

  get active(): boolean {
    return this.#numbers()[FEEDER] < PROTOCOLS.length;
  }

  /** As the config has it. */
  get wakes(): boolean {
    return this.#config.wakes;
  }

  get source(): Source | null {
    const numbers = this.#numbers();
    const protocol = PROTOCOLS[numbers[FEEDER]];
    if (!protocol) return null;
    const { core } = this.#board;
    const field = core.read(core.pw_live_source_name(this.#screen.live), NAME_BYTES);
    const name = field.subarray(0, field.includes(0) ? field.indexOf(0) : NAME_BYTES);
    return {
      protocol,
      address: formatAddress(numbers[SENDER]),
      name: decodeUtf8(name) ?? decodeLatin1(name),
    };
  }

  /** 0 lets streams take over. 1 keeps the pattern until the stream stops, 2 until the device restarts. */
  get override(): number {
    return this.#numbers()[OVERRIDE];
  }

  set override(override: number) {
    this.#board.core.pw_live_set_override(this.#screen.live, override, this.#board.clock.now());
    this.#board.frameTask.wake();
  }

  /** Call it once the outputs have their new pixel count. A stream carries on through a change that does not concern it. */
  configure({ name, live, outputs }: Settings): void {
    const pixelCount = live.followMap ? this.#screen.mapCount : this.#screen.pixelCount;
    const pixelChannels = pixelChannelsOf(outputs);
    const isNew =
      pixelCount !== this.#pixelCount ||
      pixelChannels !== this.#pixelChannels ||
      JSON.stringify(live) !== JSON.stringify(this.#config);
    this.#name = name;
    this.#config = live;
    this.#pixelCount = pixelCount;
    this.#pixelChannels = pixelChannels;
    // First, so that no packet of a protocol that is now off starts a stream under the new rules.
    this.#receivers.forEach(
      (receiver, protocol) => live[PROTOCOLS[protocol]].enabled || receiver.listen(false),
    );
    if (isNew) this.#setRules();
    this.#receivers.forEach((receiver, protocol) => receiver.listen(live[PROTOCOLS[protocol]].enabled));
    this.#groups.follow(this.#receivers[SACN].socket, live.sacn.firstUniverse, this.#countUniverses(SACN));
  }

  /** Hands back to the pattern without waiting for the timeout. */
  endStream(): void {
    this.#board.core.pw_live_end(this.#screen.live);
    this.#board.frameTask.wake();
  }

  /** As `pw_live_hold`. */
  hold(): void {
    this.#board.core.pw_live_hold(this.#screen.live, this.#board.clock.now());
  }

  /** A stream that has fallen silent, and is only being held, gives way. */
  release(): void {
    this.#board.core.pw_live_release(this.#screen.live);
  }

  /** 0 while it is not listening. */
  get wledPort(): number {
    return this.#receivers[WLED].port ?? 0;
  }

  status(): LiveStatus {
    const numbers = this.#numbers();
    const [ddp, sacn, artnet, wled] = PROTOCOLS.map((_, protocol) => this.#statusOf(protocol, numbers));
    const { source } = this;
    return {
      active: !!source,
      source,
      frames: numbers[FRAMES],
      framesPerSecond: numbers[FRAMES_A_SECOND],
      ddp,
      sacn,
      artnet,
      wled,
    };
  }

  get #identity(): Identity {
    return { name: this.#name, version: VERSION };
  }

  #numbers(): Float64Array {
    const { core } = this.#board;
    return readNumbers(core, core.pw_live_status(this.#screen.live), STATUS_NUMBERS);
  }

  #universesOf(protocol: number): UniverseConfig {
    return protocol === SACN ? this.#config.sacn : this.#config.artnet;
  }

  #layoutsOf(protocol: number): UniverseLayout[] {
    const last = protocol === SACN ? LAST_SACN_UNIVERSE : LAST_ARTNET_UNIVERSE;
    return layoutsOf(this.#universesOf(protocol), last, this.#pixelCount, this.#pixelChannels);
  }

  #countUniverses(protocol: number): number {
    return this.#layoutsOf(protocol).reduce((most, { count }) => Math.max(most, count), 0);
  }

  #rangeOf(protocol: number): [number, number] {
    const first = this.#universesOf(protocol).firstUniverse;
    return [first, first + this.#countUniverses(protocol) - 1];
  }

  #setRules(): void {
    const { core, frameTask } = this.#board;
    const { live } = this.#screen;
    const { timeoutMillis, followMap, ddp } = this.#config;
    const most = Math.max(this.#countUniverses(SACN), this.#countUniverses(ARTNET));
    core.pw_live_configure(
      live,
      this.#pixelCount,
      Number(followMap),
      timeoutMillis,
      ddp.startAddress - 1,
      most,
    );
    for (const protocol of [SACN, ARTNET]) {
      const { firstUniverse, startAddress } = this.#universesOf(protocol);
      for (const { count, channels, pixelChannels } of this.#layoutsOf(protocol))
        core.pw_live_lay_universes(
          live,
          protocol,
          firstUniverse,
          count,
          channels,
          startAddress - 1,
          pixelChannels,
        );
    }
    frameTask.wake();
  }

  #statusOf(protocol: number, numbers: Float64Array): ReceiverStatus {
    const { isEnabled, failure, port } = this.#receivers[protocol];
    const warnings = failure ? [failure] : [];
    if (protocol === SACN && isEnabled && this.#countUniverses(SACN) > MOST_MULTICAST_UNIVERSES)
      warnings.push(
        `Multicast reaches the first ${MOST_MULTICAST_UNIVERSES} universes only. ` +
          `Send those from ${this.#config.sacn.firstUniverse + MOST_MULTICAST_UNIVERSES} on by unicast, or use DDP.`,
      );
    return {
      enabled: isEnabled,
      port,
      packets: numbers[PACKETS + protocol],
      dropped: numbers[DROPPED + protocol],
      problems: listProblems(this.#board, this.#screen.live, protocol),
      warnings,
      ...((protocol === SACN || protocol === ARTNET) && { universes: this.#rangeOf(protocol) }),
    };
  }

  #hearNews(): void {
    const { core, network } = this.#board;
    const numbers = this.#numbers();
    const isActive = numbers[FEEDER] < PROTOCOLS.length;
    this.#groups.followSync(numbers[SYNC_UNIVERSE]);
    if (isActive !== this.#wasActive) this.onChange?.((this.#wasActive = isActive));
    // No more than can be waiting, so that a flood cannot keep this task here.
    for (
      let left = MOST_QUESTIONS, question;
      left-- && (question = core.pw_live_take_question(this.#screen.live));
    ) {
      const [protocol, from, port, first, second] = readNumbers(core, question, 5);
      const strip = { pixels: this.#pixelCount, firstOffset: this.#config.ddp.startAddress - 1 };
      if (protocol === ARTNET) this.#answerPoll(formatAddress(from), port, first, second);
      else
        this.#receivers[DDP].socket?.send(
          queryReply(network, this.#identity, strip, first),
          formatAddress(from),
          port,
        );
    }
  }

  #answerPoll(address: string, port: number, lowest: number, highest: number): void {
    const { clock, network } = this.#board;
    const { socket } = this.#receivers[ARTNET];
    const [first, last] = this.#rangeOf(ARTNET);
    if (highest < first || lowest > last) return;
    const second = Math.floor(clock.now() / 1000);
    if (second !== this.#pollSecond) this.#pollsThisSecond = 0;
    this.#pollSecond = second;
    if (++this.#pollsThisSecond > MOST_POLLS_A_SECOND) return;
    this.#polls++;
    const isLive = this.#numbers()[FEEDER] === ARTNET;
    pagesOf(first, last).forEach((page, at) => {
      const reply = pollReply(network, this.#identity, page, at + 1, this.#polls, isLive);
      socket?.send(reply, address, port);
      // Controllers listen on Art-Net's own port, though some poll from another.
      if (port !== ARTNET_PORT && socket?.port === ARTNET_PORT) socket.send(reply, address, ARTNET_PORT);
    });
  }
}
