// The XS build with as much as it can be given to hold: the largest config, 16 segments, a playlist and four pages.
import assert from "node:assert/strict";
import { once } from "node:events";
import { WebSocket } from "ws";
import { packageOf } from "./packages.js";
import { startSimulator } from "./simulator.js";

export const many = (length, make) => Array.from({ length }, (_, at) => make(at));

const chip = {
  name: "x".repeat(32),
  t0hNanos: 300,
  t0lNanos: 900,
  t1hNanos: 600,
  t1lNanos: 600,
  resetMicros: 80,
  order: "GRBW",
};

export const LARGEST_CONFIG = {
  name: "é".repeat(64),
  hosts: many(8, (at) => `${at}`.padEnd(100, "h")),
  outputs: [4, 13, 14, 18, 19, 21, 22, 23].map((pin) => ({
    pin,
    chip,
    pixels: 64,
    skip: 1,
    reverse: true,
    white: "none",
    whiteKelvin: 3000,
  })),
  maxMilliamps: 10_000,
  matrix: { width: 16, height: 16, panels: { across: 2 } },
};

/** Three bytes a letter on the device. It is six in a program, whose controls have room for only a part of it. */
const LONGEST_TEXT = "€".repeat(64);

export function withSliders(names, range = "{ value: 0 }", texts = []) {
  return packageOf(`import { rgb, slider, textInput } from "pixelwire/pattern";
    ${texts.map((name) => `export const ${name} = textInput("${LONGEST_TEXT.slice(29)}");`).join("\n")}
    ${names.map((name) => `export const ${name} = slider(${range});`).join("\n")}
    export function pixel() { return rgb(${names.map((name) => `${name}.value`).join(" + ")}, 0.5, 0); }`);
}

const SLIDERS = many(14, (at) => `_${at}`.padEnd(32, "x"));
const TEXTS = many(2, (at) => `t${at}`.padEnd(32, "x"));
const LONGEST_RANGE = "{ min: -1 / 3e5, max: 1e5 / 3, value: 1 / 3e5, step: 1 / 3e5 }";
export const LARGEST_SEGMENTS = many(16, (at) => ({
  name: at + "🎄".repeat(38),
  ...{ column: 2 * at, row: 0, width: 2, height: 16 },
  ...{ group: 2, spacing: 1, offset: 1, reverseY: true, mirrorY: true, transpose: true },
  pattern: "sliders",
  controls: Object.fromEntries([
    ...SLIDERS.map((name) => [name, 0.123456789012345]),
    ...TEXTS.map((name) => [name, LONGEST_TEXT]),
  ]),
}));

export async function openPage(device, path = "/api/socket") {
  const socket = new WebSocket(`ws://127.0.0.1:${device.port}${path}`).on("error", () => undefined);
  await once(socket, "message");
  socket.send(path === "/ws" ? '{"lv":true}' : '{"preview":true}');
  return socket;
}

/** As `startSimulator`, with `ask`, which tells of a crash, and `ok`, which wants a 200. */
export async function startOnXs(options) {
  const device = await startSimulator({ engine: "xs", ...options });
  device.ask = (...args) =>
    device.request(...args).catch(async (error) => {
      await device.until(() => /crashed/.test(device.output()), 2000).catch(() => undefined);
      assert.fail(`${args[0]} ${args[1].slice(0, 80)}: ${error.message}\n${device.output()}`);
    });
  device.ok = async (...args) => {
    const response = await device.ask(...args);
    assert.equal(response.status, 200, `${args[0]} ${args[1]}: ${response.text}`);
    return response;
  };
  return device;
}

let slidersPackage;

/** Stores a pattern, a scene and a playlist, and plays them in the middle of a long crossfade. */
export async function fill({ ok }) {
  await ok(
    "PUT",
    "/api/patterns/sliders",
    await (slidersPackage ??= withSliders(SLIDERS, LONGEST_RANGE, TEXTS).then(Buffer.from)),
  );
  await ok("PATCH", "/api/state", { segments: LARGEST_SEGMENTS, transitionMillis: 60_000 });
  await ok("PUT", "/api/scenes/full");
  await ok("PUT", "/api/playlists/long", { steps: many(100, () => ({ scene: "full", seconds: 600 })) });
  await ok("PATCH", "/api/state", { playlist: "long" });
}
