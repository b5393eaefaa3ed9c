import { WLED_PORT } from "../../../modules/live/protocols";
import { InputError } from "../../../modules/text/errors";
import { quote, readChoice } from "../../../modules/text/fields";
import { MAP_FILES } from "../../map-file";
import { portFault, readHost, requirePort } from "../../simulator/ports";
import { simulate } from "../../simulator/simulate";
import type { Engine } from "../../simulator/supervisor";
import type { Arguments, Command } from "../command";
import { readConfigFile } from "../config-flags";

const USUAL_PORT = 8080;
const LAST_PORT = 65535;
const LATEST_FREEZE_MILLIS = 60_000;

function readDead(text: string | undefined): number[] {
  if (text === undefined) return [];
  if (/^\s*\d{1,5}(\s*,\s*\d{1,5})*\s*,?\s*$/.test(text)) return (text.match(/\d+/g) ?? []).map(Number);
  throw new InputError(`--dead must be pixel numbers, from 0 and with commas between, not ${quote(text)}.`);
}

async function readPort(given: Arguments, flag: string, host: string): Promise<number | undefined> {
  const port = given.integer(flag, 0, LAST_PORT);
  if (port) await requirePort(flag === "port" ? "TCP" : "UDP", host, port, flag);
  return port;
}

async function loadEngine(name: string): Promise<Engine> {
  return readChoice(name, "--engine", ["node", "xs"]) === "xs"
    ? (await import("../../simulator/xs-engine")).prepareXsEngine()
    : (await import("../../../targets/node/board")).bootOnNode;
}

export const command: Command = {
  summary: "Run the firmware on this computer, with virtual LEDs",
  flags: {
    config: { value: "FILE", help: "the config to start with" },
    map: { value: "FILE", help: MAP_FILES },
    data: { value: "DIR", help: "the device's flash; without it nothing is kept" },
    engine: { value: "node|xs", help: "xs is the build that mcconfig makes, and needs the Moddable SDK" },
    host: { value: "ADDRESS", help: "127.0.0.1 unless given; 0.0.0.0 puts the device on your network" },
    port: { value: "N", help: `for HTTP; ${USUAL_PORT} unless given, and 0 is any free one` },
    password: { value: "P", help: "sets the password (or PIXELWIRE_PASSWORD); else one is made" },
    "no-password": { help: "makes no password, as a new board has none" },
    "ddp-port": { value: "N", help: "in place of 4048" },
    "sacn-port": { value: "N", help: "in place of 5568" },
    "artnet-port": { value: "N", help: "in place of 6454" },
    "wled-port": { value: "N", help: `in place of ${WLED_PORT}, or of a free one while that is taken` },
    capture: { value: "FILE.vcd", help: "records the waveform of the first ten frames" },
    dead: { value: "3,7", help: "breaks those pixels, counted from 0" },
    freeze: { value: "MS", help: "runs to that uptime at once and stands still, for a repeatable frame" },
  },
  example: "pixelwire sim --config porch.json --data porch",
  async run(given) {
    const configFile = given.text("config");
    const config = configFile === undefined ? undefined : readConfigFile(configFile);
    const dead = readDead(given.text("dead"));
    const freezeMillis = given.integer("freeze", 0, LATEST_FREEZE_MILLIS);
    const makePassword = !given.has("no-password");
    if (!makePassword && given.has("password"))
      throw new InputError("Give --password or --no-password, not both.");
    const place = readHost(given.text("host"));
    const { host } = place;
    const launch = {
      config,
      password: given.text("password") ?? ((makePassword && process.env.PIXELWIRE_PASSWORD) || undefined),
      ddpPort: await readPort(given, "ddp-port", host),
      sacnPort: await readPort(given, "sacn-port", host),
      artnetPort: await readPort(given, "artnet-port", host),
      wledPort:
        (await readPort(given, "wled-port", host)) ??
        ((await portFault("UDP", host, WLED_PORT)) ? 0 : WLED_PORT),
    };
    const chosenPort = await readPort(given, "port", host);
    const engine = await loadEngine(given.text("engine") ?? "node");
    const port = chosenPort ?? ((await portFault("TCP", host, USUAL_PORT)) ? 0 : USUAL_PORT);
    const [data, captureFile, mapFile] = ["data", "capture", "map"].map((flag) => given.text(flag));
    await simulate({
      engine,
      place,
      port,
      data,
      launch,
      mapFile,
      makePassword,
      dead,
      captureFile,
      freezeMillis,
    });
  },
};
