import { InputError } from "../../../modules/text/errors";
import { connect, DEVICE_FLAGS } from "../../client/connect";
import { writeFile } from "../../read-file";
import type { Command } from "../command";

function countEntries(backup: Buffer): number {
  try {
    return (JSON.parse(backup.toString()) as { entries: unknown[] }).entries.length;
  } catch {
    throw new InputError(
      "The backup did not arrive whole, so it was not saved. Check the address, and try again.",
    );
  }
}

export const command: Command = {
  summary: "Save all that a device holds as one file, without its secrets",
  operands: ["FILE"],
  flags: DEVICE_FLAGS,
  example: "pixelwire backup porch.json --to porch.local",
  async run(given) {
    const [path] = given.operands;
    const client = connect(given);
    const backup = await client.send("GET", "/api/backup");
    const entries = countEntries(backup);
    writeFile(path, backup);
    console.log(`Saved ${client.host} to ${path}: ${entries} ${entries === 1 ? "entry" : "entries"}.`);
    const { storage } = await client.json<{ storage?: { damaged: string[] } }>("GET", "/api/info");
    if (storage?.damaged.length)
      console.error(
        `warning: the device has damaged files, which a backup leaves out: ${storage.damaged.join(", ")}.`,
      );
  },
};
