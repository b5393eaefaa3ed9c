// Each board's sdkconfig as mcconfig merges it and ESP-IDF's own Kconfig files resolve it, held to what our code assumes.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, test } from "node:test";
import { BOARD_IDS, BOARDS } from "../../modules/board/rules";
import { inPackage } from "../../targets/node/package-paths";
import { requestFor } from "../../tools/esp32/firmware";
import { idfFolder, idfLack } from "../../tools/esp32/idf";
import { applySettings } from "../../tools/esp32/settings";
import { sdkLack } from "../../tools/sdk/sdk";
import { scratch } from "../support/programs.js";
import { generate, run, settingsOf } from "./builds.js";

const python = ["python3", "/usr/bin/python3"].find(
  (each) => spawnSync(each, ["-c", "import kconfiglib"]).status === 0,
);
const skip = sdkLack() ?? idfLack() ?? (!python && "Python's kconfiglib is not installed");
const { version } = JSON.parse(readFileSync(inPackage("package.json"), "utf8"));

/** What we neither set nor take from the SDK, and rely on all the same. */
const RELIED_ON = {
  ESP_CONSOLE_UART: "y",
  ESP_CONSOLE_UART_NUM: "0",
  ESP_CONSOLE_UART_BAUDRATE: "115200",
  ESP_BROWNOUT_DET: "y",
  SOC_RTC_FAST_MEM_SUPPORTED: "y",
  ESP_WIFI_SOFTAP_SUPPORT: "y",
  ESP_TIMER_IN_IRAM: "y",
  RMT_ENCODER_FUNC_IN_IRAM: "y",
  RMT_TX_ISR_HANDLER_IN_IRAM: "y",
  LWIP_DHCPS: "y",
  LWIP_SO_REUSE: "y",
  // A fragment, or a segment out of order, would hold one of the radio's buffers for long.
  LWIP_IP4_REASSEMBLY: "n",
  LWIP_TCP_OOSEQ_MAX_PBUFS: "4",
  PM_ENABLE: "n",
  BT_ENABLED: "n",
  SPIRAM: "n",
  SECURE_BOOT: "n",
  PARTITION_TABLE_OFFSET: "0x8000",
  ESPTOOLPY_FLASHMODE: "dio",
  ESPTOOLPY_FLASHSIZE: "4MB",
  APP_PROJECT_VER: version,
};

/** The SDK's settings that stay, each read and found right. One that it adds later must be read too. */
const INHERITED = [
  // Relied on: the tick, our table, the size of the image, a silent serial port for Improv, and the benchmark's clock.
  /^(FREERTOS_HZ=1000|PARTITION_TABLE_CUSTOM=y|ESPTOOLPY_FLASHSIZE_4MB=y|LOG_DEFAULT_LEVEL_NONE=y|LIBC_NEWLIB=y)$/,
  /^(COMPILER_OPTIMIZATION_(SIZE|ASSERTIONS_SILENT)=y|ESP_DEFAULT_CPU_FREQ_MHZ_240=y|ESPTOOLPY_FLASHFREQ_80M=y)$/,
  // Enough for us.
  /^(ESP_MAIN_TASK_STACK_SIZE=4096|FREERTOS_ISR_STACKSIZE=2100|ESP_WIFI_STATIC_RX_BUFFER_NUM=[56])$/,
  /^(LWIP_MAX_LISTENING_TCP=4|LWIP_TCP_SYNMAXRTX=6|LWIP_DHCP_DOES_ARP_CHECK=y|FREERTOS_USE_TRACE_FACILITY=y)$/,
  /^(APP_RETRIEVE_LEN_ELF_SHA=16|ESP_PERIPH_CTRL_FUNC_IN_IRAM=y|SPI_FLASH_SUPPORT_\w+_CHIP=y)$/,
  // About what the firmware does not have: Bluetooth, sleep, PSRAM, IPv6, FAT, threads, an HTTP client, a debugger.
  /^(BT_|ESP_SLEEP_|SPIRAM_|LWIP_IPV6_|FATFS_|PTHREAD_|ESP_HTTP_CLIENT_|ESP_DEBUG_STUBS_|ESP_WIFI_ENABLE_WIFI_RX_MU_)/,
];

