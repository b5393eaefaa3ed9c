import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { BOARD_IDS } from "../../modules/board/rules";
import { CHIPS } from "../../modules/chips/catalog";
import { readOutput } from "../../modules/strip/output";
import { missing } from "../support/programs";
import { seeded } from "../support/random";
import { draw, FLOATING, open, run } from "./fake-chip";

const skip = missing("cc") || (process.platform !== "linux" && "the fake chip needs Linux's linker");
const PINS = [0, 1, 2, 3, 4, 5, 18, 19];
const MOST_OUTPUTS = { esp32: 8, esp32s2: 4, esp32s3: 4, esp32c3: 2, esp32c6: 2 };
const random = seeded(3);

// In RGB order the bytes drawn are the colours shown.
const output = (settings) =>
  readOutput({ pin: 4, chip: "ws2812b", pixels: 32, order: "RGB", ...settings }, "output");
const outputs = (count, settings) => PINS.slice(0, count).map((pin) => output({ pin, ...settings }));
const colors = ({ pixels }) => random.bytes(pixels * 3);
const firstLit = (pixels) => Uint8Array.from({ length: pixels * 3 }, (_, at) => (at < 3 ? 255 : 0));

describe("the RMT binding's frames", { skip }, () => {
  for (const board of BOARD_IDS)
    test(`every channel of the ${board} lights its own chip, frame after frame, with no pause`, () => {
      const all = outputs(MOST_OUTPUTS[board]).map(({ pin }) =>
        output({
          pin,
          chip: random.pick(CHIPS.filter(({ channels }) => channels === 3)).id,
          pixels: random.integer(1, 90),
          invert: pin === 1,
        }),
      );
      const frames = [1, 2, 3].map(() => all.map(colors));
      const sends = frames.flatMap((frame) => [...frame.map((bytes, index) => draw(index, bytes)), "frame"]);
      const chip = run(board, [open(board, all), ...sends, "count-late", "close"]);
      assert.equal(chip.late, 0);
      all.forEach((each, index) => {
        for (const latchMicros of [undefined, 6])
          assert.deepEqual(chip.light(each, latchMicros), {
            frames: frames.map((frame) => frame[index]),
            faults: [],
          });
      });
    });

  test("a frame of any length, with a gap of any length, ends cleanly", () => {
    const cases = [1, 2, 3, 4, 5, 6, 8].flatMap((pixels) =>
      [0, 1700, 13_000].map((resetMicros) => output({ pixels, resetMicros })),
    );
    for (const each of cases) {
      const bytes = colors(each);
      const chip = run("esp32c3", [
        open("esp32c3", [each], false),
        draw(0, bytes),
        "frame",
        "count-late",
        "close",
      ]);
      assert.deepEqual({ ...chip.light(each), late: chip.late }, { frames: [bytes], faults: [], late: 0 });
      assert.ok(chip.times("sent")[0] - chip.times("send")[0] > each.resetMicros * 1000);
    }
  });

  test("sending returns at once, and the next frame can be drawn while this one is on the wire", () => {
    const strip = output({ pixels: 300 });
    const [first, second] = [colors(strip), colors(strip)];
    const chip = run("esp32", [
      open("esp32", [strip]),
      draw(0, first),
      "send",
      draw(0, second),
      "sleep 10000",
      "frame",
      "close",
    ]);
    assert.ok(chip.times("send")[0] - chip.times("open")[0] < 20_000);
    assert.deepEqual(chip.light(strip).frames, [first, second]);
  });

  test("it says without waiting whether a frame or its gap is still on the wire", () => {
    // 300 pixels at 800 kHz take 9 ms.
    const strip = output({ pixels: 300, resetMicros: 3000 });
    const [first, second] = [colors(strip), colors(strip)];
    const asks = ["ask-sending", "sleep 10000", "ask-sending", "sleep 4000", "ask-sending", "ask-sending"];
    const steps = [
      "ask-sending",
      draw(0, first),
      "send-quietly",
      ...asks,
      draw(0, second),
      "send-quietly",
      "close",
    ];
    const chip = run("esp32c3", [open("esp32c3", [strip]), ...steps]);
    assert.deepEqual(chip.sending, [0, 1, 1, 0, 0]);
    assert.deepEqual(chip.light(strip), { frames: [first, second], faults: [] });
  });

  test("frames sent with no report queue behind one another, each with its gap", () => {
    const strip = output({ chip: "ws2812b-v5" });
    const frames = [1, 2, 3].map(() => colors(strip));
    const chip = run("esp32c6", [
      open("esp32c6", [strip]),
      ...frames.flatMap((bytes) => [draw(0, bytes), "send-quietly"]),
      "close",
    ]);
    assert.deepEqual(chip.light(strip), { frames, faults: [] });
    assert.deepEqual(chip.results("sent"), []);
  });

  test("outputs start at the same instant on every chip that has a sync manager", () => {
    for (const board of BOARD_IDS) {
      const chip = run(board, [open(board, outputs(2)), "frame", "close"]);
      const [first, second] = PINS.slice(0, 2).map((pin) => chip.changesOf(pin)[1][1]);
      assert.equal(first === second, board !== "esp32", board);
    }
  });
});

