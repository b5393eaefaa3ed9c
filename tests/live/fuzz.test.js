import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { artDmx, ddpFrame, pieces, sacn } from "../../tools/bench/stream-packets";
import { listFiles } from "../../tools/build/files";
import { compileSanitized, missing } from "../support/programs.js";
import { seeded } from "../support/random.js";
import { damage, MAKERS, writePackets } from "./damaged-packets.js";
import { createRig, ramp } from "./rig.js";

const PIXELS = 400;
const PACKETS_A_SEED = 15_000;

for (const seed of [1, 2, 3])
  test(`damaged packets throw nothing and leave nothing behind (seed ${seed})`, async () => {
    const random = seeded(seed);
    const rig = await createRig({
      pixels: PIXELS,
      live: { ddp: { startAddress: seed }, sacn: { startAddress: seed } },
    });
    const before = rig.board.core.pw_allocated_bytes();
    const noise = random.bytes(520);
    const fed = new Set();
    let favourite;
    for (let count = 0; count < PACKETS_A_SEED; count++) {
      if (count % 500 === 0) {
        rig.wait(3000);
        favourite = random.pick(Object.keys(MAKERS));
      }
      const protocol = random.integer(0, 19) ? favourite : random.pick(Object.keys(MAKERS));
      const packet = MAKERS[protocol](
        random,
        noise.subarray(0, random.pick([0, 1, 510, 512, random.integer(0, 520)])),
      );
      rig[protocol](damage(random, packet), { address: random.integer(0, 9) ? "10.0.0.1" : "10.0.0.2" });
      rig.wait(random.pick([0, 0, 0, 1, 10, 150]));
      if (rig.frames.splice(0).length) fed.add(rig.live.source?.protocol);
      if (count % 100 === 0) assert.doesNotMatch(JSON.stringify(rig.live.status()), /NaN|undefined|\{\d\}/);
    }
    for (const protocol of Object.keys(MAKERS)) {
      assert.ok(fed.has(protocol), `no ${protocol} packet got as far as a frame`);
      assert.ok(rig.live.status()[protocol].dropped > 100);
    }

    rig.live.release();
    rig.wait(7000);
    assert.deepEqual([rig.live.active, rig.board.core.pw_allocated_bytes()], [false, before]);
    const sent = ramp(PIXELS * 3 + seed - 1);
    for (const [protocol, packets, first] of [
      ["ddp", ddpFrame(sent), seed - 1],
      ["sacn", pieces(sent, 510).map((levels, at) => sacn(at + 1, levels)), seed - 1],
      ["artnet", pieces(sent, 510).map((levels, at) => artDmx(at, levels)), 0],
    ]) {
      rig.frames.length = 0;
      rig[protocol](packets);
      assert.deepEqual(rig.frames, [sent.subarray(first, first + PIXELS * 3)], protocol);
      rig.wait(7000);
    }
  });

test(
  "damaged packets are read and written within bounds, under the sanitizers",
  { skip: missing("cc") },
  () => {
    const sources = ["modules/board/pw_core.c", "modules/board/pw_task.c", "modules/color/pw_frame.c"];
    const program = compileSanitized([
      "tests/live/receive.c",
      ...sources,
      ...listFiles("modules/live", /\.c$/),
    ]);
    const frames = execFileSync(program, [writePackets(4, 60_000)], { encoding: "utf8" });
    assert.ok(Number(frames) > 1000, `${frames} frames`);
  },
);
