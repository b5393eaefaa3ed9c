// A board whose C core and outputs do nothing, so that any allocation in a frame is the firmware's own.
import main from "../../main";
import type { Board } from "../../modules/board/board";
import type { Core } from "../../modules/board/core";
import type { Device } from "../../modules/device/device";
import type { OutputGroup } from "../../modules/board/outputs";
import { VirtualRadio } from "../../targets/virtual/radio";
import { MemoryStorage } from "../../targets/virtual/memory-storage";

const FRAME_MILLIS = 10;

const nothing = (): undefined => undefined;

/** Larger than anything that is written. */
const BLOCK_BYTES = 65_536;

/** Every function succeeds: those that make something give an address, and the others 0. */
function stillCore(functions: readonly string[]): Core {
  let blocks = 0;
  const written: Uint8Array[] = [];
  const make = (): number => ++blocks * BLOCK_BYTES;
  const entries = functions.map((name) => [name, /alloc$|create$|open$/.test(name) ? make : () => 0]);
  return {
    ...Object.fromEntries(entries),
    // A pattern's controls are read back from the copy of its program.
    write: (to: number, bytes: Uint8Array) => void (written[Math.floor(to / BLOCK_BYTES)] = bytes.slice()),
    read(from: number, length: number) {
      const offset = from % BLOCK_BYTES;
      return written[(from - offset) / BLOCK_BYTES]?.slice(offset, offset + length) ?? new Uint8Array(length);
    },
  };
}

export interface StillDevice {
  readonly device: Device;
  /** Throws unless each tick sends a frame. `perFrame` is for checking that an allocation would be noticed. */
  run(frames: number, perFrame?: (frame: number) => unknown): void;
}

export function bootStill(
  config: unknown,
  functions: readonly string[],
  files: Record<string, number[]>,
): StillDevice {
  let now = 0;
  let sent = 0;
  let onSent: () => void = nothing;
  const tickers: (() => void)[] = [];
  const clock = {
    now: () => now,
    after: () => ({ cancel: nothing }),
    every(millis: number, callback: () => void) {
      if (millis <= FRAME_MILLIS) tickers.push(callback);
      return { cancel: nothing };
    },
  };
  const group = {
    busy: false,
    backBuffer: () => 8,
    send: () => void (sent++, (group.busy = true)),
    close: nothing,
  };
  const assets = new MemoryStorage();
  for (const [name, bytes] of Object.entries(files)) assets.files.set(name, Uint8Array.from(bytes));
  const board = {
    core: stillCore(functions),
    clock,
    outputs: {
      open: (_: unknown, callback: () => void) => ((onSent = callback), group as unknown as OutputGroup),
    },
    storage: new MemoryStorage(),
    assets,
    http: { port: 80, listen: nothing },
    udp: { open: (port: number) => ({ port, join: nothing, leave: nothing, close: nothing }) },
    network: { mac: "02a1b2c3d4e5", address: "127.0.0.1", radio: new VirtualRadio(clock), announce: nothing },
    slots: { onTrial: false, confirm: nothing },
    launch: { config },
    log: nothing,
  };
  return {
    device: main(board as unknown as Board),
    run(frames, perFrame = nothing) {
      const wanted = sent + frames;
      for (let frame = 0; frame < frames; frame++) {
        now += FRAME_MILLIS;
        group.busy = false;
        onSent();
        for (let at = 0; at < tickers.length; at++) tickers[at]();
        perFrame(frame);
      }
      if (sent !== wanted) throw new Error(`${wanted - sent} frames were not sent.`);
    },
  };
}
