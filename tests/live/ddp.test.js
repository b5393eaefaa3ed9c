import assert from "node:assert/strict";
import { test } from "node:test";
import { ddp, ddpFrame } from "../../tools/bench/stream-packets";
import { createRig, filled, ramp } from "./rig.js";

const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");
const XLIGHTS_PUSH = hex("41 00 80 01 00 00 00 00 00 00");

test("a packet, byte for byte as LedFx sends it", async () => {
  const rig = await createRig({ pixels: 2 });
  rig.ddp(hex("41 02 0b 01 00000000 0006 ff0000 010203"));
  assert.deepEqual(rig.frames, [hex("ff0000 010203")]);
});

test("packets that end inside a pixel make one frame, with each sender's type byte", async () => {
  const rig = await createRig({ pixels: 1000 });
  const frames = [0x0b, 0x01, 0x00].map((type) => ramp(3000, type));
  [0x0b, 0x01, 0x00].forEach((type, at) => rig.ddp(ddpFrame(frames[at], { size: 1000, type })));
  assert.deepEqual(rig.frames, frames);
});

test("in xLights' sync mode a frame waits for the empty push", async () => {
  const rig = await createRig({ pixels: 1000 });
  for (let frame = 0; frame < 3; frame++) {
    rig.ddp(ddpFrame(ramp(3000, frame), { push: false }));
    rig.wait(200);
    assert.equal(rig.frames.length, frame);
    rig.ddp(XLIGHTS_PUSH);
    assert.deepEqual(rig.frames.slice(frame), [ramp(3000, frame)]);
  }
});

test("a push that is broadcast for other devices starts no stream", async () => {
  const rig = await createRig();
  rig.ddp(XLIGHTS_PUSH);
  assert.deepEqual([rig.live.active, rig.frames.length], [false, 0]);
});

test("a lost push costs its frame, and tears nothing", async () => {
  const rig = await createRig({ pixels: 1000 });
  for (const frame of [1, 2, 3]) {
    rig.ddp(ddpFrame(ramp(3000, frame), { push: frame !== 2 }));
    rig.wait(25);
  }
  assert.deepEqual(rig.frames, [ramp(3000, 1), ramp(3000, 3)]);
});

test("a sender that never pushes shows every frame whole, and from the second on at once", async () => {
  for (const bytes of [3000, 2000, 300]) {
    const rig = await createRig({ pixels: 1000 });
    const sent = [];
    for (let frame = 0; frame < 5; frame++) {
      rig.ddp(ddpFrame(ramp(bytes, frame), { push: false }));
      sent.push(Buffer.concat([ramp(bytes, frame)], 3000));
      assert.deepEqual(rig.frames, frame ? sent : []);
      rig.wait(25);
    }
  }
});

test("a lone packet with no push shows within a second", async () => {
  const rig = await createRig();
  rig.ddp(ddp(ramp(30), { flags: 0x40 }));
  rig.wait(1000);
  assert.deepEqual(rig.frames, [ramp(30)]);
});

test("a sender's frame may be longer than the strip", async () => {
  const rig = await createRig();
  rig.ddp(ddpFrame(ramp(3000)));
  assert.deepEqual(rig.frames, [ramp(30)]);
});

test("offset 3000 on ten pixels is explained, and the setting that it names mends it", async () => {
  const rig = await createRig();
  rig.ddp(ddp(ramp(30), { offset: 3000 }), { address: "10.0.0.7" });
  const { count, from, message } = rig.problem("ddp", "offset");
  assert.deepEqual([count, from, rig.live.active], [1, "10.0.0.7", false]);
  assert.match(message, /offset 3000 .* 0 to 29.*Keep Channel Numbers.*live\.ddp\.startAddress/);
  rig.configure({ ddp: { startAddress: 3001 } });
  rig.ddp(ddp(ramp(36), { offset: 2997 }));
  assert.deepEqual(rig.frames, [ramp(36).subarray(3, 33)]);
});

test("a timecode is not taken for pixels", async () => {
  const rig = await createRig();
  rig.ddp(ddp(ramp(30), { flags: 0x51 }));
  assert.deepEqual(rig.frames, [ramp(30)]);
});

test("what cannot be shown is counted under its reason", async () => {
  const rig = await createRig();
  for (const [reason, packet] of [
    ["malformed", ddp(ramp(30)).subarray(0, 39)],
    ["version", ddp(ramp(30), { flags: 0x81 })],
    ["data-type", ddp(ramp(40), { type: 0x13 })],
    ["destination", ddp(ramp(30), { id: 250 })],
    ["offset", ddp(ramp(30), { offset: 0xfffffff0 })],
  ]) {
    rig.ddp(packet);
    assert.equal(rig.problem("ddp", reason)?.count, 1, reason);
  }
  const { packets, dropped } = rig.live.status().ddp;
  assert.deepEqual([packets, dropped, rig.frames.length], [5, 5, 0]);
});

test("a second sender, its pushes too, waits until the first falls silent", async () => {
  const rig = await createRig({ live: { timeoutMillis: 60_000 } });
  const other = { address: "10.0.0.2" };
  rig.ddp([ddp(filled(30, 1)), ddp(filled(15, 3), { flags: 0x40 })]);
  rig.ddp(ddp(filled(30, 2)), other);
  assert.deepEqual(rig.frames, [filled(30, 1)]);
  rig.wait(2500);
  rig.ddp(ddp(filled(30, 2)), other);
  assert.deepEqual([rig.frames.at(-1), rig.live.source.address], [filled(30, 2), "10.0.0.2"]);
});

test("discovery is answered where it came from, and a reply never is", async () => {
  const rig = await createRig({ name: "Café" });
  const ask = (id) => {
    rig.ddp(hex(`42 00 00 ${id} 00000000 0000`), { address: "10.0.0.9", port: 1234 });
    const { packet, address, port } = rig.board.udp.sent.at(-1);
    const reply = Buffer.from(packet);
    assert.deepEqual(
      [address, port, reply.subarray(0, 8)],
      ["10.0.0.9", 1234, hex(`45 00 00 ${id} 00000000`)],
    );
    assert.equal(reply.readUInt16BE(8), reply.length - 10);
    return reply.subarray(10).toString();
  };
  const { man, mod, mac } = JSON.parse(ask("fb")).status;
  assert.deepEqual([man, mod, mac], ["Pixelwire", "Café", "02:a1:b2:c3:d4:e5"]);
  assert.equal(JSON.parse(ask("fa")).config.ports[0].l, 10);
  assert.equal(ask("01"), "");
  rig.ddp(rig.board.udp.sent[0].packet);
  assert.deepEqual([rig.board.udp.sent.length, rig.live.status().ddp.dropped], [3, 0]);
});

test("the customer bit, which Hyperion sets, is passed over, and RGBW has its white added to the other three", async () => {
  const rig = await createRig({ pixels: 3 });
  rig.ddp(ddp(ramp(9), { type: 0x8b }));
  const rgbw = Buffer.from("01020300" + "00000010" + "f0000020", "hex");
  for (const type of [0x1b, 0x9b]) rig.ddp(ddpFrame(rgbw, { type, size: 8 }));
  const folded = Buffer.from("010203" + "101010" + "ff2020", "hex");
  assert.deepEqual(rig.frames, [ramp(9), folded, folded]);
});
