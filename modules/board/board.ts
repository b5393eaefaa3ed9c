import type { BoardId } from "./rules";
import type { Core } from "./core";
import type { Outputs } from "./outputs";
import type { Clock } from "./clock";
import type { Crypto } from "./crypto";
import type { FirmwareSlots } from "./firmware-slots";
import type { FrameTask } from "./frame-task";
import type { HttpListener } from "./http";
import type { Network } from "./network";
import type { Assets, Storage } from "./storage";
import type { Udp } from "./udp";

/** Everything that the firmware asks of the machine under it. Each target makes one and calls `main`. */
export interface Board {
  /** The chip that this build runs on. A simulator has none, and plays the one in the config. */
  readonly model: BoardId | undefined;
  readonly core: Core;
  readonly clock: Clock;
  readonly frameTask: FrameTask;
  readonly outputs: Outputs;
  readonly storage: Storage;
  readonly assets: Assets;
  readonly http: HttpListener;
  readonly udp: Udp;
  readonly network: Network;
  readonly crypto: Crypto;
  readonly slots: FirmwareSlots;
  readonly launch: Launch;
  lastReset(): Reset;
  memory(): MemoryReport;
  log(line: string): void;
  restart(): void;
}

/** `other` is the reset pin, a USB port or a debugger. */
export type ResetReason = "power" | "brownout" | "restart" | "crash" | "watchdog" | "other";

/** Why the firmware started. */
export interface Reset {
  readonly reason: ResetReason;
  /** What a crash or a watchdog left, in a line. */
  readonly message?: string;
}

/** What a simulator's user chose on the command line. Empty on a real board. */
export interface Launch {
  /** Parsed JSON that replaces the stored config. */
  readonly config?: unknown;
  /** Replaces the owner's password. */
  readonly password?: string;
  /** A port of 0 is any free one. */
  readonly ddpPort?: number;
  readonly sacnPort?: number;
  readonly artnetPort?: number;
  readonly wledPort?: number;
}

export interface MemoryReport {
  /** Bytes of the JavaScript heap in use, and its size. */
  readonly heapUsed: number;
  readonly heapSize: number;
  /** On XS: the part of `heapUsed` that is objects, and the bytes outside the heap that `offHeap` has lent. */
  readonly heapObjects?: number;
  readonly offHeapUsed?: number;
  /** Bytes free outside that heap, where the machine can tell. */
  readonly systemFree?: number;
}
