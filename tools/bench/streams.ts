// Streams 4,096 pixels to a simulator, and counts the frames that its virtual chips show torn or never show.
//   node --import tsx tools/bench/streams.ts [--seconds 60] [--engine node|xs] [--protocol ddp|sacn|artnet] [--sync]
import { spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { readChoice, readNumber } from "../../modules/text/fields";
import type { LiveStatus } from "../../modules/live/live-input";
import { inPackage } from "../../targets/node/package-paths";
import { xsEngineLack } from "../sdk/sdk";
import { artDmx, artSync, ddp, ddpFrame, pieces, sacn, sacnSync } from "./stream-packets";

const FRAME_BYTES = 4096 * 3;
const PERIOD_MILLIS = 1000 / 30;
/** A sender that has been held up catches up no faster than 1,024 pixels leave on the wire. */
const SHORTEST_PERIOD_MILLIS = 32;
/** A run in which a busy machine held the sender below this proves nothing. */
const LEAST_FPS = 29.8;
const LOOK_EVERY_MILLIS = 12;
const WARM_UP_FRAMES = 30;
const SYNC_UNIVERSE = 999;

const CONFIG = {
  dither: false,
  outputs: [4, 13, 18, 19].map((pin) => ({ pin, chip: "ws2812b-v5", pixels: 1024, maxMilliamps: 0 })),
};

type Protocol = "ddp" | "sacn" | "artnet";

const PACKETS: Record<Protocol, (frame: Buffer, number: number, sync: boolean) => Buffer[]> = {
  ddp: (frame, number, sync) => [
    ...ddpFrame(frame, { sequence: (number % 15) + 1, push: !sync }),
    ...(sync ? [ddp(Buffer.alloc(0))] : []),
  ],
  sacn: (frame, number, sync) => [
    ...pieces(frame, 510).map((levels, at) =>
      sacn(at + 1, levels, { sequence: number % 256, sync: sync ? SYNC_UNIVERSE : 0 }),
    ),
    ...(sync ? [sacnSync(SYNC_UNIVERSE, number % 256)] : []),
  ],
  artnet: (frame, number, sync) => [
    ...pieces(frame, 510).map((levels, at) => artDmx(at, levels, { sequence: (number % 255) + 1 })),
    ...(sync ? [artSync()] : []),
  ],
};

interface Info {
  readonly frames: number;
  readonly live: LiveStatus;
}

/** Every pixel holds the frame's number and something of its own place, so a stale or misplaced one shows. */
function frameOf(number: number): Buffer {
  const frame = Buffer.alloc(FRAME_BYTES);
  for (let at = 0; at < FRAME_BYTES; at += 3) frame.writeUIntBE((number << 8) | (at % 251), at, 3);
  return frame;
}

async function get<Body>(url: string): Promise<Body> {
  return (await fetch(url)).json() as Promise<Body>;
}

async function withSimulator<Result>(engine: string, use: (url: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), "pixelwire-"));
  writeFileSync(join(folder, "config.json"), JSON.stringify(CONFIG));
  const ports = ["--port", "--ddp-port", "--sacn-port", "--artnet-port"].flatMap((flag) => [flag, "0"]);
  const flags = [
    "--engine",
    engine,
    "--config",
    join(folder, "config.json"),
    "--data",
    join(folder, "data"),
    ...ports,
  ];
  const child = spawn(process.execPath, [inPackage("bin/pixelwire.js"), "sim", ...flags], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(child, "close");
  try {
    const url = await new Promise<string>((resolve, reject) => {
      child.stdout.on("data", (text) =>
        /http:\/\/[\d.:]+/.exec(String(text))?.forEach((found) => resolve(found)),
      );
      void closed.then(() => reject(new Error("The simulator did not start.")));
    });
    return await use(url);
  } finally {
    child.kill();
    await closed;
    rmSync(folder, { recursive: true });
  }
}

/** Sends the frames from `first` up to `end`, and waits for the last to reach the chips. Returns their rate. */
async function send(
  protocol: Protocol,
  port: number,
  first: number,
  end: number,
  sync: boolean,
): Promise<number> {
  const socket = createSocket("udp4");
  const start = performance.now();
  let sentAt = -Infinity;
  for (let number = first; number < end; number++) {
    const packets = PACKETS[protocol](frameOf(number), number, sync);
    await sleep(
      Math.max(start + (number - first) * PERIOD_MILLIS, sentAt + SHORTEST_PERIOD_MILLIS) - performance.now(),
    );
    sentAt = performance.now();
    for (const packet of packets) socket.send(packet, port, "127.0.0.1");
  }
  await sleep(500);
  socket.close();
  return ((end - first - 1) * 1000) / (sentAt - start);
}

async function measure(
  url: string,
  protocol: Protocol,
  sent: number,
  sync: boolean,
): Promise<Record<string, number>> {
  const port = Number((await get<Info>(`${url}/api/info`)).live[protocol].port);
  await send(protocol, port, 0, WARM_UP_FRAMES, sync);
  const before = await get<Info>(`${url}/api/info`);
  const [whole, torn] = [new Set<number>(), new Set<string>()];
  let framesPerSecond: number | undefined;
  void send(protocol, port, WARM_UP_FRAMES, WARM_UP_FRAMES + sent, sync).then(
    (rate) => (framesPerSecond = rate),
  );
  while (framesPerSecond === undefined) {
    const pause = sleep(LOOK_EVERY_MILLIS);
    const { outputs } = await get<{ outputs: { pixels: string }[] }>(`${url}/api/frame`);
    const shown = outputs.map(({ pixels }) => pixels).join("");
    const number = parseInt(shown.slice(0, 4), 16);
    if (shown !== frameOf(number).toString("hex")) torn.add(shown);
    else if (number >= WARM_UP_FRAMES) whole.add(number);
    await pause;
  }
  const after = await get<Info>(`${url}/api/info`);
  const onWire = after.frames - before.frames;
  return {
    fps: Number(framesPerSecond.toFixed(1)),
    sent,
    assembled: after.live.frames - before.live.frames,
    "on the wire": onWire,
    "seen whole": whole.size,
    torn: torn.size,
    lost: Math.max(0, sent - onWire),
  };
}

const text = { type: "string" } as const;
const { values } = parseArgs({
  options: { seconds: text, engine: text, protocol: text, sync: { type: "boolean" } },
});
const chosen = <Name extends string>(given: string | undefined, flag: string, all: Name[]): Name[] =>
  given ? [readChoice(given, flag, all)] : all;
const frames = Math.round(readNumber(Number(values.seconds ?? 60), "--seconds", 1, 1800) * 30);

const rows = [];
for (const engine of chosen(values.engine, "--engine", ["node", "xs"])) {
  const lack = engine === "xs" && xsEngineLack();
  if (lack) console.log(`Leaving out xs: ${lack}`);
  else
    for (const protocol of chosen<Protocol>(values.protocol, "--protocol", ["ddp", "sacn", "artnet"])) {
      const result = await withSimulator(engine, (url) =>
        measure(url, protocol, frames, values.sync ?? false),
      );
      rows.push({ engine, protocol, ...result });
      if (result.torn || result.lost || !result["seen whole"] || result.fps < LEAST_FPS) process.exitCode = 1;
    }
}
console.table(rows);
