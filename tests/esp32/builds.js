// As much of a board's build as runs without Espressif's toolchain, through the makefile that mcconfig writes.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { idfFolder } from "../../tools/esp32/idf";
import { inPackage } from "../../targets/node/package-paths";
import { mcconfig } from "../../tools/sdk/mcconfig";
import { scratch } from "../support/programs.js";

export const run = promisify(execFile);

export const settingsOf = (text) =>
  Object.fromEntries(
    [...text.matchAll(/^CONFIG_(\w+)=(.*)$/gm)].map(([, name, value]) => [name, value || "n"]),
  );
export const OUR_SETTINGS = settingsOf(readFileSync(inPackage("targets/esp32/sdkconfig.defaults"), "utf8"));

/** What WIFI_INIT_CONFIG_DEFAULT and the drivers' headers read, besides our own settings. */
export const SDKCONFIG = {
  ...Object.fromEntries(Object.entries(OUR_SETTINGS).filter(([, value]) => /^\d+$/.test(value))),
  ESP_TASK_WDT_EN: 1,
  ESP_WIFI_ENABLED: 1,
  ESP_WIFI_SOFTAP_SUPPORT: 1,
  ESP_WIFI_STATIC_RX_BUFFER_NUM: 5,
  ESP_WIFI_TX_BUFFER_TYPE: 1,
  ESP_WIFI_DYNAMIC_RX_MGMT_BUF: 0,
  ESP_WIFI_ESPNOW_MAX_ENCRYPT_NUM: 7,
  FREERTOS_USE_TRACE_FACILITY: 1,
  LWIP_IPV4: 1,
};

// Objects from our compiler must never get into a real build.
process.env.XDG_CACHE_HOME = scratch();

export async function generate(request) {
  const { tmpFolder, env } = await mcconfig({ ...request, env: { IDF_PATH: idfFolder() } });
  const makefile = join(tmpFolder, "makefile");
  const make = (...args) =>
    run("make", ["-f", makefile, "IDF_VERSION=v6.0", "SDKCONFIG_H=", ...args], { env, maxBuffer: 1 << 26 });
  return { tmpFolder, make, makefile: readFileSync(makefile, "utf8") };
}
