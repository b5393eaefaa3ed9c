import type { Directory } from "embedded:storage/files";
import main from "../../main";
import { BOARDS, type BoardId } from "../../modules/board/rules";
import { encodeUtf8 } from "../../modules/text/utf8";
import { assets } from "../xs/assets";
import { XsClock } from "../xs/clock";
import { core } from "../xs/core";
import { crypto } from "../xs/crypto";
import { XsHttp } from "../xs/http";
import { heapHasRoom, heapReport } from "../xs/memory";
import { FileStorage } from "../xs/storage";
import { serial, system } from "./natives";
import { EspNetwork } from "./network";
import { Poller } from "./poller";
import { RmtOutputs } from "./rmt/rmt-outputs";
import { EspSlots } from "./slots";
import { EspListener } from "./tcp";
import { EspUdp } from "./udp";

const HTTP_PORT = 80;
const SECTOR_BYTES = 4096;

function log(line: string): void {
  serial.write(encodeUtf8(`${line}\r\n`));
}

/** `root` is the littlefs partition. */
export function bootOnEsp32(root: Directory): void {
  const model = system.model() as BoardId;
  const { storageBytes, bootButtonPin } = BOARDS[model];
  const clock = new XsClock();
  const poller = new Poller(clock);
  const udp = new EspUdp(poller);
  const network = new EspNetwork(clock, udp, bootButtonPin, log);
  main({
    model,
    core,
    clock,
    outputs: new RmtOutputs(core),
    storage: new FileStorage(root, storageBytes, SECTOR_BYTES),
    assets,
    http: new XsHttp({ Listener: EspListener.bind(undefined, poller), port: HTTP_PORT, clock }),
    udp,
    network,
    crypto,
    slots: new EspSlots(),
    launch: {},
    isWarmStart: system.isWarmStart(),
    memory: () => ({ ...heapReport(), systemFree: system.freeBytes() }),
    hasRoom: heapHasRoom,
    log,
    restart: system.restart,
  });
}
