// ESP-IDF's settings for one board, which mcconfig takes from a single file.
import type { BoardId } from "../../modules/board/rules";

export interface Hardware {
  readonly board: BoardId;
  readonly hasLargeFlash?: boolean;
}

const COMMON = "targets/esp32/sdkconfig.defaults";
const LARGE_FLASH = "CONFIG_ESPTOOLPY_FLASHSIZE_4MB=n\nCONFIG_ESPTOOLPY_FLASHSIZE_8MB=y\n";

export function applySettings(files: Map<string, Buffer>, { board, hasLargeFlash }: Hardware): void {
  const layers = [
    files.get(COMMON),
    files.get(`targets/esp32/boards/${board}/sdkconfig.defaults`),
    hasLargeFlash && LARGE_FLASH,
  ];
  // Each name once, because mcconfig misreads the second of two.
  const lines = layers
    .filter(Boolean)
    .join("\n")
    .matchAll(/^(CONFIG_\w+)=.*/gm);
  const settings = new Map(Array.from(lines, ([line, name]) => [name, `${line}\n`]));
  files.set(COMMON, Buffer.from([...settings.values()].join("")));
  if (hasLargeFlash)
    files.set("targets/esp32/partitions.csv", files.get("targets/esp32/partitions-8mb.csv") as Buffer);
}
