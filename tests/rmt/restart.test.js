import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { BOARD_IDS } from "../../modules/board/rules";
import { readOutput } from "../../modules/strip/output";
import { missing } from "../support/programs";
import { draw, open, run } from "./fake-chip";

const skip = missing("cc") || (process.platform !== "linux" && "the fake chip needs Linux's linker");
const PIXELS = 300;
const OUTPUTS = [4, 5].map((pin) =>
  readOutput({ pin, chip: "ws2812b", pixels: PIXELS, order: "RGB", invert: pin === 5 }, "output"),
);
/** Bright at the start only, as a frame within a current limit may be. */
const FRAME = Uint8Array.from({ length: PIXELS * 3 }, (_, at) => (at < 60 ? 255 : 0));
const DARK = new Uint8Array(PIXELS * 3);
/** A restart or a panic stops the interrupts, and the next start comes long after. */
const STANDSTILL = ["block-interrupts 0 30000 0", "sleep 29000"];

function interrupted(board, afterMicros, ...commands) {
  const both = (bytes) => [draw(0, bytes), draw(1, bytes)];
  const start = [
    open(board, OUTPUTS),
    ...both(DARK),
    "frame",
    ...both(FRAME),
    "send",
    `sleep ${afterMicros}`,
  ];
  return run(board, [...start, ...commands, ...STANDSTILL, "reset"]);
}

describe("a restart in mid-frame", { skip }, () => {
  test("would light the whole strip with a repeated fragment, if nothing were done", () => {
    assert.ok(interrupted("esp32c3", 300).light(OUTPUTS[0]).frames.at(-1).at(-1) > 0);
  });

  for (const board of BOARD_IDS) {
    test(`on the ${board} finishes the frame, and starts no other`, () => {
      for (const afterMicros of [0, 300, 8000, 20_000]) {
        const chip = interrupted(board, afterMicros, "restart", "send", "sleep 300");
        for (const output of OUTPUTS)
          assert.deepEqual(chip.light(output), { frames: [DARK, FRAME], faults: [] });
      }
    });

    test(`on the ${board}, after a panic, shows no more than was sent`, () => {
      const chip = interrupted(board, 300, "panic");
      for (const output of OUTPUTS) {
        const shown = chip.light(output).frames.at(-1);
        assert.ok(shown[0] === 255 && shown.every((level, at) => level <= FRAME[at]));
        assert.equal(chip.changesOf(output.pin).at(-1)[0], Number(output.invert), "the pin is idle");
      }
    });
  }

  test("leaves alone a pin that is no longer an output", () => {
    const chip = run("esp32c3", [open("esp32c3", OUTPUTS), "close", "restart"]);
    assert.deepEqual([chip.results("restart"), chip.results("cut")], [["ESP_OK"], []]);
  });
});