describe("the RMT binding's channels", { skip }, () => {
  const SYMBOLS = {
    esp32: [[512], [256, 256], [128, 192, 192], [128, 128, 128, 128], [64, 64, 128, 128, 128]],
    esp32s2: [[256], [128, 128], [64, 64, 128], [64, 64, 64, 64]],
    esp32s3: [[1024], [144, 1024], [48, 96, 1024], [48, 48, 48, 1024]],
    esp32c3: [[192], [48, 144]],
    esp32c6: [[192], [48, 144]],
  };
  for (const [board, shares] of Object.entries(SYMBOLS))
    test(`the ${board} shares all its memory, with the interrupt on its last core at priority 3`, () => {
      const chip = run(
        board,
        shares.flatMap(({ length }) => [open(board, outputs(length)), "close"]),
      );
      const core = board === "esp32" || board === "esp32s3" ? 1 : 0;
      assert.deepEqual(
        chip.channels.map(({ symbols, dma, core, priority }) => ({ symbols, dma, core, priority })),
        shares.flat().map((symbols) => ({ symbols, dma: Number(symbols === 1024), core, priority: 3 })),
      );
    });

  test("the longest output gets the DMA", () => {
    const all = [10, 500, 20].map((pixels, index) => output({ pin: PINS[index], pixels }));
    const { channels } = run("esp32s3", [open("esp32s3", all), "close"]);
    assert.deepEqual(
      channels.filter(({ dma }) => dma).map(({ pin }) => pin),
      [PINS[1]],
    );
  });

  test("strips opened one by one fill every channel, and one more is refused", () => {
    for (const [board, most] of Object.entries(MOST_OUTPUTS)) {
      const opens = [...PINS.slice(0, most), 21].map((pin) => open(board, [output({ pin })], false));
      const chip = run(board, [...opens, ...Array(most).fill("close")]);
      assert.deepEqual(chip.results("open"), [...Array(most).fill("ESP_OK"), "ESP_ERR_NOT_FOUND"]);
    }
  });

  test("three outputs on a C3 and five on an S3 are refused, as is an input-only pin", () => {
    const refusal = (board, all) => run(board, [open(board, all)]).results("open");
    assert.deepEqual(refusal("esp32c3", outputs(3)), ["ESP_ERR_NOT_FOUND"]);
    assert.deepEqual(refusal("esp32s3", outputs(5)), ["ESP_ERR_NOT_FOUND"]);
    assert.deepEqual(refusal("esp32", [output(), output({ pin: 34 })]), ["ESP_ERR_INVALID_ARG"]);
  });

  test("it makes do with what other code has left, at that code's priority", () => {
    const bytes = colors(output());
    const chip = run("esp32c3", [
      "foreign-channel",
      open("esp32c3", [output()]),
      draw(0, bytes),
      "frame",
      "close",
    ]);
    assert.deepEqual(chip.channels[1], { pin: 4, symbols: 144, dma: 0, core: 0, priority: 1 });
    assert.deepEqual(chip.light(output()).frames, [bytes]);
  });
});

