// Each fact in the rules and the partition table, beside ESP-IDF's own source.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { BOARD_IDS, BOARDS, outputPins, LARGE_SLOT_BYTES } from "../../modules/board/rules";
import { idfFolder, idfLack } from "../../tools/esp32/idf";
import { inPackage } from "../../targets/node/package-paths";
import { installerOf } from "../support/installer.js";
import { missing, scratch } from "../support/programs.js";

const read = (...path) => readFileSync(join(idfFolder(), ...path), "utf8");
const defined = (text, name) => new RegExp(`#define\\s+${name}\\s+(.*)`).exec(text)?.[1];
const number = (text, name) => Number(/\d+/.exec(defined(text, name) ?? "0")[0]);
const numbers = (text, pattern) =>
  [...text.matchAll(pattern)].map(([, each]) => Number(each)).sort((a, b) => a - b);

describe("the boards beside ESP-IDF", { skip: idfLack() }, () => {
  for (const id of BOARD_IDS)
    test(id, () => {
      const { pins, ...rules } = BOARDS[id];
      const caps = read("components/soc", id, "include/soc/soc_caps.h");
      assert.equal(pins.count, number(caps, "SOC_GPIO_PIN_COUNT"));
      assert.deepEqual(pins.absent, numbers(defined(caps, "SOC_GPIO_VALID_GPIO_MASK"), /BIT(\d+)/g));
      assert.deepEqual(
        pins.inputOnly,
        numbers(defined(caps, "SOC_GPIO_VALID_OUTPUT_GPIO_MASK"), /BIT(\d+)/g),
      );
      assert.equal(rules.fpu, number(caps, "SOC_CPU_HAS_FPU") === 1);
      assert.equal(rules.dma, number(caps, "SOC_RMT_SUPPORT_DMA") === 1);
      assert.equal(rules.blockWords, number(caps, "SOC_RMT_MEM_WORDS_PER_CHANNEL"));

      const rmt = read("components/esp_hal_rmt", id, "include/hal/rmt_ll.h");
      assert.equal(rules.channels, number(rmt, "RMT_LL_TX_CANDIDATES_PER_INST"));
      assert.equal(rules.blocks, number(rmt, "RMT_LL_CHANS_PER_INST"));

      const spi = read("components/esp_hal_gpspi", id, "include/soc/spi_pins.h");
      const flash = numbers(spi, /MSPI_IOMUX_PIN_NUM_(?:CS\d|CLK|MISO|MOSI|HD|WP)\s+(\d+)/g);
      assert.ok(flash.length >= 6);
      assert.deepEqual(
        outputPins(id).filter((pin) => flash.includes(pin)),
        [],
      );
      const uart = read("components/soc", id, "include/soc/uart_pins.h");
      assert.deepEqual(pins.serial, numbers(uart, /\bU0[RT]XD_GPIO_NUM\s+\(?(\d+)/g));
      const [strapping] = /- Strapping pin: .*? are strapping/.exec(
        read("docs/en/api-reference/peripherals/gpio", `${id}.inc`),
      );
      assert.deepEqual(pins.strapping, numbers(strapping, /GPIO(\d+)/g));

      const format = read("components/bootloader_support/include/esp_app_format.h");
      assert.equal(rules.imageChipId, Number(new RegExp(`ESP_CHIP_ID_${id} *= (\\w+)`, "i").exec(format)[1]));
      const speeds = read("components/esp_system/port/soc", id, "Kconfig.cpu");
      assert.equal(rules.megahertz, numbers(speeds, /config ESP_DEFAULT_CPU_FREQ_MHZ_(\d+)/g).at(-1));
    });

  test(
    "its own tool accepts the partition table, which has the sizes in the rules",
    { skip: missing("python3") },
    () => {
      const tool = join(idfFolder(), "components/partition_table/gen_esp32part.py");
      function readTable(file, flashSize) {
        const table = join(scratch(), "table.bin");
        execFileSync("python3", [
          tool,
          "--quiet",
          "--flash-size",
          flashSize,
          inPackage("targets/esp32", file),
          table,
        ]);
        const bytes = readFileSync(table);
        const found = {};
        for (let at = 0; bytes.readUInt16LE(at) === 0x50aa; at += 32) {
          const name = bytes.toString("latin1", at + 12, at + 28).replaceAll("\0", "");
          found[name] = { offset: bytes.readUInt32LE(at + 4), size: bytes.readUInt32LE(at + 8) };
        }
        return found;
      }
      const [entries, large] = [readTable("partitions.csv", "4MB"), readTable("partitions-8mb.csv", "8MB")];
      assert.deepEqual(entries.nvs, { offset: 0x9000, size: 0x5000 }, "what `flash` blanks");
      for (const { slotBytes, storageBytes } of Object.values(BOARDS))
        assert.deepEqual(
          [entries.ota_0.size, entries.ota_1.size, entries.storage.size],
          [slotBytes, slotBytes, storageBytes],
        );
      assert.deepEqual(
        [large.nvs, large.storage, large.ota_0.size, large.ota_1.size],
        [entries.nvs, entries.storage, LARGE_SLOT_BYTES, LARGE_SLOT_BYTES],
      );
      assert.ok(entries.storage.size >= 256 * 1024);

      const bootloaders = read("components/bootloader/Kconfig.projbuild").split(
        "config BOOTLOADER_OFFSET_IN_FLASH",
      )[1];
      const [, chipsAt0x1000] = /default 0x1000 if (.*)/.exec(bootloaders);
      for (const board of Object.keys(BOARDS))
        for (const [table, name, hasLargeFlash] of [
          [entries, "manifest.json"],
          [large, "manifest-8mb.json", true],
        ]) {
          const folder = installerOf([{ board, hasLargeFlash }]);
          const [{ parts }] = JSON.parse(readFileSync(join(folder, name), "utf8")).builds;
          assert.deepEqual(
            parts.map(({ offset, path }) => [offset, readFileSync(join(folder, path), "latin1")]),
            [
              [
                chipsAt0x1000.split(" || ").includes(`IDF_TARGET_${board.toUpperCase()}`) ? 0x1000 : 0,
                `${board} bootloader/bootloader.bin`,
              ],
              [0x8000, `${board} partition_table/partition-table.bin`],
              [table.nvs.offset, "\xff".repeat(table.nvs.size)],
              [table.otadata.offset, `${board} ota_data_initial.bin`],
              [table.ota_0.offset, `${board} xs_esp32.bin`],
            ],
          );
        }
    },
  );
});
