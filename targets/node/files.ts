import * as fs from "node:fs";
import { join } from "node:path";
import type { ByteSource } from "../../modules/board/storage";
import type { Files } from "../virtual/sized-storage";

/** One flat folder, for the storage, the firmware slots or the assets. */
export class FolderFiles implements Files {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
  }

  list(): string[] {
    const entries = fs.readdirSync(this.#folder, { withFileTypes: true });
    return entries.filter((entry) => entry.isFile()).map((entry) => entry.name);
  }

  open(name: string): ByteSource | undefined {
    if (!/^[\w.-]{1,255}$/.test(name)) return undefined;
    const path = join(this.#folder, name);
    const status = fs.statSync(path, { throwIfNoEntry: false });
    if (!status?.isFile()) return undefined;
    return {
      size: status.size,
      read(offset, length) {
        const bytes = new Uint8Array(Math.max(0, Math.min(length, status.size - offset)));
        const file = fs.openSync(path, "r");
        try {
          return bytes.subarray(0, fs.readSync(file, bytes, 0, bytes.length, offset));
        } finally {
          fs.closeSync(file);
        }
      },
    };
  }

  append(name: string, bytes: Uint8Array): void {
    fs.appendFileSync(join(this.#folder, name), bytes, { mode: 0o600 });
  }

  rename(from: string, to: string): void {
    fs.renameSync(join(this.#folder, from), join(this.#folder, to));
  }

  remove(name: string): void {
    fs.rmSync(join(this.#folder, name), { force: true });
  }
}
