// Compiles our ESP32 C against ESP-IDF's and the SDK's real headers, with Debian's RISC-V compiler.
import { execFile } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { promisify } from "node:util";
import { idfFolder, idfLack } from "../../tools/esp32/idf";
import { packageRoot } from "../../targets/node/package-paths";
import { findSdk, sdkLack } from "../../tools/sdk/sdk";
import { missing, scratch } from "./programs";

const COMPILER = "riscv64-unknown-elf-gcc";

/** The chips that this compiler can build for, with the SDK's number for each. */
export const RISCV_CHIPS = { esp32c3: 4, esp32c6: 5 };

/** For a test's `skip` option. */
export function lacksEspHeaders() {
  return idfLack() ?? sdkLack() ?? missing(COMPILER, "riscv64-unknown-elf-objdump");
}

/** What the headers need of the sdkconfig.h that ESP-IDF's build would write. */
const SDKCONFIG = {
  IDF_TARGET_ARCH_RISCV: 1,
  FREERTOS_HZ: 1000,
  FREERTOS_UNICORE: 1,
  FREERTOS_NUMBER_OF_CORES: 1,
  FREERTOS_MAX_TASK_NAME_LEN: 16,
  FREERTOS_IDLE_TASK_STACKSIZE: 1536,
  FREERTOS_ISR_STACKSIZE: 2100,
  FREERTOS_TASK_NOTIFICATION_ARRAY_ENTRIES: 1,
  FREERTOS_THREAD_LOCAL_STORAGE_POINTERS: 1,
  FREERTOS_QUEUE_REGISTRY_SIZE: 0,
  LOG_VERSION: 1,
  LOG_DEFAULT_LEVEL: 0,
  LOG_MAXIMUM_LEVEL: 0,
  BOOTLOADER_LOG_LEVEL: 0,
  LIBC_PICOLIBC: 1,
  MMU_PAGE_SIZE: 0x10000,
  SOC_RTC_FAST_MEM_SUPPORTED: 1,
  RMT_ENCODER_FUNC_IN_IRAM: 1,
  RMT_TX_ISR_CACHE_SAFE: 1,
};

/** The folders that mcconfig's makefile searches, so that a header which it cannot find fails here too. */
function includeFolders(sdk, chip) {
  const makefile = readFileSync(join(sdk, "tools", "mcconfig", "make.esp32.mk"), "utf8");
  const lists = makefile.slice(makefile.search(/^DRIVER_DIRS =/m), makefile.search(/^XS_OBJ =/m));
  const inIdf = [...lists.matchAll(/\$\(IDF_PATH\)(\S+)/g)].map(([, path]) =>
    join(idfFolder(), path.replace(/\$\(ESP32_(BT_)?SUBCLASS\)/g, chip).replaceAll("$(ESP_ARCH)", "riscv")),
  );
  const inSdk = ["xs/includes", "xs/sources", "xs/platforms/esp", "xs/platforms/mc", "modules/base/timer"];
  return [...inIdf, ...inSdk.map((path) => join(sdk, path))].filter((folder) => existsSync(folder));
}

function defines(entries) {
  return entries.map(([name, value]) => `#define ${name} ${value}\n`).join("");
}

/** The text of sdkconfig.h. `sdkconfig` adds options, without their CONFIG_. */
export function sdkconfigHeader(chip, sdkconfig = {}) {
  const target = { IDF_TARGET: `"${chip}"`, [`IDF_TARGET_${chip.toUpperCase()}`]: 1 };
  const options = Object.entries({ ...SDKCONFIG, ...target, ...sdkconfig });
  return defines(options.map(([name, value]) => [`CONFIG_${name}`, value]));
}

/**
 * Resolves to the paths of the object files. `files` are named from the package's root. `moddefs` is
 * what a manifest would put in mc.defines.h.
 */
export async function compileForChip(chip, files, { sdkconfig = {}, moddefs = {}, extraFlags = [] } = {}) {
  const folder = scratch();
  const sources = files.map((file) => resolve(packageRoot, file));
  const keys = new Set(sources.flatMap((file) => readFileSync(file, "utf8").match(/\bxsID_\w+/g) ?? []));
  writeFileSync(join(folder, "sdkconfig.h"), sdkconfigHeader(chip, sdkconfig));
  writeFileSync(join(folder, "mc.xs.h"), defines([...keys].map((key, index) => [key, index + 1])));
  writeFileSync(join(folder, "mc.defines.h"), defines(Object.entries(moddefs)));

  const flags = [
    // As make.esp32.mk has them, but with warnings about our own code as errors.
    ...[
      "-c",
      "-Os",
      "-std=gnu17",
      "-fno-inline-functions",
      "-fno-jump-tables",
      "-ffunction-sections",
      "-fdata-sections",
    ],
    ...[
      "-D__ets__",
      `-DESP32=${RISCV_CHIPS[chip]}`,
      "-DESP_PLATFORM",
      "-DBOOTLOADER_BUILD=1",
      "-DWITH_POSIX",
      "-DHAVE_CONFIG_H",
    ],
    ...[
      "--specs=picolibc.specs",
      "-march=rv32imc_zicsr_zifencei",
      "-mabi=ilp32",
      "-Wall",
      "-Wextra",
      "-Werror",
    ],
    ...[folder, ...includeFolders(findSdk(), chip)].flatMap((path) => ["-isystem", path]),
  ];
  await promisify(execFile)(COMPILER, [...flags, ...extraFlags, ...sources], { cwd: folder });
  return sources.map((file) => join(folder, basename(file).replace(/\.c$/, ".o")));
}
