import type { Directory } from "embedded:storage/files";
import main from "../../main";
import { BOARDS, type BoardId } from "../../modules/board/rules";
import { encodeUtf8 } from "../../modules/text/utf8";
import { assets } from "../xs/assets";
import { XsClock } from "../xs/clock";
import { core } from "../xs/core";
import { crypto } from "../xs/crypto";
import { NativeFrameTask } from "../xs/frame-task";
import { XsHttp } from "../xs/http";
import { heapReport } from "../xs/memory";
import { Poller } from "../xs/poller";
import { FileStorage } from "../xs/storage";
import { XsUdp } from "../xs/udp";
import { reset, serial, system, wifi } from "./natives";
import { EspNetwork } from "./network";
import { rmtOutputs } from "./rmt-wire";
import { EspSlots } from "./slots";

const HTTP_PORT = 80;
const SECTOR_BYTES = 4096;

function log(line: string): void {
  serial.write(encodeUtf8(`${line}\r\n`));
}

/** `root` is the littlefs partition. */
export function bootOnEsp32(root: Directory): void {
  reset.start();
  const model = system.model() as BoardId;
  const { storageBytes, bootButtonPin } = BOARDS[model];
  const clock = new XsClock();
  const poller = new Poller();
  const udp = new XsUdp(poller, wifi.setMembership);
  const network = new EspNetwork(clock, udp, bootButtonPin, log);
  main({
    model,
    core,
    clock,
    frameTask: new NativeFrameTask(clock, udp),
    outputs: rmtOutputs,
    storage: new FileStorage(root, storageBytes, SECTOR_BYTES),
    assets,
    http: new XsHttp(poller, clock, core, HTTP_PORT),
    udp,
    network,
    crypto,
    slots: new EspSlots(),
    launch: {},
    lastReset: () => ({ reason: reset.reason(), message: reset.message() }),
    memory: () => ({ ...heapReport(), systemFree: system.freeBytes() }),
    log,
    restart: system.restart,
  });
}
