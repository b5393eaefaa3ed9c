import { InputError } from "../../../modules/text/errors";
import { connect, DEVICE_FLAGS } from "../../client/connect";
import { installImage, loadImage } from "../../client/firmware";
import { loadPrivateKey } from "../../client/signing";
import { writeFile } from "../../read-file";
import type { Command } from "../command";

export const command: Command = {
  summary: "Send firmware to a device, which keeps the old one if it does not work",
  operands: ["IMAGE.bin"],
  flags: {
    ...DEVICE_FLAGS,
    key: { value: "FILE", help: 'Sign the image with this private key, from "pixelwire key make"' },
    out: { value: "FILE", help: "Save the signed image, for the device's page; --to is then optional" },
  },
  example: "pixelwire update pixelwire-esp32.bin --to porch.local --key owner.pem",
  async run(given) {
    const keyPath = given.text("key");
    const out = given.text("out");
    if (out !== undefined && keyPath === undefined)
      throw new InputError("--out saves a signed image, so it needs --key FILE.");
    const client = out === undefined || given.has("to") ? connect(given) : undefined;
    const image = loadImage(given.operands[0], keyPath === undefined ? undefined : loadPrivateKey(keyPath));
    if (out !== undefined) {
      writeFile(out, image);
      console.log(`Saved the signed image as ${out}.`);
    }
    if (client) await installImage(client, image);
  },
};
