// Generated patterns that keep things from frame to frame. They have no edges, so no pixel is let off.
import assert from "node:assert/strict";
import { test } from "node:test";
import { OPERATIONS } from "../../language/compiler/operations";
import { listPattern, loopPattern, slowPattern } from "./stateful-generator";
import {
  assertSamePicture,
  compile,
  core,
  distance,
  EnginePlayer,
  plainPlayer,
  strip,
  TOLERANCE,
  withImports,
} from "./support";

// For a longer hunt: FIRST_SEED=1000 TIMES=20 HOURS=3 node --import tsx tests/engine/stateful.test.js
const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1);
const TIMES = Number(process.env.TIMES ?? 1);

async function forEachSeed(count, write, check) {
  for (let seed = FIRST_SEED; seed < FIRST_SEED + count * TIMES; seed++) {
    const source = withImports(write(seed));
    await check(source).catch((error) =>
      assert.fail(`seed ${seed}: ${error.message}\n${source.replace(/.*\n/, "")}`),
    );
  }
}

const batchesRun = () =>
  new Uint32Array(core.read(core.pw_engine_tally() + OPERATIONS.indexOf("EACH") * 4, 4).buffer)[0];

test("loops over arrays do what plain JavaScript does, batched or not", async () => {
  const before = batchesRun();
  await forEachSeed(150, loopPattern, (source) =>
    assertSamePicture(source, { layout: strip(150), frames: 9 }),
  );
  assert.ok(batchesRun() - before > 150 * 9, "few of the loops were batched");
});

test("lists of objects that come and go hold what plain JavaScript's hold", () =>
  forEachSeed(30, listPattern, (source) => assertSamePicture(source, { layout: strip(36), frames: 120 })));

const HOURS = Number(process.env.HOURS ?? 1);
const [FRAMES, SECONDS, LOOKS] = [HOURS * 3600 * 50, 1 / 50, 8];

test(`state that moves slowly stays with plain JavaScript's for ${HOURS * 60} minutes`, () =>
  forEachSeed(14, slowPattern, async (source) => {
    const layout = strip(1);
    const engine = new EnginePlayer((await compile(source)).program, layout);
    const plain = plainPlayer({ "main.ts": source }, layout);
    const seen = new Set();
    for (let frame = 1; frame <= FRAMES; frame++) {
      const [expected] = plain.frame(frame * SECONDS * 1000, SECONDS);
      if (frame % (FRAMES / LOOKS) && frame !== 600) {
        engine.advance(frame * SECONDS * 1000, SECONDS);
        continue;
      }
      const [actual] = engine.frame(frame * SECONDS * 1000, SECONDS);
      assert.ok(
        distance(actual, expected) <= TOLERANCE,
        `after ${frame * SECONDS} s, ${actual} is not ${expected}`,
      );
      seen.add(expected.join());
    }
    engine.close();
    assert.ok(seen.size > 1, "it did not move");
  }));