/** Estimates in KB of the RAM left after the start: the C3's and S2's from their linked images, the others' from their RAM's size. */
const LEAST_FREE_KILOBYTES = { esp32: 110, esp32s2: 47, esp32s3: 140, esp32c3: 115, esp32c6: 180 };

for (const board of BOARD_IDS)
  describe(`the ${board}'s settings`, { skip }, () => {
    let ours, merged, resolved;
    before(async () => {
      const edit = async (files) => {
        applySettings(files, { board });
        ours = settingsOf(String(files.get("targets/esp32/sdkconfig.defaults")));
      };
      const { tmpFolder } = await generate({ ...requestFor({ board }), edit });
      const file = join(tmpFolder, `xsProj-${board}`, "sdkconfig.mc");
      merged = settingsOf(readFileSync(file, "utf8"));
      const { stdout } = await run(python, [
        inPackage("tests/esp32/kconfig.py"),
        idfFolder(),
        board,
        file,
        scratch(),
      ]);
      resolved = JSON.parse(stdout);
    });

    test("each of ours takes effect, where the chip has it", () => {
      const absent = /^(ESP32_DISABLE_BASIC_ROM_CONSOLE|XTAL_FREQ_AUTO|GDMA_CTRL_FUNC_IN_IRAM)$/;
      for (const [name, value] of Object.entries(ours)) {
        if (absent.test(name) && (resolved[name] ?? "n") === "n") continue;
        assert.equal(resolved[name], value.replaceAll('"', ""), name);
      }
      if (board === "esp32s3") assert.equal(resolved.GDMA_CTRL_FUNC_IN_IRAM, "y");
      for (const [name, value] of Object.entries(RELIED_ON)) assert.equal(resolved[name] ?? "n", value, name);
      assert.equal(Number(resolved.ESP_DEFAULT_CPU_FREQ_MHZ), BOARDS[board].megahertz);
    });

    test("the console is on UART 0, and also on the chip's own USB port", () => {
      assert.equal(resolved.ESP_CONSOLE_NONE, "n");
      assert.equal(
        resolved.ESP_CONSOLE_SECONDARY_USB_SERIAL_JTAG,
        resolved.SOC_USB_SERIAL_JTAG_SUPPORTED ?? "n",
      );
    });

    test("nothing is inherited from the SDK unread", () => {
      const inherited = Object.entries(merged).filter(([name]) => !(name in ours));
      assert.deepEqual(
        inherited.map((each) => each.join("=")).filter((line) => !INHERITED.some((each) => each.test(line))),
        [],
      );
    });

    test("a stream cannot hold all of the radio's buffers, and RAM has room for them", () => {
      const [buffers, queued, window] = [
        "ESP_WIFI_DYNAMIC_RX_BUFFER_NUM",
        "LWIP_UDP_RECVMBOX_SIZE",
        "ESP_WIFI_RX_BA_WIN",
      ].map((name) => Number(resolved[name]));
      const oneRequest = resolved.LWIP_TCP_WND_DEFAULT / resolved.LWIP_TCP_MSS;
      assert.ok(buffers - queued >= oneRequest && buffers >= window);
      assert.ok(window <= 2 * resolved.ESP_WIFI_STATIC_RX_BUFFER_NUM, "or ESP-IDF refuses to compile");
      const leftForPixels = (LEAST_FREE_KILOBYTES[board] - 16) * 1024 - buffers * 1600;
      assert.ok(leftForPixels / 12 >= (board === "esp32s2" ? 1024 : 4096), `${leftForPixels} bytes`);
    });

    test("the kernel and the heap are in IRAM, but on the S2", () => {
      const places = [resolved.FREERTOS_IN_IRAM, resolved.HEAP_PLACE_FUNCTION_INTO_FLASH];
      assert.deepEqual(places, board === "esp32s2" ? ["n", "y"] : ["y", "n"]);
    });
  });
