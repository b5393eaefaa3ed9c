import type { MemoryReport, Reset } from "../board/board";
import { checkPins, type BoardId } from "../board/rules";
import type { LiveStatus } from "../live/live-input";
import type { WifiStatus } from "../network/connectivity";
import type { Fault } from "../show/segment-loader";
import type { StorageReport } from "../store/store";
import type { Output } from "../strip/output";
import type { Device } from "./device";
import { VERSION } from "../board/version";

export interface OutputInfo extends Output {
  /** The estimate for the last frame, and whether the limit dimmed it. */
  readonly milliamps: number;
  readonly limited: boolean;
}

export interface DeviceInfo {
  readonly name: string;
  readonly version: string;
  readonly engine: "xs" | "node";
  readonly board: BoardId;
  readonly simulated: boolean;
  readonly mac: string;
  readonly frames: number;
  readonly fps: number;
  readonly maxFps: number;
  readonly gamma: number;
  readonly uptimeMillis: number;
  readonly lastReset: Reset;
  readonly pixels: number;
  readonly outputs: readonly OutputInfo[];
  readonly lateRefills: number;
  readonly skippedStreamFrames: number;
  readonly memory: MemoryReport & { readonly nativeUsed: number };
  readonly storage: StorageReport;
  readonly live: LiveStatus;
  readonly network: WifiStatus;
  readonly safeMode: boolean;
  readonly hasPassword: boolean;
  readonly lockState: boolean;
  readonly warnings: readonly string[];
  readonly fault: Fault | null;
}

function detectEngine(): "xs" | "node" {
  const { process } = globalThis as { process?: { versions?: { node?: string } } };
  return process?.versions?.node ? "node" : "xs";
}

export function describeDevice(device: Device): DeviceInfo {
  const { board, config, show, frames } = device;
  const { settings } = frames.setup;
  const memory = board.memory();
  return {
    name: config.name,
    version: VERSION,
    engine: detectEngine(),
    board: config.board,
    simulated: !board.model,
    mac: board.network.mac,
    frames: frames.frames,
    fps: frames.framesPerSecond,
    maxFps: settings.maxFps,
    gamma: settings.gamma,
    uptimeMillis: Math.round(board.clock.now()),
    lastReset: board.lastReset(),
    pixels: frames.pixelCount,
    outputs: settings.outputs.map((output, index) => ({
      ...output,
      milliamps: frames.milliamps(index),
      limited: frames.isLimited(index),
    })),
    lateRefills: frames.lateRefills,
    skippedStreamFrames: frames.skippedStreamFrames,
    memory: { ...memory, nativeUsed: board.core.pw_allocated_bytes() - (memory.offHeapUsed ?? 0) },
    storage: device.store.report(),
    live: device.live.status(),
    network: device.connectivity.status,
    safeMode: device.boot.safeMode,
    hasPassword: device.access.hasPassword,
    lockState: config.lockState,
    warnings: device.problems.concat(frames.failure ?? [], checkPins(config.board, config.outputs)),
    fault: show.fault,
  };
}
