import type { Directory } from "embedded:storage/files";
import wire from "../../dist/bindings/wire-glue";
import main from "../../main";
import { VirtualClock } from "../virtual/clock";
import { VirtualOutputs } from "../virtual/outputs";
import { VirtualRadio } from "../virtual/radio";
import { assets } from "../xs/assets";
import { XsClock } from "../xs/clock";
import { core as firmwareCore } from "../xs/core";
import { crypto } from "../xs/crypto";
import { XsHttp } from "../xs/http";
import { heapReport } from "../xs/memory";
import { FileStorage } from "../xs/storage";
import {
  BLOCK_BYTES,
  CAPTURE_MILLIS,
  CAPTURED_FRAMES,
  FIRMWARE_FOLDER,
  SLOT_BYTES,
  STORAGE_BYTES,
  STORAGE_FOLDER,
} from "../virtual/settings";
import type { BootEvent, BootSettings } from "../virtual/settings";
import { SizedStorage } from "../virtual/sized-storage";
import { SimulatedSlots } from "../virtual/slots";
import { NativeFrameTask } from "../xs/frame-task";
import { Poller } from "../xs/poller";
import { XsUdp, type SetMembership } from "../xs/udp";
import { TimerFrameTask } from "../virtual/frame-task";

const core = Object.freeze({ ...firmwareCore, ...wire });

const setMembership = native("xs_pw_network_set_membership") as SetMembership;

function report(event: BootEvent): void {
  native("xs_pw_process_print").call(undefined, JSON.stringify(event));
}

function readSettings(): BootSettings {
  const text = native("xs_pw_process_start").call(undefined) as string | undefined;
  if (text) return JSON.parse(text) as BootSettings;
  // Started by hand, as for xsbug.
  const host = "127.0.0.1";
  return {
    host,
    address: host,
    onNetwork: false,
    port: 8080,
    mac: "020000000001",
    folder: ".",
    dead: [],
    launch: {},
  };
}

class Subfolder extends FileStorage {
  readonly #root: Directory;
  readonly #path: string;

  constructor(root: Directory, path: string) {
    root.createDirectory(path);
    super(root.openDirectory({ path }), STORAGE_BYTES, BLOCK_BYTES);
    this.#root = root;
    this.#path = path;
  }

  /** On Linux, the SDK's scan of an open folder starts where the last one ended. */
  override list(): string[] {
    return Array.from(this.#root.scan(this.#path));
  }
}

/** `root` is the data folder. */
export function bootOnXs(root: Directory): void {
  const { host, onNetwork, port, mac, address, dead, captureFile, freezeMillis, launch, reset } =
    readSettings();
  native("xs_pw_network_use").call(undefined, host, onNetwork);
  const realClock = new XsClock();
  const clock = freezeMillis === undefined ? realClock : new VirtualClock();
  const poller = new Poller();
  const http = new XsHttp(poller, realClock, core, port);
  const udp = new XsUdp(poller, setMembership);
  udp.onLinkUp();
  const capture = captureFile
    ? {
        frames: CAPTURED_FRAMES,
        write: (bytes: Uint8Array) =>
          void native("xs_pw_process_capture").call(undefined, bytes.slice().buffer),
        end: () => report({ kind: "captured" }),
      }
    : undefined;
  const outputs = new VirtualOutputs(core, clock, { dead, capture });
  if (capture) realClock.every(CAPTURE_MILLIS, () => outputs.recordSent());
  native("xs_pw_process_on_stop").call(undefined, () => outputs.endCapture());
  main({
    model: undefined,
    core,
    clock,
    frameTask:
      clock === realClock ? new NativeFrameTask(realClock, udp) : new TimerFrameTask(core, clock, udp),
    outputs,
    storage: new SizedStorage(new Subfolder(root, STORAGE_FOLDER)),
    assets,
    http,
    udp,
    network: {
      mac,
      address,
      radio: new VirtualRadio(clock),
      announce: (announcement) => report({ kind: "announce", announcement }),
    },
    crypto,
    slots: new SimulatedSlots(new Subfolder(root, FIRMWARE_FOLDER), SLOT_BYTES),
    launch,
    lastReset: () => reset ?? { reason: "power" },
    memory: heapReport,
    log: (line) => report({ kind: "log", line }),
    restart() {
      report({ kind: "restart" });
      native("xs_pw_process_exit").call(undefined);
    },
  });
  // A board has no such second copy in its heap.
  Object.assign(launch, { config: undefined });
  if (clock instanceof VirtualClock) clock.advance(freezeMillis ?? 0);
  outputs.recordSent();
  report({ kind: "listening", port: http.port });
}
