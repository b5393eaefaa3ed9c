import assert from "node:assert/strict";
import { test } from "node:test";
import { artDmx, ddp, sacn } from "../../tools/bench/stream-packets";
import { createRig, filled, PORTS } from "./rig.js";

const PACKETS = {
  ddp: (level) => ddp(filled(30, level)),
  sacn: (level) => sacn(1, filled(30, level), { sequence: level }),
  artnet: (level) => artDmx(0, filled(30, level), { sequence: level }),
};

for (const [protocol, packet] of Object.entries(PACKETS)) {
  test(`${protocol} takes over, and hands back after the timeout with its memory, at any uptime`, async () => {
    for (const uptimeMillis of [0, 2 ** 16 - 500, 2 ** 31 - 500, 2 ** 32 - 500]) {
      const rig = await createRig({ uptimeMillis, live: { timeoutMillis: 1000 } });
      const before = rig.board.core.pw_allocated_bytes();
      rig[protocol](packet(1), { address: "10.0.0.5" });
      rig.wait(900);
      rig[protocol](packet(2), { address: "10.0.0.5" });
      rig.wait(980);
      const { active, source, frames } = rig.live.status();
      assert.deepEqual([active, source.protocol, source.address, frames], [true, protocol, "10.0.0.5", 2]);
      assert.equal(rig.board.core.pw_allocated_bytes(), before + 30);
      rig.wait(40);
      assert.deepEqual([rig.screen.streaming, rig.live.status().source], [false, null]);
      assert.equal(rig.board.core.pw_allocated_bytes(), before);
      assert.equal(rig.board.clock.step(), false, "no timer is left running");
    }
  });

  test(`${protocol} can be turned off in mid-stream, and on again`, async () => {
    const rig = await createRig();
    rig[protocol](packet(1));
    rig.configure({ [protocol]: false });
    assert.deepEqual(
      [rig.screen.streaming, rig.live.status()[protocol].port, rig.board.udp.sockets.size],
      [false, null, protocol === "ddp" ? 2 : 3],
    );
    rig.configure({});
    rig[protocol](packet(2));
    assert.deepEqual([rig.frames.length, rig.live.status()[protocol].port], [2, PORTS[protocol]]);
  });

  test(`${protocol} keeps the other protocols out until it falls silent`, async () => {
    for (const other of Object.keys(PACKETS).filter((name) => name !== protocol)) {
      const rig = await createRig({ live: { timeoutMillis: 60_000 } });
      rig[protocol](packet(1));
      rig.wait(2499);
      rig[other](PACKETS[other](2));
      rig.wait(1);
      rig[other](PACKETS[other](3));
      assert.deepEqual(rig.frames, [filled(30, 1), filled(30, 3)]);
      assert.deepEqual([rig.problem(other, "other-sender").count, rig.live.source.protocol], [1, other]);
    }
  });
}

test("a stream outlives a config that changes nothing for it, and follows a new pixel count", async () => {
  const rig = await createRig();
  rig.ddp(ddp(filled(60, 1)));
  rig.configure({});
  assert.ok(rig.screen.streaming);
  rig.screen.pixelCount = 20;
  rig.configure({});
  rig.ddp(ddp(filled(60, 2)));
  assert.deepEqual(rig.frames, [filled(30, 1), filled(60, 2)]);
});

test("override 1 lasts until the stream stops, and 2 until it is lifted", async () => {
  for (const override of [1, 2]) {
    const rig = await createRig();
    rig.ddp(PACKETS.ddp(1));
    rig.live.override = override;
    for (let second = 0; second < 5; second++) {
      rig.ddp(PACKETS.ddp(2));
      rig.wait(1000);
    }
    assert.deepEqual([rig.screen.streaming, rig.problem("ddp", "overridden").count], [false, 5]);
    rig.wait(2000);
    rig.ddp(PACKETS.ddp(3));
    assert.equal(rig.screen.streaming, override === 1);
    rig.live.override = 0;
    rig.ddp(PACKETS.ddp(4));
    assert.ok(rig.screen.streaming);
  }
});

test("the frame rate is reported", async () => {
  const rig = await createRig();
  for (let frame = 0; frame < 100; frame++) {
    rig.ddp(PACKETS.ddp(1));
    rig.wait(25);
  }
  assert.equal(rig.live.status().framesPerSecond, 40);
});

test("a port that is taken is reported, spares the others, and is tried again with the next config", async () => {
  const rig = await createRig({ live: { ddp: false } });
  const squatter = rig.board.udp.open(PORTS.ddp);
  rig.configure({});
  const { ddp: failed, sacn: other } = rig.live.status();
  assert.deepEqual([failed.port, other.port], [null, PORTS.sacn]);
  assert.match(failed.warnings[0], /4048.*in use/);
  squatter.close();
  rig.configure({});
  assert.equal(rig.live.status().ddp.port, PORTS.ddp);
});

test("with no memory for a frame the pattern plays on, and the owner is told", async () => {
  const rig = await createRig();
  rig.board.core.pw_limit_memory(0, 0);
  rig.ddp(PACKETS.ddp(1));
  assert.deepEqual([rig.live.active, rig.problem("ddp", "memory").count], [false, 1]);
});

test("a sender that takes over leaves dark what it does not cover", async () => {
  for (const [protocol, packet] of [
    ["ddp", ddp(filled(3, 2))],
    ["artnet", artDmx(0, filled(4, 2).fill(0, 3))],
  ]) {
    const rig = await createRig({ pixels: 400, live: { timeoutMillis: 60_000 } });
    rig.ddp(ddp(filled(1200, 1)));
    rig.wait(2500);
    rig[protocol](packet, { address: "10.0.0.9" });
    rig.wait(200);
    assert.deepEqual(rig.frames.at(-1), filled(1200, 0).fill(2, 0, 3));
  }
});
