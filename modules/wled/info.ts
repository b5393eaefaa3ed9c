// What WLED's clients ask about the device.
import type { Sockets } from "../api/sockets";
import type { Device } from "../device/device";
import { VERSION } from "../board/version";
import { MAX_SEGMENTS } from "../show/state";
import { eachRow } from "../text/rows";
import { Effects, paletteNames } from "./lists";
import { stateParts } from "./state";

/** The WLED release, and its build number, whose API this follows. Clients choose features by them. */
const WLED_VERSION = "0.15.0";
export const WLED_BUILD = 2412100;
const CAN_RGB = 1;
const CAN_RGBW = 3;
/** The phone apps offer WLED's own firmware unless the lowest bit of `opt` is clear. */
const NO_UPDATES = 0;
const LIVE_MODES = Object.freeze({ ddp: "DDP", sacn: "E1.31", artnet: "Art-Net", wled: "UDP" });

function describeLeds({ show, frames }: Device): object {
  const { hasWhite, settings } = frames.setup;
  const capability = hasWhite ? CAN_RGBW : CAN_RGB;
  let [pwr, limits] = [0, 0];
  eachRow(settings.outputs, (output, index) => {
    pwr += frames.milliamps(output, index);
    limits += output.maxMilliamps || NaN;
  });
  return {
    count: frames.pixelCount,
    fps: Math.round(frames.framesPerSecond),
    pwr,
    maxpwr: settings.maxMilliamps ?? (limits || 0),
    maxseg: MAX_SEGMENTS,
    lc: capability,
    seglc: new Array(show.state.segments.length).fill(capability),
    rgbw: hasWhite,
    wv: hasWhite,
    cct: false,
  };
}

export function describeInfo({ device, count: socketCount }: Sockets): object {
  const { board, config, live } = device;
  const { source } = live;
  const { signal: rssi } = device.connectivity.status;
  const { usedBytes, limitBytes } = device.store.report();
  return {
    ver: WLED_VERSION,
    vid: WLED_BUILD,
    brand: "WLED",
    product: "Pixelwire",
    // Home Assistant installs WLED's firmware only on an architecture that it knows, and this is none of them.
    arch: `pixelwire-${config.board}`,
    core: VERSION,
    name: config.name,
    mac: board.network.mac,
    ip: board.network.address ?? "",
    uptime: Math.floor(board.clock.now() / 1000),
    leds: describeLeds(device),
    live: source !== null,
    liveseg: -1,
    lm: source ? LIVE_MODES[source.protocol] : "",
    lip: source?.address ?? "",
    ws: socketCount,
    udpport: live.wledPort,
    opt: NO_UPDATES,
    str: false,
    fxcount: new Effects(device).count,
    palcount: paletteNames().length,
    cpalcount: 0,
    // WLED's quality runs from 0 at -100 dBm to 100 at -50 dBm. The phone apps need the object, even if empty.
    wifi: rssi === undefined ? {} : { rssi, signal: Math.max(0, Math.min(100, 2 * (rssi + 100))) },
    // `pmt` stands for when the presets last changed. Home Assistant reads them again when it moves, or after a restart.
    fs: { u: Math.ceil(usedBytes / 1000), t: Math.ceil(limitBytes / 1000), pmt: device.store.revision },
  };
}

/** `hasLists` adds the effects and the palettes. A generator round this one would take more of the heap. */
export function* stateAndInfoParts(sockets: Sockets, hasLists = false): Generator<string | Uint8Array, void> {
  const { device } = sockets;
  yield '{"state":';
  yield* stateParts(device);
  yield `,"info":${JSON.stringify(describeInfo(sockets))}${hasLists ? ',"effects":' : "}"}`;
  if (!hasLists) return;
  yield new Effects(device).json(device.core);
  yield `,"palettes":${JSON.stringify(paletteNames())}}`;
}
