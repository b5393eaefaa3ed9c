import assert from "node:assert/strict";
import { test } from "node:test";
import { xsEngineLack } from "../../tools/sdk/sdk";
import { packageOf, redPattern } from "../support/packages.js";
import { startSimulator } from "../support/simulator.js";

const config = { gamma: 1, dither: false, outputs: [{ pin: 4, chip: "ws2812b", pixels: 3 }] };
/** Less than one byte a push. */
const SLACK_BYTES = 800;
const REDS = [40, 120, 200];

function withControl(text, name) {
  const packed = JSON.parse(text);
  const program = Buffer.from(packed.program, "base64");
  program.write(name, program.indexOf("level0000"));
  return { ...packed, program: program.toString("base64") };
}

test("1,000 pushes leave memory flat on xs", { skip: xsEngineLack() }, async (t) => {
  const device = await startSimulator({ engine: "xs", config });
  t.after(device.stop);
  await device.request("PATCH", "/api/state", { transitionMillis: 0 });
  const packages = await Promise.all(REDS.map((red) => packageOf(redPattern(red, "level0000"))));
  const pushAll = async (first, last) => {
    for (let push = first; push <= last; push++) {
      // Each has a new control's name, which XS has to make a key of. Compiling each would take most of the time.
      const body = withControl(packages[push % REDS.length], `level${1000 + push}`);
      const { status, text } = await device.request("PUT", `/api/patterns/try-${push % 5}?play`, body);
      assert.equal(status, 200, text);
    }
    const expected = `${REDS[last % REDS.length].toString(16).padStart(2, "0")}0000`.repeat(3);
    await device.until(async () => (await device.get("/api/frame")).outputs[0].pixels === expected);
    // The look that was replaced is freed a moment after its last frame.
    const { frames } = await device.get("/api/info");
    await device.until(async () => (await device.get("/api/info")).frames > frames + 30);
    return (await device.get("/api/info")).memory;
  };

  const early = await pushAll(1, 50);
  const late = await pushAll(51, 1000);
  assert.deepEqual((await device.get("/api/state")).controls, { level2000: 1 });
  t.diagnostic(`heap ${early.heapUsed} after 50 pushes, ${late.heapUsed} after 1,000`);
  assert.doesNotMatch(device.output(), /crashed/);
  assert.ok(late.heapSize <= 94_208, "the heap is no larger than an ESP32-C3's");
  assert.ok(late.heapUsed - early.heapUsed < SLACK_BYTES, `${early.heapUsed} grew to ${late.heapUsed}`);
  assert.equal(late.nativeUsed, early.nativeUsed);
});
