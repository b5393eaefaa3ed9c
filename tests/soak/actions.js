// What a busy house does to its controller. Each action throws if the device answers wrongly.
import assert from "node:assert/strict";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { WebSocket } from "ws";
import { artDmx, ddpFrame, pieces, sacn } from "../../tools/bench/stream-packets";
import { listFiles } from "../../tools/build/files";
import { listBuiltIns } from "../../tools/built-ins";
import { packageOf, redPattern } from "../support/packages.js";
import { head, openRaw } from "../support/raw-client.js";

export const FRAME_MILLIS = 25;
const PIXELS = 600;
export const CONFIG = {
  maxFps: 1000 / FRAME_MILLIS,
  outputs: [4, 18].map((pin) => ({ pin, chip: "ws2812b", pixels: PIXELS / 2 })),
  live: { timeoutMillis: 300 },
};

const PATTERNS = listBuiltIns().map(({ name }) => name);
const PAGE_FILES = listFiles("dist/assets", /\/page-.*\.(js|css|wasm)\.gz$/).map(
  (file) => /page-(.*)\.gz$/.exec(file)[1],
);
const PAGE_READS = [
  "/api/info",
  "/api/state",
  "/api/patterns",
  "/api/layout",
  "/api/palettes",
  "/api/frame",
  "/json",
];

async function expect(status, device, method, path, body, headers) {
  const response = await device.request(method, path, body, headers);
  assert.equal(
    response.status,
    status,
    `${method} ${path} gave ${response.status}: ${response.text.slice(0, 200)}`,
  );
  return response;
}

async function push(device, random) {
  const source = `${redPattern(random.integer(0, 255), `knob${random.integer(0, 1e6)}`)}\n//${"x".repeat(random.integer(0, 20_000))}`;
  await expect(
    200,
    device,
    "PUT",
    `/api/patterns/soak-${random.integer(1, 4)}?play`,
    await packageOf(source),
  );
}

async function changeShow(device, random) {
  const count = random.pick([1, 1, 3, 16]);
  const length = Math.floor(PIXELS / count);
  const segments = Array.from({ length: count }, (_, at) => ({
    name: `Part ${at}`,
    start: at * length,
    length,
    pattern: random.pick(PATTERNS),
  }));
  await expect(200, device, "PATCH", "/api/state", { segments, brightness: random.integer(1, 255) });
  await expect(200, device, "PUT", `/api/scenes/soak-${random.integer(1, 3)}`);
  await expect(200, device, "POST", "/json/state", { bri: random.integer(1, 255), v: true });
  const extras = [{ psave: 900 }, { nl: { on: true } }, { seg: { id: 0, i: [0, 5, "ff0000"] } }, { tt: 0 }];
  await expect(200, device, "POST", "/json/state", random.pick(extras));
  await expect(200, device, "GET", `/win&A=${random.integer(1, 255)}&FX=r`);
  await expect(
    200,
    device,
    random.pick(["PUT", "DELETE"]),
    `/api/favorites/${random.pick(PATTERNS.slice(0, 4))}`,
  );
}

async function makeMistake(device, random) {
  await expect(400, device, "PATCH", "/api/state", { [`typo${random.integer(0, 1e9)}`]: 1 });
  await expect(400, device, "PUT", "/api/patterns/junk", random.bytes(random.integer(1, 3000)));
}

async function backUp(device) {
  assert.ok((await expect(200, device, "GET", "/api/backup")).body);
}

/** Six at once, as a browser does. */
async function loadPage(device, random) {
  const thumbnails = Array.from({ length: 10 }, () => `/api/programs/${random.pick(PATTERNS)}`);
  const paths = ["/", ...PAGE_FILES.map((name) => `/page/${name}`), ...PAGE_READS, ...thumbnails];
  const headers = { "accept-encoding": "gzip", cookie: "x".repeat(random.integer(1, 4000)) };
  const fetchAll = async () => {
    while (paths.length) await expect(200, device, "GET", paths.shift(), undefined, headers);
  };
  await Promise.all(Array.from({ length: 6 }, fetchAll));
}

async function watch(device, random) {
  const socket = new WebSocket(`ws://127.0.0.1:${device.port}${random.pick(["/api/socket", "/ws"])}`);
  await once(socket, "open");
  socket.on("error", () => undefined).send('{"preview":true,"lv":true}');
  await once(socket, "message");
  if (random.next() < 0.3) socket.pause();
  await sleep(random.integer(0, 2000));
  if (socket.isPaused || random.next() < 0.5) socket.terminate();
  else socket.close();
}

async function stream(device, random) {
  const protocol = random.pick(["ddp", "sacn", "artnet"]);
  const socket = createSocket("udp4").bind(0, "127.0.0.1");
  for (let sequence = 1, frames = random.integer(5, 40); sequence <= frames; sequence++) {
    const frame = random.bytes(PIXELS * 3);
    const universes = (pack, first) =>
      pieces(frame, 510).map((levels, at) => pack(first + at, levels, { sequence }));
    const packets =
      protocol === "ddp" ? ddpFrame(frame) : protocol === "sacn" ? universes(sacn, 1) : universes(artDmx, 0);
    if (random.next() < 0.1) packets.push(random.bytes(random.integer(1, 1400)));
    for (const packet of packets) socket.send(packet, device.udpPorts[protocol], "127.0.0.1");
    await sleep(FRAME_MILLIS);
  }
  socket.close();
  await sleep(random.integer(1000, 4000));
}

/** Requests that stop part-way, and responses that nobody reads. */
async function breakConnections(device, random) {
  const password = `Authorization: Bearer ${device.password}`;
  const requests = [
    head("PUT /api/patterns/half", password, "Content-Length: 9000") +
      `{"version":1,"source":"${"y".repeat(3000)}`,
    head("PATCH /api/state", "Transfer-Encoding: chunked") + '9\r\n{"on":tru',
    head("PUT /api/map", password, "Content-Length: 9000") + "[[0,0],[1,".padEnd(2000),
    head("GET /api/backup", password),
    head(`GET /page/${random.pick(PAGE_FILES)}`, "Accept-Encoding: gzip"),
    head("GET /api/frame", `Cookie: ${"z".repeat(9000)}`),
  ];
  const breakOne = async () => {
    const request = random.pick(requests);
    const [resets, wait] = [random.next() < 0.5, random.integer(0, 300)];
    const { socket, reset } = await openRaw(
      device.port,
      request.slice(0, random.integer(0, 3 * request.length)),
    );
    socket.pause();
    await sleep(wait);
    if (resets) reset();
    else socket.destroy();
  };
  await Promise.all(Array.from({ length: random.integer(1, 10) }, breakOne));
}

/** Each list is one user, who does one thing after another. The users act at the same time. */
export const USERS = [
  [push, changeShow, makeMistake, backUp],
  [loadPage],
  [watch],
  [watch],
  [stream],
  [breakConnections],
];
