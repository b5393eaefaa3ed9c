import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { readPassword } from "../../../modules/access/access";
import { InputError } from "../../../modules/text/errors";
import { connect, DEVICE_FLAGS } from "../../client/connect";
import type { Command } from "../command";

/** Does not echo, so a terminal asks twice. A pipe gives one line. */
async function askForPassword(): Promise<string | undefined> {
  const terminal = process.stdin.isTTY === true;
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output, terminal });
  const lines = reader[Symbol.asyncIterator]();
  const ask = async (prompt: string): Promise<string | undefined> => {
    if (terminal) process.stderr.write(prompt);
    const line = await lines.next();
    if (terminal) process.stderr.write("\n");
    return line.done ? undefined : line.value;
  };
  try {
    const password = await ask("New password: ");
    if (terminal && password && password !== (await ask("Again: ")))
      throw new InputError("The two passwords differ, so nothing was changed. Try again.");
    return password;
  } finally {
    reader.close();
  }
}

export const command: Command = {
  summary: "Set a device's first password, or change it",
  flags: { ...DEVICE_FLAGS, new: { value: "P", help: "The new password; it is asked for otherwise" } },
  example: "pixelwire password --to porch.local",
  async run(given) {
    const client = connect(given);
    const password = readPassword((given.text("new") ?? (await askForPassword()))?.normalize("NFC"));
    await client.json("PUT", "/api/password", JSON.stringify({ password }));
    console.log(`The password of ${client.host} is set.`);
  },
};
