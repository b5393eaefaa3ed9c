// The rest of cfg.json: what has a place in our config, and what has none.
import { clamp, listAt, numberAt, switchAt, textAt, valueAt, type Fields } from "./fields";
import type { Report } from "./report";

const PROTOCOLS: Readonly<Record<number, string>> = { 4048: "ddp", 5568: "sacn", 6454: "artnet" };
const [MULTIPLE_RGB, MULTIPLE_RGBW] = [4, 6];
const USUAL_GAMMA = 2.8;

/** A path, the value at which nothing is lost, and what it is. */
const WITHOUT_A_PLACE: readonly (readonly [string, number, string])[] = [
  ["eth.type", 0, "Ethernet. Pixelwire uses Wi-Fi."],
  ["nw.ins.0.ip.0", 0, "The fixed address. Reserve one in your router."],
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

function gammaOf(cfg: Fields): number {
  const forColors = numberAt(cfg, "light.gc.col", USUAL_GAMMA);
  return forColors === 1 ? 1 : Math.max(1, Math.min(4, numberAt(cfg, "light.gc.val", forColors)));
}

function liveOf(cfg: Fields, report: Report): object {
  const given = valueAt(cfg, "if.live");
  const isOn = switchAt(given, "en", true);
  const live = {
    timeoutMillis: clamp(100 * numberAt(given, "timeout", 25), 250, 86_400_000),
    wakes: true,
    followMap: switchAt(given, "rlm", true),
    ...{ ddp: isOn, sacn: isOn, artnet: isOn },
  };
  const [port, mode] = [numberAt(given, "port", 5568), numberAt(given, "dmx.mode", MULTIPLE_RGB)];
  const protocol = PROTOCOLS[port] ?? "sacn";
  if (!PROTOCOLS[port]) report.add("dropped", `Streams on port ${port}. Each protocol has its usual one.`);
  if (mode && mode !== MULTIPLE_RGB && mode !== MULTIPLE_RGBW)
    report.add("dropped", `DMX mode ${mode}. A stream has three or four channels for each pixel.`);
  report.add("carried", isOn ? "The settings for live streams." : "Live streams are off.");
  if (protocol === "ddp") return live;
  const universes = {
    enabled: isOn && mode !== 0,
    firstUniverse:
      protocol === "sacn"
        ? clamp(numberAt(given, "dmx.uni", 1), 1, 63_999)
        : clamp(numberAt(given, "dmx.uni", 1), 0, 32_767),
    startAddress: clamp(numberAt(given, "dmx.addr", 1), 1, 510),
    channelsPerPixel: mode === MULTIPLE_RGBW ? 4 : 3,
  };
  return { ...live, [protocol]: universes };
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
  if (switchAt(cfg, "if.sync.send.dir")) report.add("dropped", "Syncing with other WLEDs.");
}

/** Keys of our config. */
export function readSettings(cfg: Fields, report: Report): object {
  const name = textAt(cfg, "id.name", 64) || "WLED";
  const gamma = gammaOf(cfg);
  report.add(
    "carried",
    `The name ${JSON.stringify(name)}, which also gives the .local address, and a gamma of ${gamma}.`,
  );
  const settings = { name, gamma, live: liveOf(cfg, report) };
  reportTheRest(cfg, report);
  return settings;
}
