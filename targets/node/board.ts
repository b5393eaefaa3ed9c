import { TimerFrameTask } from "../virtual/frame-task";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import main from "../../main";
import { messageOf } from "../../modules/text/errors";
import { inPackage } from "./package-paths";
import { VirtualClock } from "../virtual/clock";
import { VirtualOutputs } from "../virtual/outputs";
import {
  CAPTURE_MILLIS,
  CAPTURED_FRAMES,
  FIRMWARE_FOLDER,
  SLOT_BYTES,
  STORAGE_FOLDER,
} from "../virtual/settings";
import type { BootEvent, BootSettings } from "../virtual/settings";
import { SizedStorage } from "../virtual/sized-storage";
import { SimulatedSlots } from "../virtual/slots";
import { VirtualRadio } from "../virtual/radio";
import { NodeClock } from "./clock";
import { loadCore } from "./core";
import { crypto } from "./crypto";
import { FolderFiles } from "./files";
import { NodeHttp } from "./http";
import { Life } from "./life";
import { NodeUdp } from "./udp";

/** Boots the firmware in this process. The function returned stops it. */
export async function bootOnNode(
  settings: BootSettings,
  report: (event: BootEvent) => void,
): Promise<() => Promise<void>> {
  const halt = (event: BootEvent): void => {
    life.end();
    report(event);
  };
  const life: Life = new Life((error) =>
    halt({ kind: "crash", reason: (error as Error | undefined)?.stack ?? messageOf(error) }),
  );
  const core = await loadCore();
  const realClock = new NodeClock(life);
  const clock = settings.freezeMillis === undefined ? realClock : new VirtualClock();
  const http = new NodeHttp(life, realClock);
  await http.bind(settings.host, settings.port);

  const { captureFile, dead, mac, address, folder } = settings;
  const capture = captureFile
    ? {
        frames: CAPTURED_FRAMES,
        write: (bytes: Uint8Array) => appendFileSync(captureFile, bytes),
        end: () => report({ kind: "captured" }),
      }
    : undefined;
  const outputs = new VirtualOutputs(core, clock, { dead, capture });
  const udp = new NodeUdp(life, settings);
  if (capture) realClock.every(CAPTURE_MILLIS, () => outputs.recordSent());
  life.guard(() => {
    main({
      model: undefined,
      core,
      clock,
      frameTask: new TimerFrameTask(core, clock, udp),
      outputs,
      storage: new SizedStorage(new FolderFiles(join(folder, STORAGE_FOLDER))),
      assets: new FolderFiles(inPackage("dist/assets")),
      http,
      udp,
      network: {
        mac,
        address,
        radio: new VirtualRadio(clock),
        announce: (announcement) => report({ kind: "announce", announcement }),
      },
      crypto,
      slots: new SimulatedSlots(new FolderFiles(join(folder, FIRMWARE_FOLDER)), SLOT_BYTES),
      launch: settings.launch,
      lastReset: () => settings.reset ?? { reason: "power" },
      memory() {
        const { heapUsed, heapTotal } = process.memoryUsage();
        return { heapUsed, heapSize: heapTotal };
      },
      log: (line) => report({ kind: "log", line }),
      restart: () => void realClock.after(0, () => halt({ kind: "restart" })),
    });
    if (clock instanceof VirtualClock) clock.advance(settings.freezeMillis ?? 0);
    outputs.recordSent();
    report({ kind: "listening", port: http.port });
  })();
  return async () => {
    life.end();
    outputs.endCapture();
  };
}
