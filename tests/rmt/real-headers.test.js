import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { listFiles } from "../../tools/build/files";
import { idfFolder } from "../../tools/esp32/idf";
import { inPackage } from "../../targets/node/package-paths";
import { compileForChip, lacksEspHeaders, RISCV_CHIPS } from "../support/esp-idf";
import { scratch } from "../support/programs";

const SOURCES = [
  ...listFiles("targets/esp32/rmt", /\.c$/),
  ...listFiles("modules/strip", /\.c$/),
  ...listFiles("targets/driver", /neopixel\.c$/),
];
// The driver alone is built with the SDK's flags, and the firmware with its own.
const LEVELS = [["-Os"], ["-O2", "-finline-functions", "-fno-tree-switch-conversion"]];
const IN_RAM = /^\.(iram1|dram1|s?data|s?bss)\b/;

function objdump(flag, object) {
  return execFileSync("riscv64-unknown-elf-objdump", [flag, "--special-syms", object], { encoding: "utf8" });
}

/** Each symbol's section, and whatever the code in IRAM refers to that the object does not put in RAM. */
function inspect(object) {
  const table = [...objdump("-t", object).matchAll(/^[0-9a-f]{8} .{7} (\S+)\t\S+ (.+)$/gm)];
  const sections = new Map(table.map(([, section, name]) => [name, section]));
  const targets = objdump("-r", object)
    .split("RELOCATION RECORDS FOR ")
    .filter((records) => records.startsWith("[.iram1"))
    .flatMap((records) => [...records.matchAll(/^\S+ R_RISCV_\S+ +([^\s*+]+)/gm)].map(([, name]) => name));
  const outside = [...new Set(targets)].filter((name) => !IN_RAM.test(sections.get(name) ?? ""));
  return { sections, outside: outside.sort() };
}

function writeSource(text) {
  const file = join(scratch(), "wrong.c");
  writeFileSync(file, text);
  return file;
}

describe("the RMT binding against ESP-IDF's headers", { skip: lacksEspHeaders() }, () => {
  for (const [chip, level] of Object.keys(RISCV_CHIPS).flatMap((chip) =>
    LEVELS.map((level) => [chip, level]),
  ))
    test(`it compiles for the ${chip} at ${level[0]}, and its interrupt path refers to nothing in flash`, async () => {
      const objects = await compileForChip(chip, SOURCES, {
        moddefs: { MODDEF_NEOPIXEL_ORDER: '"RGB"' },
        extraFlags: level,
      });
      const { sections, outside } = inspect(objects.find((object) => object.endsWith("pw_rmt_interrupt.o")));
      const lane = readFileSync(inPackage("targets/esp32/rmt/pw_rmt_lane.c"), "utf8");
      const callbacks = [...lane.matchAll(/\.(?:callback|on_trans_done) = (\w+)/g)].map(([, name]) => name);
      assert.equal(callbacks.length, 2);
      for (const name of callbacks) assert.match(sections.get(name), /^\.iram1/, name);
      assert.deepEqual(outside, ["esp_timer_get_time", "xQueueGiveFromISR"]);
      // That one is in ROM, or on the ESP32 and the S2 a patch in IRAM.
      const stop = inspect(objects.find((object) => object.endsWith("pw_rmt_stop.o")));
      assert.deepEqual(stop.outside, ["esp_rom_gpio_connect_out_signal"]);
    });

  test("ESP-IDF keeps the two functions that the interrupt calls in IRAM", () => {
    const read = (path) => readFileSync(join(idfFolder(), "components", path), "utf8");
    assert.match(read("freertos/linker.lf"), /queue:xQueueGiveFromISR \(noflash_text\)/);
    assert.match(read("esp_timer/Kconfig"), /config ESP_TIMER_IN_IRAM\n.*\n\s+default y/);
    for (const timer of ["systimer", "lac"]) {
      const source = read(`esp_timer/src/esp_timer_impl_${timer}.c`);
      assert.match(
        source,
        /esp_timer_get_time\(void\) __attribute__\(\(alias\("esp_timer_impl_get_time"\)\)\)/,
      );
      assert.match(source, /ESP_TIMER_IRAM_ATTR esp_timer_impl_get_time\(/);
    }
  });

  test("the check sees a table or a function in flash, and a wrong field", async () => {
    const [object] = await compileForChip("esp32c3", [
      writeSource(`#include "esp_attr.h"
        const int table[4] = {3, 1, 4, 1};
        __attribute__((noinline)) int helper(int at) { return at * at; }
        IRAM_ATTR int refill(int at) { return table[at] + helper(at); }`),
    ]);
    assert.deepEqual(inspect(object).outside, ["helper", "table"]);
    const wrong = writeSource(
      '#include "driver/rmt_tx.h"\nrmt_tx_channel_config_t config = {.flags.invert = 1};',
    );
    await assert.rejects(compileForChip("esp32c3", [wrong]), /no member named 'invert'/);
  });
});
