import assert from "node:assert/strict";
import { test } from "node:test";
import { ColorStage } from "../../modules/color/color-stage";
import { readOutput } from "../../modules/strip/output";
import { ORDERS } from "../wire/datasheets.js";
import { core, RGBW_CLONE, rig, WHITE } from "./rig.js";

const GREYS = Array.from({ length: 256 }, (_, level) => [level, level, level]);

test("(1, 2, 3) goes out in each of the six orders, for each output separately", () => {
  const outputs = Object.keys(ORDERS).map((order, pin) =>
    readOutput({ pin, chip: "ws2811", pixels: 1, order }, "output"),
  );
  const stage = new ColorStage(core, outputs, {
    gamma: 1,
    dither: false,
    whiteBalance: WHITE,
    framesPerSecond: 60,
  });
  const [frame, wire] = [core.pw_alloc(4), core.pw_alloc(3)];
  core.write(frame, new Uint8Array(Uint32Array.of((4 << 20) | (8 << 10) | 12).buffer));
  Object.values(ORDERS).forEach((bytes, index) => {
    core.pw_color_convert(stage.stages[index], frame, wire, 255, 0);
    assert.deepEqual([...core.read(wire, 3)], bytes);
  });
});

test("every byte passes unchanged with gamma 1, and in a stream whatever the gamma and dither", () => {
  assert.deepEqual(rig({ pixels: 256 }).send(GREYS), GREYS.flat());
  const { send } = rig({ pixels: 256 }, { gamma: 2.8, dither: true });
  for (let frame = 0; frame < 4; frame++) assert.deepEqual(send(GREYS, 255, true), GREYS.flat());
});

test("gamma, white balance and brightness are rounded once, at the end", () => {
  const whiteBalance = [255, 200, 120];
  const levels = Array.from({ length: 1024 }, (_, level) => Array(3).fill((level * 255) / 1023));
  for (const gamma of [0.5, 1, 1.8, 2.2, 4])
    for (const brightness of [255, 100.5, 7]) {
      const bytes = rig({ pixels: 1024 }, { gamma, whiteBalance }).send(levels, brightness);
      bytes.forEach((byte, at) => {
        const exact = ((Math.floor(at / 3) / 1023) ** gamma * brightness * whiteBalance[at % 3]) / 255;
        assert.ok(Math.abs(byte - exact) < 0.51, `gamma ${gamma}, byte ${at}: ${byte} for ${exact}`);
      });
    }
});

test("a white LED takes what the three colours share", () => {
  const { send } = rig({ chip: RGBW_CLONE, order: "GRBW", pixels: 3 });
  assert.deepEqual(send([WHITE, [200, 120, 50], [9, 0, 0]]), [0, 0, 0, 255, 70, 150, 0, 50, 0, 9, 0, 0]);
  assert.deepEqual(rig({ chip: RGBW_CLONE, order: "WRGB" }).send([[200, 120, 50]]), [50, 150, 70, 0]);
});

test("with inverted levels 255 is off, also at brightness 0", () => {
  const { send } = rig({ invertLevels: true });
  assert.deepEqual(send([[255, 0, 10]]), [0, 255, 245]);
  assert.deepEqual(send([WHITE], 0), [255, 255, 255]);
});

test("closing frees everything, and may be done twice", () => {
  const before = core.pw_allocated_bytes();
  const output = readOutput({ pin: 4, chip: "ws2812b", pixels: 4096 }, "output");
  const stage = new ColorStage(core, [output, output], {
    gamma: 2.2,
    dither: true,
    whiteBalance: WHITE,
    framesPerSecond: 60,
  });
  stage.close();
  stage.close();
  assert.equal(core.pw_allocated_bytes(), before);
});
