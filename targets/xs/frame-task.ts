import type { Pointer } from "../../modules/board/core";
import type { FrameTask } from "../../modules/board/frame-task";
import type { UdpSocket } from "../../modules/board/udp";
import type { XsClock } from "./clock";
import { BROKEN } from "./sockets";
import type { XsUdp } from "./udp";

const task = Object.freeze({
  start: native("xs_pw_frame_task_start") as (
    loop: Pointer,
    epochMillis: number,
    onReports: () => void,
  ) => void,
  wake: native("xs_pw_frame_task_wake") as () => void,
  listen: native("xs_pw_frame_task_listen") as (protocol: number, socket: number) => void,
});

/** The frame loop on a task of its own, which also reads the streams' sockets. */
export class NativeFrameTask implements FrameTask {
  readonly #clock: XsClock;
  readonly #udp: XsUdp;

  constructor(clock: XsClock, udp: XsUdp) {
    this.#clock = clock;
    this.#udp = udp;
  }

  start(loop: Pointer, onReports: () => void): void {
    task.start(loop, this.#clock.epochMillis, onReports);
  }

  wake(): void {
    task.wake();
  }

  listen(protocol: number, port: number, onError: (reason: string) => void): UdpSocket {
    return this.#udp.lend(port, (socket = BROKEN) => task.listen(protocol, socket), onError);
  }
}
