import { InputError } from "../../../modules/text/errors";
import { readChoice } from "../../../modules/text/fields";
import { consentText } from "../../../modules/update/owner-key";
import type { FirmwareStatus } from "../../../modules/update/updater";
import type { DeviceClient } from "../../client/client";
import { connect, DEVICE_FLAGS } from "../../client/connect";
import { loadPrivateKey, loadPublicKey, makeKey, signatureOf } from "../../client/signing";
import type { Command } from "../command";

async function install(client: DeviceClient, path: string): Promise<void> {
  await client.json("PUT", "/api/firmware/key", JSON.stringify({ publicKey: loadPublicKey(path) }));
  console.log(`${client.host} now takes only firmware that is signed with this key.`);
}

async function remove(client: DeviceClient, path: string): Promise<void> {
  const privateKey = loadPrivateKey(path);
  const { key } = await client.json<FirmwareStatus>("GET", "/api/firmware");
  if (key) {
    if (key.publicKey !== loadPublicKey(path))
      throw new InputError(
        `${client.host} has another key than ${path}. If that one is lost, hold the boot button.`,
      );
    const consent = signatureOf(privateKey, Buffer.from(consentText(key, undefined))).toString("hex");
    await client.json("DELETE", "/api/firmware/key", JSON.stringify({ consent }));
  }
  console.log(`${client.host} has no key now, and takes unsigned firmware.`);
}

export const command: Command = {
  summary: "Make a key for signing firmware, install its public half on a device, or remove it from one",
  operands: ["make|install|remove", "FILE"],
  flags: DEVICE_FLAGS,
  example: "pixelwire key make owner.pem && pixelwire key install owner.pem --to porch.local",
  async run(given) {
    const action = readChoice(given.operands[0], "The action", ["make", "install", "remove"]);
    const path = given.operands[1];
    if (action !== "make") return (action === "install" ? install : remove)(connect(given), path);
    console.log(`Made ${path}, and its public half ${makeKey(path)}.`);
    console.log(
      "Keep a copy: without it, a device that has this key needs its boot button held before an update.",
    );
  },
};
