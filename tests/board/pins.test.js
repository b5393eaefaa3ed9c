import assert from "node:assert/strict";
import { test } from "node:test";
import { BOARD_IDS, BOARDS, checkPins } from "../../modules/board/rules";
import { InputError } from "../../modules/text/errors";

const check = (board, ...pins) =>
  checkPins(
    board,
    pins.map((pin) => ({ pin })),
  );
const refused = (board, pins, reason) =>
  assert.throws(
    () => check(board, ...pins),
    (error) => error instanceof InputError && reason.test(error.message),
  );

test("a pin that cannot drive LEDs is refused with the reason and pins that can", () => {
  refused("esp32", [6], /outputs\[0\]\.pin: GPIO 6 is wired to the ESP32's flash.*Use one of 4, 13, 14, 18/);
  refused("esp32", [4, 34], /outputs\[1\]\.pin: GPIO 34 is input-only.*Use one of 13,/);
  refused("esp32s2", [46], /input-only/);
  for (const pin of [24, 40, -1, 1.5]) refused("esp32", [pin], /does not exist/);
  refused("esp32c3", [22], /does not exist/);
  refused("esp32", [4, 13, 4], /outputs\[2\]\.pin: GPIO 4 is used twice, also by outputs\[0\]/);
});

test("a strapping, USB or serial pin works, with a warning", () => {
  assert.match(check("esp32", 12).join(), /^outputs\[0\]\.pin: GPIO 12 is a strapping pin/);
  assert.match(check("esp32", 0).join(), /boot button/);
  assert.match(check("esp32c3", 4, 18).join(), /^outputs\[1\]\.pin: GPIO 18 is a USB data pin/);
  assert.match(check("esp32", 1).join(), /serial port/);
  assert.match(check("esp32", 16).join(), /PSRAM on some/);
});

test("one output too many is refused", () => {
  assert.deepEqual(check("esp32c3", 4, 5), []);
  refused("esp32c3", [4, 5, 6], /3 outputs.*ESP32-C3 has 2 RMT channels/);
  assert.deepEqual(check("esp32s3", 4, 5, 6, 7), []);
  refused("esp32s3", [4, 5, 6, 7, 8], /5 outputs.*has 4 RMT channels/);
  assert.deepEqual(check("esp32", 4, 13, 14, 18, 19, 21, 22, 23), []);
  refused("esp32", [4, 13, 14, 18, 19, 21, 22, 23, 25], /has 8 RMT channels/);
});

test("each board's default pin draws no warning", () => {
  for (const id of BOARD_IDS) assert.deepEqual(check(id, BOARDS[id].defaultPin), []);
});
