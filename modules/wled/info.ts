// What WLED's clients ask about the device.
import type { Device } from "../device/device";
import { VERSION } from "../board/version";
import { MAX_SEGMENTS } from "../show/state";
import { paletteNames } from "./lists";
import { TENTH_MILLIS } from "./state";

/** The WLED release, and its build number, whose API this follows. Clients choose features by them. */
const WLED_VERSION = "0.15.0";
const WLED_BUILD = 2412100;
const CAN_RGB = 1;
const DMX_MODE_MULTIPLE_RGB = 4;
const LIVE_MODES = Object.freeze({ ddp: "DDP", sacn: "E1.31", artnet: "Art-Net" });

function describeLeds({ show, frames }: Device): object {
  const { outputs } = frames.setup.settings;
  const isLimited = outputs.every(({ maxMilliamps }) => maxMilliamps > 0);
  return {
    count: frames.pixelCount,
    fps: Math.round(frames.framesPerSecond),
    pwr: outputs.reduce((sum, _, index) => sum + frames.milliamps(index), 0),
    maxpwr: isLimited ? outputs.reduce((sum, { maxMilliamps }) => sum + maxMilliamps, 0) : 0,
    maxseg: MAX_SEGMENTS,
    // The white of RGBW chips is worked out on the device, so clients always deal in RGB.
    lc: CAN_RGB,
    seglc: new Array(show.state.segments.length).fill(CAN_RGB),
    rgbw: false,
    wv: false,
    cct: false,
  };
}

export function describeInfo(device: Device): object {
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
    ws: -1,
    str: false,
    fxcount: device.library.names().length,
    palcount: paletteNames().length,
    cpalcount: 0,
    // WLED's quality runs from 0 at -100 dBm to 100 at -50 dBm.
    wifi: rssi === undefined ? undefined : { rssi, signal: Math.max(0, Math.min(100, 2 * (rssi + 100))) },
    // `pmt` stands for when the presets last changed. Home Assistant reads them again when it moves, or after a restart.
    fs: { u: Math.ceil(usedBytes / 1000), t: Math.ceil(limitBytes / 1000), pmt: device.store.revision },
  };
}

/** The part of WLED's settings that LedFx reads. */
export function describeConfig({ config, frames, live }: Device): object {
  const { timeoutMillis, ddp, sacn, artnet } = config.live;
  const status = live.status();
  return {
    vid: WLED_BUILD,
    id: { name: config.name },
    hw: { led: { total: frames.pixelCount } },
    if: {
      live: {
        en: ddp.enabled || sacn.enabled || artnet.enabled,
        port: status.ddp.port ?? status.sacn.port ?? status.artnet.port ?? 0,
        mc: sacn.enabled,
        dmx: { uni: sacn.firstUniverse, addr: sacn.startAddress, mode: DMX_MODE_MULTIPLE_RGB },
        timeout: Math.round(timeoutMillis / TENTH_MILLIS),
        maxbri: false,
        "no-gc": true,
      },
    },
  };
}
