import type { Pointer } from "./core";
import type { UdpSocket } from "./udp";

/** Runs the frame loop of pw_loop.h: on a FreeRTOS task, on a thread, or from a timer. */
export interface FrameTask {
  /** Once. `onReports` is called on the XS task, soon after the loop has something to report. */
  start(loop: Pointer, onReports: () => void): void;
  /** The loop has been given something new, and takes a step soon. */
  wake(): void;
  /** As `Udp.open`, but the packets go to `pw_loop_receive`, and no JavaScript sees them. */
  listen(protocol: number, port: number, onError: (reason: string) => void): UdpSocket;
}
