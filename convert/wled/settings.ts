// The rest of cfg.json: what has a place in our config, and what has none.
import {
  LAST_ARTNET_UNIVERSE,
  LAST_SACN_UNIVERSE,
  LONGEST_TIMEOUT_MILLIS,
  SHORTEST_TIMEOUT_MILLIS,
} from "../../modules/live/config";
import { hostNameOf } from "../../modules/network/host-name";
import { MULTIPLE_RGB, MULTIPLE_RGBW, PORTS } from "../../modules/wled/stream-numbers";
import { TENTH_MILLIS } from "../../modules/wled/values";
import { clamp, listAt, numberAt, switchAt, textAt, valueAt, type Fields } from "./fields";
import type { Report } from "./report";

const USUAL_GAMMA = 2.8;
const NIGHTLIGHT = "The nightlight's settings. The sleep timer asks for its time when you start it.";

/** A path, the value at which nothing is lost, and what it is. */
const WITHOUT_A_PLACE: readonly (readonly [string, number, string])[] = [
  ["eth.type", 0, "Ethernet. Pixelwire uses Wi-Fi."],
  ["nw.ins.0.ip.0", 0, "The fixed address. Reserve one in your router."],
  ["ap.behav", 0, "The choice of when the device opens its own Wi-Fi network."],
  ["hw.led.fps", 42, "The target frame rate. Set one under Colour."],
  ["hw.led.mxh", 1, "The Sound Reactive fork's matrix. Describe it under Layout."],
  ["hw.ir.type", 0, "The infrared remote control."],
  ["hw.led.cct", 0, "The white balance that follows a segment's colour temperature."],
  ["remote.remote_enabled", 0, "The ESP-NOW remote control."],
  ["nw.espnow", 0, "ESP-NOW."],
  ["if.va.alexa", 0, "Alexa. Use Home Assistant."],
  ["if.hue.en", 0, "Following a Philips Hue light."],
  ["if.live.mso", 0, "Streaming to the main segment alone. A stream takes all the LEDs."],
  ["if.live.maxbri", 0, "Full brightness for streams."],
  ["if.live.no-gc", 1, "Gamma for streams. Set it in the sender."],
  ["if.live.offset", 0, "The offset of streams' pixels. Set a start address."],
  ["if.live.dmx.e131prio", 0, "The one sACN priority to take. The highest wins."],
  ["if.sync.port0", 21_324, "The port for WLED's realtime packets, which is 21324."],
  ["if.ntp.en", 0, "The time from the network."],
  ["light.pal-mode", 0, "The way in which palettes wrap."],
  ["light.nl.dur", 60, NIGHTLIGHT],
  ["light.nl.mode", 1, NIGHTLIGHT],
  ["light.nl.tbri", 0, NIGHTLIGHT],
  ["ol.clock", 0, "The analogue clock overlay."],
  ["light.nl.macro", 0, "The preset that follows the nightlight."],
  ["timers.cntdwn.macro", 0, "The countdown."],
  ["ota.lock", 0, "The lock on updates. Pixelwire's always need its password."],
];

const KNOWN_PARTS = "rev vid id nw ap wifi eth hw light def if remote ol timers ota um".split(" ");

/** What WLED's brightness comes to, with its scale and its own gamma. */
export function brightnessOf(cfg: Fields | undefined, level: number): number {
  const gamma = numberAt(cfg, "light.gc.bri", 1) === 1 ? 1 : numberAt(cfg, "light.gc.val", USUAL_GAMMA);
  const scale = numberAt(cfg, "light.scale-bri", 100) / 100;
  return clamp(255 * (clamp(level, 0, 255) / 255) ** gamma * scale, 1, 255);
}

export function fadeTenthsOf(cfg: Fields | undefined): number {
  return numberAt(cfg, "light.tr.dur", 7);
}

