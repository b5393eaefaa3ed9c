// Compiles the ESP32-C3 firmware with the SDK's own makefile, and links it over the fakes in this folder.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { listFiles } from "../../../tools/build/files";
import { requestFor } from "../../../tools/esp32/firmware";
import { withLock } from "../../../tools/sdk/lock";
import { inPackage } from "../../../targets/node/package-paths";
import { compileForChip, sdkconfigHeader } from "../../support/esp-idf.js";
import { scratch } from "../../support/programs.js";
import { generate, run, SDKCONFIG } from "../builds.js";

const COMPILER = "riscv64-unknown-elf-gcc";
const LWIP_HEADERS = ["dns", "igmp", "inet", "netdb", "raw", "sockets", "tcp", "udp"];
/** The SDK's wrapper of lwIP's raw API, which nothing calls, and the part of the RMT binding that needs tasks. */
const LEFT_OUT = /modLwipSafe|pw_rmt(_lane|_interrupt|_stop)?\.c/;
/** The SDK links these in, and the firmware has no use for them. */
const NEVER_CALLED = ["heap_caps_get_largest_free_block", "modLog_transmit"];
const MEMORY = { __flash: 0x80000000, __flash_size: 0x200000, __ram: 0x80400000, __ram_size: 0x80000 };

/** A folder with sdkconfig.h and lwIP's headers. */
export function writeHeaders() {
  const folder = scratch();
  writeFileSync(join(folder, "sdkconfig.h"), sdkconfigHeader("esp32c3", SDKCONFIG));
  mkdirSync(join(folder, "lwip"));
  for (const name of LWIP_HEADERS)
    writeFileSync(join(folder, "lwip", `${name}.h`), `#include "${inPackage("tests/esp32/chip/lwip.h")}"\n`);
  return folder;
}

async function link(program) {
  const { tmpFolder, make, makefile } = await generate(requestFor({ board: "esp32c3" }));
  const headers = writeHeaders();
  const lib = /^LIB_DIR = (.*)/m.exec(makefile)[1];
  mkdirSync(lib, { recursive: true });
  const objects = ["xsPlatform", "xsHost", "xsHosts", "mc.xs", "mc.resources"]
    .map((name) => `$(TMP_DIR)/${name}.c.o`)
    .concat(makefile.match(/(?<=^\t)\$\((TMP|LIB)_DIR\)\/\S+\.c\.o/gm))
    .map((object) => object.replace("$(TMP_DIR)", tmpFolder).replace("$(LIB_DIR)", lib))
    .filter((object) => !LEFT_OUT.test(object));
  const target = ["--specs=picolibc.specs", "-mabi=ilp32", "-misa-spec=2.2"];
  // -gtoggle undoes the makefile's -g, which only costs time.
  await make(`CC=${COMPILER} ${target.join(" ")} -gtoggle -I${headers}`, ...objects);

  const fakes = await compileForChip("esp32c3", listFiles("tests/esp32/chip", /\.c$/), {
    sdkconfig: SDKCONFIG,
    extraFlags: ["-Wno-unused-parameter", "-isystem", headers],
  });
  const stackBytes = Number(/^CREATION = .*,(\d+)\s*$/m.exec(makefile)[1]);
  const symbols = Object.entries({ ...MEMORY, __stack_size: stackBytes }).concat(
    NEVER_CALLED.map((name) => [name, "never_called"]),
  );
  await run(COMPILER, [
    ...[...target, "-march=rv32imac", "--oslib=semihost", "--crt0=semihost"],
    `-Wl,-Map=${program}.map`,
    "-Wl,--wrap=malloc,--wrap=realloc,--wrap=free,--wrap=fxRunID,--wrap=pw_color_convert",
    ...symbols.map(([symbol, value]) => `-Wl,--defsym=${symbol}=${value}`),
    ...[...objects, ...fakes, "-lm", "-o", program],
  ]);
  const [text, data] = (await run("riscv64-unknown-elf-size", [program])).stdout.match(/\d+/g).map(Number);
  return { program, stackBytes, flashBytes: text + data };
}

/** It is built once for a run of the tests. Its linker's map lies beside it. */
export function buildImage() {
  const folder = process.env.PIXELWIRE_TEST_FOLDER ?? scratch();
  const record = join(folder, "firmware.json");
  return withLock(join(folder, "firmware.lock"), async () => {
    if (!existsSync(record)) writeFileSync(record, JSON.stringify(await link(join(folder, "firmware"))));
    return JSON.parse(readFileSync(record, "utf8"));
  });
}
