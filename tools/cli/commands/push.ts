import { connect, DEVICE_FLAGS } from "../../client/connect";
import { pushPattern, watchPattern } from "../../client/push";
import { readTextFile } from "../../read-file";
import type { Command } from "../command";

export const command: Command = {
  summary: "Compile a pattern (.ts, or Pixelblaze's .epe or .js) and play it on a device",
  operands: ["FILE"],
  flags: { ...DEVICE_FLAGS, watch: { help: "Do so again on every save" } },
  example: "pixelwire push sunset.ts --to porch.local --watch",
  run(given) {
    const [path] = given.operands;
    const client = connect(given);
    if (!given.has("watch")) return pushPattern(client, path);
    // A mistyped path is not worth waiting on.
    readTextFile(path);
    return watchPattern(client, path);
  },
};