function gammaOf(cfg: Fields): number {
  const forColors = numberAt(cfg, "light.gc.col", USUAL_GAMMA);
  return forColors === 1 ? 1 : Math.max(1, Math.min(4, numberAt(cfg, "light.gc.val", forColors)));
}

function liveOf(cfg: Fields, report: Report): object {
  const given = valueAt(cfg, "if.live");
  const live = {
    timeoutMillis: clamp(
      TENTH_MILLIS * numberAt(given, "timeout", 25),
      SHORTEST_TIMEOUT_MILLIS,
      LONGEST_TIMEOUT_MILLIS,
    ),
    wakes: true,
    followMap: switchAt(given, "rlm", true),
    // WLED's switch is for its own realtime packets alone.
    wled: switchAt(given, "en", true),
  };
  const [port, mode] = [numberAt(given, "port", PORTS.sacn), numberAt(given, "dmx.mode", MULTIPLE_RGB)];
  if (!Object.values<number>(PORTS).includes(port))
    report.add("dropped", `Streams on port ${port}. Each protocol has its usual one.`);
  if (mode && mode !== MULTIPLE_RGB && mode !== MULTIPLE_RGBW)
    report.add("dropped", `DMX mode ${mode}. A stream has three or four channels for each pixel.`);
  report.add("carried", "The settings for live streams.");
  const universes = (first: number, last: number): object => ({
    enabled: mode !== 0,
    firstUniverse: clamp(numberAt(given, "dmx.uni", 1), first, last),
    startAddress: clamp(numberAt(given, "dmx.addr", 1), 1, 510),
    channelsPerPixel: mode === MULTIPLE_RGBW ? 4 : 3,
  });
  return port === PORTS.artnet
    ? { ...live, artnet: universes(0, LAST_ARTNET_UNIVERSE) }
    : { ...live, sacn: universes(1, LAST_SACN_UNIVERSE) };
}

function reportTheRest(cfg: Fields, report: Report): void {
  if (textAt(cfg, "nw.ins.0.ssid", 32))
    report.add(
      "dropped",
      "The Wi-Fi network, since WLED's files lack its key. Join it on the device's page.",
    );
  for (const [path, usual, what] of WITHOUT_A_PLACE)
    if (numberAt(cfg, path, usual) !== usual) report.add("dropped", what);
  for (const [name, settings] of Object.entries(valueAt(cfg, "um") ?? {}))
    if (switchAt(settings, "enabled", true)) report.add("dropped", `The usermod ${JSON.stringify(name)}.`);
  for (const part of Object.keys(cfg))
    if (!KNOWN_PARTS.includes(part)) report.add("dropped", `The settings under ${JSON.stringify(part)}.`);
  if (listAt(cfg, "hw.btn.ins").some((button) => numberAt(button, "type")))
    report.add("dropped", "The buttons.");
  if (numberAt(cfg, "hw.relay.pin", -1) >= 0) report.add("dropped", "The relay.");
  if (listAt(cfg, "timers.ins").some((timer) => numberAt(timer, "macro")))
    report.add("dropped", "The timers.");
  if (switchAt(cfg, "if.mqtt.en")) report.add("dropped", "MQTT.");
  if (["send.dir", "recv.bri", "recv.col", "recv.fx"].some((path) => switchAt(cfg, `if.sync.${path}`)))
    report.add("dropped", "Leading or following other WLEDs.");
}

/** Keys of our config. */
export function readSettings(cfg: Fields, report: Report): object {
  const name = textAt(cfg, "id.name", 64) || "WLED";
  const gamma = gammaOf(cfg);
  report.add("carried", `The name ${JSON.stringify(name)}, and a gamma of ${gamma}.`);
  const host = textAt(cfg, "id.mdns", 32).toLowerCase();
  if (host && host !== hostNameOf(name))
    report.add(
      "dropped",
      `The address ${host}.local. The name gives ${hostNameOf(name)}.local in its place.`,
    );
  const settings = { name, gamma, live: liveOf(cfg, report) };
  reportTheRest(cfg, report);
  return settings;
}
