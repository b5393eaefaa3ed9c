// What the whole C3 image may take, in instructions, in time and in heap. It runs in QEMU, as in boot.test.js.
import assert from "node:assert/strict";
import { generateKeyPairSync } from "node:crypto";
import { before, describe, test } from "node:test";
import { lacksEspHeaders } from "../support/esp-idf.js";
import { makeImage, signImage } from "../support/firmware-image.js";
import { fill, many, openPage, startOnXs } from "../support/full-house.js";
import { BUDGET, HEAP, STACK_BYTES } from "../support/heap-budget.js";
import { heavySource, packageOf } from "../support/packages.js";
import { missing } from "../support/programs.js";
import { countOver, measureCosts, startAtHome } from "./chip/costs.js";
import { C3_CONFIG, measureHeap } from "./chip/heap.js";
import { buildImage } from "./chip/image.js";

/** As fake_tasks.c has it. */
const INSTRUCTIONS_A_MILLI = 160_000;
const POOLS = ["objects", "chunks"];

function assertWithin(what, measured, most) {
  POOLS.forEach((pool, at) =>
    assert.ok(measured[at] <= most[at], `${what}: ${measured[at]} bytes of ${pool}, over ${most[at]}`),
  );
}

test("the heap's worst case, a sum of constants, fits the heap", () => {
  const rows = Object.values(BUDGET);
  const sums = POOLS.map((_, at) => rows.reduce((sum, { count, bytes }) => sum + count * bytes[at], 0));
  assertWithin("all together", sums, HEAP);
});

describe(
  "the ESP32-C3's image",
  { skip: lacksEspHeaders() || missing("make", "qemu-system-riscv32") },
  () => {
    let program;
    before(async () => ({ program } = await buildImage()));

    test("keeps to its budgets of instructions", async (context) => {
      for (const { what, measured, most } of await measureCosts(program)) {
        context.diagnostic(`${what}: ${measured}`);
        assert.ok(measured <= most, `${what}: ${measured}, over ${most}`);
      }
    });

    test("keeps to the heap's constants", async (context) => {
      const { rest, connection, restore } = await measureHeap(program);
      const simulator = await startOnXs({ config: C3_CONFIG });
      context.after(simulator.stop);
      await fill(simulator);
      const pages = await Promise.all(many(4, () => openPage(simulator)));
      context.after(() => pages.forEach((page) => page.terminate()));
      const { heapUsed, heapObjects } = (await simulator.get("/api/info")).memory;
      const board = [rest[0] - (heapObjects - STACK_BYTES), rest[1] - (heapUsed - heapObjects)];
      const figures = {
        board,
        connection,
        restore: restore.map((bytes, at) => bytes - BUDGET.connection.bytes[at]),
      };
      context.diagnostic(JSON.stringify(figures));
      for (const [what, measured] of Object.entries(figures))
        assertWithin(what, measured, BUDGET[what].bytes);
    });

    test("sends every frame on time while XS checks a signature", async (context) => {
      const chip = await startAtHome(program);
      context.after(() => chip.stop());
      const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
      await chip.ok("PUT", "/api/firmware/key", {
        publicKey: publicKey.export({ type: "spki", format: "pem" }),
      });
      await chip.drive(60, 50);
      await chip.wait(100);
      const times = [];
      chip.onFrame = (millis) => times.push(millis);
      const update = signImage(makeImage({ chip: "esp32c3" }), privateKey);
      const { xs } = await countOver(chip, 0, () => chip.ok("PUT", "/api/firmware", update));
      assert.ok(xs > 20e6 && times.length > 10, `${xs} instructions of XS, and ${times.length} frames`);
      const longestGap = Math.max(...times.slice(1).map((millis, at) => millis - times[at]));
      assert.ok(longestGap <= 22, `${longestGap} ms between frames that are 20 ms apart`);
    });

    test("leaves requests 30 % of its one core beside a heavy pattern, which gets fewer frames", async (context) => {
      const chip = await startAtHome(program);
      context.after(() => chip.stop());
      await chip.drive(60, 100);
      await chip.ok("PUT", "/api/patterns/heavy?play", Buffer.from(await packageOf(heavySource(10e6))));
      await chip.wait(2000);
      const { xs, frames, millis, framesSent } = await countOver(chip, 3000);
      const share = frames / (millis * INSTRUCTIONS_A_MILLI);
      context.diagnostic(
        `the frame task takes ${Math.round(100 * share)} %, for ${framesSent} frames; XS ${xs}`,
      );
      assert.ok(share > 0.5 && share <= 0.7, `the frame task takes ${share} of the time`);
      assert.ok(framesSent > 5 && framesSent < 200, `${framesSent} frames`);
      assert.equal((await chip.ok("GET", "/api/info")).fault, null);
    });
  },
);
