import type { Clock, Timer } from "../../modules/board/clock";
import { allocate, type Core, type Pointer } from "../../modules/board/core";
import type { FrameTask } from "../../modules/board/frame-task";
import type { Udp, UdpSocket } from "../../modules/board/udp";

/** As in pw_live.h. A board's network stack cuts a longer packet short too. */
const PACKET_BYTES = 1472;

export function parseAddress(address: string): number {
  return address.split(".").reduce((number, part) => number * 256 + Number(part), 0);
}

/** Runs the frame loop from a timer, where there is only one thread. On a virtual clock its frames are exact. */
export class TimerFrameTask implements FrameTask {
  readonly #core: Core;
  readonly #clock: Clock;
  readonly #udp: Udp | undefined;
  #loop: Pointer = 0;
  #packet: Pointer = 0;
  #onReports: (() => void) | undefined;
  #timer: Timer | undefined;
  #restedMillis = 0;

  /** With no `udp`, no stream can come. */
  constructor(core: Core, clock: Clock, udp?: Udp) {
    this.#core = core;
    this.#clock = clock;
    this.#udp = udp;
  }

  start(loop: Pointer, onReports: () => void): void {
    this.#loop = loop;
    this.#onReports = onReports;
  }

  wake(): void {
    this.#stepAt(0);
  }

  listen(protocol: number, port: number, onError: (reason: string) => void): UdpSocket {
    if (!this.#udp) throw new Error("There is no network.");
    const core = this.#core;
    this.#packet ||= allocate(core, PACKET_BYTES, "a packet");
    const onPacket = (whole: Uint8Array, address: string, from: number): void => {
      const packet = whole.subarray(0, PACKET_BYTES);
      const now = this.#clock.now();
      core.write(this.#packet, packet);
      const isWhole = core.pw_loop_receive(
        this.#loop,
        protocol,
        this.#packet,
        packet.length,
        parseAddress(address),
        from,
        now,
      );
      if (isWhole && now >= this.#restedMillis) return this.#step();
      this.wake();
      this.#report();
    };
    return this.#udp.open(port, onPacket, onError);
  }

  #stepAt(millis: number): void {
    this.#timer?.cancel();
    const wait = Math.max(0, Math.max(millis, this.#restedMillis) - this.#clock.now());
    this.#timer = wait < Infinity ? this.#clock.after(wait, this.#step) : undefined;
  }

  readonly #step = (): void => {
    const core = this.#core;
    const began = this.#clock.now();
    let again = core.pw_loop_step(this.#loop, began);
    // A frame that has just been drawn goes out without a timer's delay.
    if (again <= began) again = core.pw_loop_step(this.#loop, this.#clock.now());
    this.#restedMillis = core.pw_loop_rest_until(this.#loop, began, this.#clock.now(), 1);
    this.#stepAt(again);
    this.#report();
  };

  #report(): void {
    if (this.#core.pw_loop_has_reports(this.#loop)) this.#onReports?.();
  }
}