describe("the RMT binding under interference", { skip }, () => {
  function interfere(board, strip, bytes, ...commands) {
    const chip = run(board, [
      open(board, [strip], false),
      draw(0, bytes),
      ...commands,
      "frame",
      "count-late",
      "close",
    ]);
    return { late: chip.late, reports: chip.results("sent").length, ...chip.light(strip) };
  }

  test("a refill 150 µs late is counted, and the frame is sent again", () => {
    for (const board of ["esp32", "esp32c3"]) {
      const { late, frames, reports } = interfere(board, output(), firstLit(32), "block-interrupts 30 170 0");
      assert.deepEqual({ late, reports, sent: frames.length }, { late: 1, reports: 1, sent: 2 });
      assert.notDeepEqual(frames[0], firstLit(32), "the stale symbols light another pixel");
      assert.deepEqual(frames[1], firstLit(32));
    }
  });

  test("a spoiled frame stops early, so the far pixels never show its garbage", () => {
    const white = new Uint8Array(300).fill(255);
    const { frames } = interfere("esp32", output({ pixels: 100 }), white, "block-interrupts 100 150 0");
    assert.deepEqual(frames[0].slice(60), new Uint8Array(240));
  });

  test("wherever a delay falls, the chips end up right, and one well inside the deadline is not counted", () => {
    for (let round = 0; round < 60; round++) {
      // 0s and 1s differ in length on this chip, so the deadline depends on the colours.
      const strip = output({ chip: "ws2812b-v5", pixels: 12, timing: random.pick(["standard", "fast"]) });
      const bytes = colors(strip);
      const micros = random.pick([random.integer(1, 18), random.integer(19, 40), random.integer(41, 400)]);
      const delay = `block-interrupts ${random.integer(0, 350)} ${micros} 0`;
      const { late, frames } = interfere("esp32c3", strip, bytes, delay);
      assert.deepEqual(frames.at(-1), bytes, delay);
      assert.equal(frames.length, late + 1, delay);
      if (micros <= 18) assert.equal(late, 0, delay);
    }
  });

  test("a long frame of unequal bits does not drift into a false alarm, nor does the clock's wrap", () => {
    const strip = output({ chip: "ws2812b-v5", pixels: 1024 });
    const wrapMicros = Math.floor(2 ** 32 / 40);
    for (const bytes of [new Uint8Array(3072), colors(strip)]) {
      const { late, frames } = interfere("esp32c3", strip, bytes, `uptime ${wrapMicros - 15_000}`);
      assert.deepEqual({ late, frames }, { late: 0, frames: [bytes] });
    }
  });

  test("DMA rides out 150 µs, and a longer stall is counted and mended", () => {
    const strip = output({ pixels: 200 });
    const bytes = colors(strip);
    assert.deepEqual(interfere("esp32s3", strip, bytes, "block-interrupts 600 150 0").frames, [bytes]);
    const { late, frames } = interfere("esp32s3", strip, bytes, "block-interrupts 600 900 0");
    assert.deepEqual([late, frames.at(-1)], [1, bytes]);
  });

  test("steady interference costs three attempts, the last of them whole, and then the show goes on", () => {
    const white = new Uint8Array(300).fill(255);
    const { late, frames, reports } = interfere(
      "esp32c3",
      output({ pixels: 100 }),
      white,
      "block-interrupts 50 100 500",
    );
    assert.deepEqual({ late, reports, last: frames.at(-1) }, { late: 3, reports: 1, last: white });
  });

  test("a flash write during an 833-pixel frame leaves it whole, thanks to the cache-safe interrupt", () => {
    const strip = output({ pixels: 833 });
    const bytes = colors(strip);
    const write = "write-flash 5000 400000";
    assert.deepEqual(interfere("esp32", strip, bytes, write), {
      late: 0,
      reports: 1,
      frames: [bytes],
      faults: [],
    });
    const unsafe = interfere("esp32", strip, bytes, "not-cache-safe", "write-flash 5000 8000");
    assert.deepEqual([unsafe.late, unsafe.frames.at(-1)], [1, bytes]);
  });
});

describe("the RMT binding's errors and closing", { skip }, () => {
  test("closing waits for the frame and leaves the pin driven at its idle level", () => {
    for (const invert of [false, true]) {
      const strip = output({ invert, pixels: 200 });
      const bytes = colors(strip);
      const chip = run("esp32", [open("esp32", [strip]), draw(0, bytes), "send", "close"]);
      assert.deepEqual(chip.light(strip), { frames: [bytes], faults: [] });
      const levels = chip.changesOf(4).map(([level]) => level);
      assert.deepEqual([levels[0], ...levels.slice(-3)], [+invert, +invert, FLOATING, +invert]);
    }
  });

  test("closing does not wait for a report that is held up, and the pins can be opened again at once", () => {
    const opening = open("esp32c3", outputs(2));
    const chip = run("esp32c3", ["slow-reports 900000", opening, "send", "close", opening, "close"]);
    assert.deepEqual(chip.results("open"), ["ESP_OK", "ESP_OK"]);
    assert.ok(chip.times("close")[1] < 100e6);
  });

  test("whichever call of ESP-IDF's fails, the result is an error or a right frame, and nothing leaks", () => {
    const all = outputs(2, { pixels: 4 });
    const bytes = colors(all[0]);
    const seen = new Set();
    for (let call = 1; ; call++) {
      const chip = run("esp32s3", [
        `fail-call ${call}`,
        open("esp32s3", all),
        draw(1, bytes),
        "frame",
        "close",
      ]);
      if (chip.callsToFailure > 0) break;
      const [result] = chip.results("open");
      seen.add(result);
      if (result === "ESP_OK") assert.deepEqual(chip.light(all[1]).frames.at(-1), bytes);
    }
    assert.deepEqual([...seen].sort(), [
      "ESP_ERR_INVALID_ARG",
      "ESP_ERR_INVALID_STATE",
      "ESP_ERR_NO_MEM",
      "ESP_OK",
    ]);
  });

  test("a channel that stays stuck is an error from the next send, and the one after that works", () => {
    const bytes = colors(output());
    const chip = run("esp32c3", [
      open("esp32c3", [output()]),
      "stick 3",
      "frame",
      draw(0, bytes),
      "frame",
      "frame",
      "close",
    ]);
    assert.deepEqual(chip.results("send"), ["ESP_OK", "ESP_ERR_TIMEOUT", "ESP_OK"]);
    assert.deepEqual(chip.light(output()).frames, [bytes]);
  });
});
