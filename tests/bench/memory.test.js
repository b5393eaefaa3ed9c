import assert from "node:assert/strict";
import { test } from "node:test";
import { memoryCosts } from "../../tools/bench/memory";

test("a pixel keeps to its budget of native memory, with white and without", async () => {
  const costs = await memoryCosts();
  assert.equal(costs.length, 2);
  for (const { name, perPixel, most } of costs)
    assert.ok(perPixel > 0 && perPixel <= most, `${name}: ${perPixel}`);
});
