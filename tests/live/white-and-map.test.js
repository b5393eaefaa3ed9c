import assert from "node:assert/strict";
import { test } from "node:test";
import { artDmx, ddp, pieces, sacn } from "../../tools/bench/stream-packets";
import { RGBW_CLONE } from "../color/rig.js";
import { boot, plainConfig, rgbw, rgbwOf } from "../show/rig.js";
import { PORTS, ramp } from "./rig.js";

const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");
const fours = (bytes) => bytes.toString("hex").match(/.{8}/g);

async function streaming(config) {
  const device = await boot({ config: { ...plainConfig(), ...config } });
  let sequence = 0;
  /** Twice, so that both of the wire's buffers have it. */
  device.send = (protocol, packetsOf) => {
    for (let left = 2; left--; device.wait(50))
      for (const packet of [packetsOf(++sequence)].flat()) device.board.deliver(PORTS[protocol], packet);
  };
  device.universes = (bytes, size) =>
    device.send("sacn", (sequence) =>
      pieces(bytes, size).map((levels, at) => sacn(at + 1, levels, { sequence })),
    );
  return device;
}

test("four channels reach the white LEDs as they were sent, by every protocol", async () => {
  const pixels = hex("ffffff00 0a141e28 000000ff");
  for (const [protocol, packetOf] of [
    ["ddp", () => ddp(pixels, { type: 0x1b })],
    ["wled", () => Buffer.concat([hex("0301"), pixels])],
    ["sacn", (sequence) => sacn(1, pixels, { sequence })],
    ["sacn", (sequence) => sacn(1, Buffer.concat([pixels], 512), { sequence })],
    ["artnet", (sequence) => artDmx(0, pixels, { sequence })],
  ]) {
    const device = await streaming({ outputs: [rgbw(3)] });
    device.send(protocol, packetOf);
    assert.deepEqual(rgbwOf(device), fours(pixels), protocol);
  }
});

test("the length of the first universe tells three channels from four, unless the config says", async () => {
  const [three, four] = [Buffer.alloc(3 * 300, 9), ramp(4 * 300)];
  const device = await streaming({ outputs: [rgbw(300)] });
  device.universes(four, 512);
  assert.deepEqual(rgbwOf(device), fours(four));
  device.universes(three, 510);
  assert.deepEqual(new Set(rgbwOf(device)), new Set(["00000009"]));
  device.ok("PUT", "/api/config", {
    ...plainConfig(),
    outputs: [rgbw(300)],
    live: { sacn: { channelsPerPixel: 4, channelsPerUniverse: 510 } },
  });
  device.universes(four, 510);
  assert.deepEqual(rgbwOf(device), fours(four));
  for (const channelsPerPixel of [2, 5])
    device.refused(
      "PUT",
      "/api/config",
      { outputs: [rgbw(1)], live: { sacn: { channelsPerPixel } } },
      /3 to 4/,
    );
});

test("a clone with white takes a full universe as three channels, as it always has", async () => {
  const device = await streaming({ outputs: [rgbw(2, { chip: RGBW_CLONE })] });
  device.universes(Buffer.concat([hex("ff0000 050505")], 512), 512);
  assert.deepEqual(rgbwOf(device), ["ff000000", "00000005"]);
  device.universes(hex("01020304 05060708"), 512);
  assert.deepEqual(rgbwOf(device), ["01020304", "05060708"]);
});

test("a stream follows the matrix, or a map that comes later, when the config says so", async () => {
  const picture = hex("010000 020000 030000 040000 050000 060000");
  const redsOf = (device) => (
    device.send("ddp", () => ddp(picture)),
    device
      .pixels()
      .map((color) => color[1])
      .join("")
  );
  const config = { ...plainConfig([5]), matrix: { width: 2, height: 2, serpentine: true } };
  assert.equal(redsOf(await streaming(config)), "12345");
  const device = await streaming({ ...config, live: { followMap: true } });
  assert.equal(redsOf(device), "12435");
  device.ok("PUT", "/api/map", { width: 3, height: 2, map: [4, -1, 3, 0, -1, 1] });
  assert.equal(redsOf(device), "46031");
});
