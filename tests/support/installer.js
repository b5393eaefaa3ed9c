// An installer's folder, made from stand-ins for what ESP-IDF's build leaves.
import { join } from "node:path";
import { addToInstaller } from "../../tools/esp32/installer";
import { writeFile } from "../../tools/read-file";
import { scratch } from "./programs.js";

export const BUILT_FILES = [
  "bootloader/bootloader.bin",
  "partition_table/partition-table.bin",
  "ota_data_initial.bin",
  "xs_esp32.bin",
];

/** Each file's content is its board and its name. */
export function installerOf(hardware, installer = scratch()) {
  for (const each of hardware) {
    const folder = scratch();
    for (const file of BUILT_FILES) writeFile(join(folder, file), `${each.board} ${file}`);
    addToInstaller(installer, { ...each, folder, image: join(folder, "xs_esp32.bin") });
  }
  return installer;
}
