import { randomBytes } from "node:crypto";
import { accessSync, constants, mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../modules/text/errors";
import { FolderFiles } from "../../targets/node/files";
import { FIRMWARE_FOLDER, STORAGE_FOLDER } from "../../targets/virtual/settings";

const MAC_FILE = "mac";
const MAC_BYTES = 6;
/** The first byte of an address that no maker has assigned. */
const LOCALLY_ADMINISTERED = 0x02;

export interface DataFolder {
  readonly folder: string;
  readonly mac: string;
}

/** A simulated device's flash. A new one gets an identity of its own. */
export function openDataFolder(path: string): DataFolder {
  const folder = resolve(path);
  try {
    for (const name of [STORAGE_FOLDER, FIRMWARE_FOLDER]) {
      mkdirSync(join(folder, name), { recursive: true });
      accessSync(join(folder, name), constants.W_OK);
    }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === "ENOTDIR" || code === "EEXIST" ? "is not a folder" : `cannot be written (${code})`;
    throw new InputError(`--data ${path} ${cause}. Name a folder that you can write to.`);
  }
  const firmware = new FolderFiles(join(folder, FIRMWARE_FOLDER));
  let mac = firmware.open(MAC_FILE)?.read(0, MAC_BYTES);
  if (mac?.length !== MAC_BYTES) {
    mac = Uint8Array.of(LOCALLY_ADMINISTERED, ...randomBytes(MAC_BYTES - 1));
    firmware.remove(MAC_FILE);
    firmware.append(MAC_FILE, mac);
  }
  return { folder, mac: Buffer.from(mac).toString("hex") };
}
