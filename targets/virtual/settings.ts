// What passes between the `sim` command and one boot of the firmware, on either engine. All of it is JSON.
import type { Launch, Reset } from "../../modules/board/board";
import type { Announcement } from "../../modules/board/network";
import { BOARDS } from "../../modules/board/rules";

/** Every board has the same partitions, on flash with 4 KB sectors. */
export const STORAGE_BYTES = BOARDS.esp32.storageBytes;
export const SLOT_BYTES = BOARDS.esp32.slotBytes;
export const BLOCK_BYTES = 4096;

/** Inside the data folder. */
export const STORAGE_FOLDER = "storage";
export const FIRMWARE_FOLDER = "firmware";

/** How many frames `--capture` records. */
export const CAPTURED_FRAMES = 10;
/** How often the frames that have been sent are added to it. */
export const CAPTURE_MILLIS = 100;

export interface BootSettings {
  /** The IPv4 address to bind, and the one by which others reach it. */
  readonly host: string;
  readonly address: string;
  /** False on loopback, where no multicast group is joined. */
  readonly onNetwork: boolean;
  readonly port: number;
  readonly mac: string;
  /** The data folder. */
  readonly folder: string;
  readonly dead: number[];
  /** An empty file, for the waveform. */
  readonly captureFile?: string;
  /** Runs the firmware to this uptime on a virtual clock, which then stands still. */
  readonly freezeMillis?: number;
  readonly launch: Launch;
  /** Absent at the first boot, which is the power coming on. */
  readonly reset?: Reset;
}

export type BootEvent =
  | { readonly kind: "listening"; readonly port: number }
  | { readonly kind: "log"; readonly line: string }
  | { readonly kind: "announce"; readonly announcement: Announcement }
  | { readonly kind: "captured" }
  | { readonly kind: "restart" }
  /** What would reboot a board: an uncaught exception, or a full heap. */
  | { readonly kind: "crash"; readonly reason: string };
