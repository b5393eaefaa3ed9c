import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../modules/text/errors";
import type { Firmware } from "./firmware";
import { runTool } from "./idf";

/** Slower than some bridge chips can go, and within what all can. */
const BAUD = "460800";
/** As in targets/esp32/partitions.csv. */
const NVS = { offset: "0x9000", bytes: 0x5000 };

/** Keeps the user's data, unless `erase`. */
export async function flash({ board, folder, env }: Firmware, port: string, erase: boolean): Promise<void> {
  // The SDK will not start on settings that other firmware left there. Ours keeps only the radio's calibration in them.
  writeFileSync(join(folder, "blank-nvs.bin"), Buffer.alloc(NVS.bytes, 0xff));
  const connect = ["python", "-m", "esptool", "--chip", board, "--port", resolve(port), "--baud", BAUD];
  const write = [
    "write-flash",
    ...(erase ? ["--erase-all"] : []),
    "@flash_args",
    NVS.offset,
    "blank-nvs.bin",
  ];
  if (!(await runTool([...connect, ...write], folder, env)))
    throw new InputError(
      `The ${board} on ${port} could not be flashed; esptool's own error is above. Close any program that has the ` +
        "port open, hold the BOOT button while you plug the board in, and try again.",
    );
}
