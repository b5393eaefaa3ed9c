import type { MemoryReport, Reset } from "../board/board";
import { checkPins, type BoardId } from "../board/rules";
import type { LiveStatus } from "../live/live-input";
import type { WifiStatus } from "../network/connectivity";
import type { Fault } from "../show/segment-loader";
import type { StorageReport } from "../store/store";
import type { Output } from "../strip/output";
import { listOf, mapRows, type Rows } from "../text/rows";
import type { Device } from "./device";
import { VERSION } from "../board/version";

export interface OutputInfo extends Output {
  /** The estimate for the last frame, and whether the limit dimmed it. */
  readonly milliamps: number;
  readonly limited: boolean;
  /** The brightness above which the limit dims that frame. 255 if it never does. */
  readonly limitedAbove: number;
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
  /** Only with one supply for all the outputs. */
  readonly maxMilliamps?: number;
  readonly outputs: readonly OutputInfo[];
  readonly lateRefills: number;
  readonly skippedStreamFrames: number;
  readonly memory: MemoryReport & { readonly nativeUsed: number };
  readonly storage: StorageReport;
  readonly live: LiveStatus;
  readonly network: WifiStatus;
  readonly safeMode: boolean;
  /** In safe mode: until a normal start is tried again. */
  readonly retrySeconds?: number;
  /** After brown-outs: the part of their usual current that the outputs draw. */
  readonly currentShare?: number;
  readonly hasPassword: boolean;
  readonly lockState: boolean;
  readonly warnings: readonly string[];
  /** Those of the warnings that say why the lights are dim or dark. */
  readonly darkness: readonly string[];
  readonly fault: Fault | null;
}

function detectEngine(): "xs" | "node" {
  const { process } = globalThis as { process?: { versions?: { node?: string } } };
  return process?.versions?.node ? "node" : "xs";
}

/** Why the lights are darker than whoever looks at them may expect. */
function darknessOf({ show, frames }: Device): string[] {
  const { currentShare = 1 } = frames.setup.settings;
  const reasons = [];
  if (currentShare < 1)
    reasons.push(
      `The supply has dipped again and again, so the lights draw ${currentShare * 100} % of their usual current. ` +
        "Check the supply and its wires, or lower the current limit, and then restart.",
    );
  if (show.hidesStream && !show.refusal)
    reasons.push(
      "A stream is coming in, but the lights are off. Switch them on, or let streams wake them (live.wakes).",
    );
  return reasons;
}

export function describeDevice(device: Device): Omit<DeviceInfo, "outputs"> & { outputs: Rows<OutputInfo> } {
  const { board, config, show, frames } = device;
  const { settings } = frames.setup;
  const memory = board.memory();
  const darkness = darknessOf(device);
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
    maxMilliamps: settings.maxMilliamps,
    outputs: mapRows(settings.outputs, (output, index) => ({
      ...output,
      milliamps: frames.milliamps(output, index),
      limited: frames.isLimited(index),
      limitedAbove: Math.min(255, frames.ceiling(index) / (settings.currentShare ?? 1)),
    })),
    lateRefills: frames.lateRefills,
    skippedStreamFrames: frames.skippedStreamFrames,
    memory: { ...memory, nativeUsed: board.core.pw_allocated_bytes() - (memory.offHeapUsed ?? 0) },
    storage: device.store.report(),
    live: device.live.status(),
    network: device.connectivity.status,
    safeMode: device.boot.safeMode,
    retrySeconds: device.boot.retrySeconds,
    currentShare: settings.currentShare === 1 ? undefined : settings.currentShare,
    hasPassword: device.access.hasPassword,
    lockState: config.lockState,
    warnings: device.problems.concat(
      frames.failure ?? [],
      darkness,
      checkPins(config.board, listOf(mapRows(config.outputs, ({ pin }) => ({ pin })))),
    ),
    darkness,
    fault: show.fault,
  };
}
