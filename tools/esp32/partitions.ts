import { readFileSync } from "node:fs";
import { inPackage } from "../../targets/node/package-paths";

export interface Partition {
  readonly offset: number;
  readonly bytes: number;
}

/** What a cable writes to lies at the same place whatever the size of the flash. */
export function partitionNamed(name: "nvs" | "otadata" | "ota_0"): Partition {
  const rows = readFileSync(inPackage("targets/esp32/partitions.csv"), "utf8").split("\n");
  const [, , , offset, bytes] = (rows.find((row) => row.startsWith(`${name},`)) as string)
    .split(",")
    .map(Number);
  return { offset, bytes };
}

/** The SDK will not start on settings that other firmware left there. Ours keeps only the radio's calibration in them. */
export function blankNvs(): Buffer {
  return Buffer.alloc(partitionNamed("nvs").bytes, 0xff);
}
