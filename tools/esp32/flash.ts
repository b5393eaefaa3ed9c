import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../modules/text/errors";
import type { Firmware } from "./firmware";
import { runTool } from "./idf";
import { blankNvs, partitionNamed } from "./partitions";

/** Slower than some bridge chips can go, and within what all can. */
const BAUD = "460800";

/** Keeps the user's data, unless `erase`. */
export async function flash({ board, folder, env }: Firmware, port: string, erase: boolean): Promise<void> {
  writeFileSync(join(folder, "blank-nvs.bin"), blankNvs());
  const connect = ["python", "-m", "esptool", "--chip", board, "--port", resolve(port), "--baud", BAUD];
  const write = [
    "write-flash",
    ...(erase ? ["--erase-all"] : []),
    "@flash_args",
    `0x${partitionNamed("nvs").offset.toString(16)}`,
    "blank-nvs.bin",
  ];
  if (!(await runTool([...connect, ...write], folder, env)))
    throw new InputError(
      `The ${board} on ${port} could not be flashed; esptool's own error is above. Close any program that has the ` +
        "port open, hold the BOOT button while you plug the board in, and try again.",
    );
}
