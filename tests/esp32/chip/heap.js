// Measures, on the C3's image, what each thing that a client can keep open takes of the XS heap.
import assert from "node:assert/strict";
import { once } from "node:events";
import WebSocket from "ws";
import { HTTP_LIMITS } from "../../../modules/board/http";
import { fill, LARGEST_CONFIG, many } from "../../support/full-house.js";
import { STACK_BYTES } from "../../support/heap-budget.js";
import { HOME } from "./chip.js";
import { PASSWORD, startAtHome } from "./costs.js";

const COMPUTER = "198.51.100.2";
const LONGEST_NAME = encodeURIComponent("🎄".repeat(16));
/** Three bytes a character in XS, and cut off just short of the longest key. */
const WIDE_KEY = `"${"€".repeat(255)}`;
const WIDE_TEXT = "€".repeat(30);

function request(line, body) {
  const length = body === undefined ? [] : [`content-length: ${Buffer.byteLength(body) + 100}`];
  const headers = [`host: ${HOME.address}`, `authorization: Bearer ${PASSWORD}`, ...length];
  return [`${line}?${"q".repeat(1100)} HTTP/1.1`, ...headers, "", body ?? ""].join("\r\n");
}

/** Each stops where it holds the most. */
const STALLED_REQUESTS = [
  `GET /${"x".repeat(1500)}`,
  request("PATCH /api/state", `{"segments":[{},{"controls":{"${WIDE_TEXT}":"${WIDE_TEXT}",${WIDE_KEY}`),
  request(
    `PUT /api/scenes/${LONGEST_NAME.slice(48)}`,
    `{"segments":[{},{"controls":{"${WIDE_TEXT}":1,${WIDE_KEY}`,
  ),
  request(`PUT /api/playlists/${LONGEST_NAME.slice(48)}`, `{"steps":[{},{"scene":"${WIDE_TEXT}",${WIDE_KEY}`),
  request("PUT /api/config", `{"outputs":[{},{"chip":{"name":"${WIDE_TEXT}",${WIDE_KEY}`),
  request("POST /json", `{"seg":[{},{"col":[[1,2,3],{${WIDE_KEY}`),
  request("POST /json", `{"n":"${WIDE_TEXT}","seg":[{"i":[1,"ff0000"]},{"i":[1,[1,2,3],"ff00`),
  request("POST /json", `{"playlist":{"ps":[1,2],"dur":[1,2],${WIDE_KEY}`),
  request("POST /json/cfg", `{"hw":{"led":{"ins":[{},{"pin":[4],${WIDE_KEY}`),
  request(
    `PUT /api/patterns/${LONGEST_NAME}`,
    `{"version":1,"program":"AAAA","source":"","files":{${WIDE_KEY}`,
  ),
  request("PUT /api/map", `[${"[0.25,0.5],".repeat(60)}[1,`),
  request("PUT /api/map", `{"map":[${"1,".repeat(200)}2],${WIDE_KEY}`),
];
const UNREAD_REPLIES = [
  ...[
    "info",
    "state",
    "controls",
    "config",
    "frame",
    "layout",
    "map",
    "patterns",
    "patterns/sliders",
    "scenes",
  ],
  ...["programs/sliders", "scenes/full", "playlists/long", "favorites", "backup"],
]
  .map((path) => `/api/${path}`)
  .concat("/", "/json", "/json/cfg", "/win", "/presets.json");

export const C3_CONFIG = {
  ...LARGEST_CONFIG,
  maxFps: 1,
  outputs: [4, 5].map((pin) => ({ ...LARGEST_CONFIG.outputs[0], pin, pixels: 256 })),
};

const larger = (one, other) => one.map((bytes, at) => Math.max(bytes, other[at]));

/** Each figure as `[objectBytes, chunkBytes]`, under its name in heap-budget.js. `rest` is for `C3_CONFIG`, with four pages. */
export async function measureHeap(program) {
  const chip = await startAtHome(program);
  // Only the XS heap is in question here.
  chip.heapBytes *= 2;
  chip.shortestSleep = 20;
  const used = async () => {
    await chip.wait(100);
    const { heapUsed, heapObjects } = (await chip.ok("GET", "/api/info")).memory;
    return [heapObjects - STACK_BYTES, heapUsed - heapObjects];
  };
  const each = (after, before, count) => after.map((bytes, at) => Math.ceil((bytes - before[at]) / count));
  const open = (text, room) => {
    const client = chip.network.connect(COMPUTER, 80, room);
    client.write(text);
    return client;
  };
  const openPages = async () => {
    const createConnection = () => chip.network.connect(COMPUTER, 80);
    const pages = many(
      HTTP_LIMITS.webSockets,
      () => new WebSocket(`ws://${HOME.address}/api/socket`, { createConnection }),
    );
    await chip.settle(Promise.all(pages.map((page) => once(page, "message"))));
    for (const page of pages) page.send(`{"preview":true,${" ".repeat(2000)}`, { fin: false });
    return pages;
  };
  const hold = async (count, text, room) => {
    const before = await used();
    const clients = many(count, () => open(text, room));
    await chip.wait(text.length > 5000 ? 6000 : 600);
    const figure = each(await used(), before, count);
    for (const client of clients) {
      if (room === undefined)
        assert.equal(String(client.read() ?? ""), "", `${text.slice(0, 30)} was answered`);
      client.destroy();
    }
    await chip.wait(100);
    return figure;
  };

  try {
    await chip.ok("PUT", "/api/config", C3_CONFIG);
    await chip.ok("PUT", "/api/map", { width: 32, map: many(512, (at) => 511 - at) });
    await fill(chip);
    const pages = await openPages();
    const figures = { rest: await used(), connection: [0, 0] };
    for (const page of pages) page.terminate();

    for (const text of STALLED_REQUESTS) figures.connection = larger(figures.connection, await hold(2, text));
    for (const path of UNREAD_REPLIES)
      for (const room of path === "/api/backup" ? [200, 3000, 25_000] : [200])
        figures.connection = larger(figures.connection, await hold(2, request(`GET ${path}`), room));

    const backup = JSON.stringify(await chip.ok("GET", "/api/backup"));
    figures.restore = [0, 0];
    for (const mark of ['"controls":{', '"source":"', '"chip":{']) {
      const body = backup.slice(0, backup.indexOf(mark) + mark.length) + (mark.endsWith("{") ? WIDE_KEY : "");
      figures.restore = larger(figures.restore, await hold(1, request("PUT /api/backup", body)));
    }

    // And all of it together, while the costliest requests are served.
    await openPages();
    const stalled = many(HTTP_LIMITS.connections - 1, (at) => STALLED_REQUESTS[at % 2 ? 5 : 9]);
    for (const heavy of [
      () => chip.ok("PUT", "/api/config", { ...C3_CONFIG, gamma: 2 }),
      () => chip.ok("PUT", "/api/backup", Buffer.from(backup)),
    ]) {
      const clients = stalled.map((text) => open(text));
      await chip.wait(600);
      await heavy();
      for (const client of clients) client.destroy();
      await chip.wait(100);
    }
    assert.equal(chip.boots, 1);
    return figures;
  } finally {
    chip.stop();
  }
}
