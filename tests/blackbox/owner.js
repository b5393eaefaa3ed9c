// A simulator as its owner uses it.
import assert from "node:assert/strict";
import { createSocket } from "node:dgram";
import { setTimeout as sleep } from "node:timers/promises";
import { WITHOUT_SPARE_STACK } from "../support/heap-budget.js";
import { startSimulator, until } from "../support/simulator.js";

export const NO_PASSWORD = { authorization: undefined };
export const solid = (color, more) => ({ name: "All", pattern: "solid", controls: { color }, ...more });

/** Colours come out as they went in. */
export function plainConfig(pixels, more) {
  return {
    gamma: 1,
    dither: false,
    maxFps: 50,
    outputs: [{ pin: 4, chip: "ws2812b", pixels, maxMilliamps: 0 }],
    ...more,
  };
}

/** Adds to anything that has `request` and `get`. */
export function asOwner(device) {
  const ok = async (...request) => {
    const { status, text, body } = await device.request(...request);
    assert.ok(status < 300, `${request[0]} ${request[1]}: ${text}`);
    return body;
  };
  const shown = async () => (await device.get("/api/frame")).outputs.map(({ pixels }) => pixels).join("");
  const matches = (pixels, wanted) => pixels === wanted.repeat(pixels.length / wanted.length);
  return Object.assign(device, {
    ok,
    shown,
    patch: (body) => ok("PATCH", "/api/state", body),
    /** As WLED's clients do, with no password. It gives the new state. */
    wled: (body) => ok("POST", "/json/state", { ...body, v: true }, NO_PASSWORD),
    /** Waits until the LEDs show this, over and over along their length. */
    shows: (wanted, withinMillis = 10_000) => until(async () => matches(await shown(), wanted), withinMillis),
    /** Every first pixel that is seen over a time. */
    async watch(millis) {
      const seen = new Set();
      for (const end = performance.now() + millis; performance.now() < end; await sleep(15))
        seen.add((await shown()).slice(0, 6));
      return [...seen];
    },
    async send(port, packets) {
      const socket = createSocket("udp4");
      for (const packet of [packets].flat())
        await new Promise((resolve) => socket.send(packet, port, "127.0.0.1", resolve));
      socket.close();
    },
  });
}

export async function startOwned(options) {
  return asOwner(await startSimulator({ env: WITHOUT_SPARE_STACK, ...options }));
}
