import { createHash, type KeyObject } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { LARGE_SLOT_BYTES } from "../../modules/board/rules";
import { InputError } from "../../modules/text/errors";
import type { DeviceInfo } from "../../modules/device/info";
import { ImageChecker, readHead, SIGNATURE_BLOCK_BYTES } from "../../modules/update/image";
import { TRIAL_MILLIS, type FirmwareStatus } from "../../modules/update/updater";
import { readBytes } from "../read-file";
import { Unreachable, type DeviceClient } from "./client";
import { ProgressBar } from "./progress";
import { signatureOf } from "./signing";

const POLL_MILLIS = 250;
const POLL_SILENCE_MILLIS = 3000;
const RETURN_MILLIS = 120_000;

/** Checks an image as the device will, but for its chip. With a key, it replaces any signature with its own. */
export function loadImage(path: string, key: KeyObject | undefined): Uint8Array {
  const file = readBytes(path, LARGE_SLOT_BYTES + SIGNATURE_BLOCK_BYTES);
  const checker = new ImageChecker(createHash("sha256"), LARGE_SLOT_BYTES);
  readHead(file);
  const image = checker.write(file);
  checker.end();
  return key ? Buffer.concat([image, Buffer.alloc(4), signatureOf(key, image)]) : file;
}

/** Asking is also what lets the new firmware confirm itself. */
async function awaitVerdict(client: DeviceClient): Promise<FirmwareStatus> {
  for (const deadline = Date.now() + RETURN_MILLIS; Date.now() < deadline;) {
    await sleep(POLL_MILLIS);
    try {
      const status = await client.json<FirmwareStatus>("GET", "/api/firmware", "", {
        silenceMillis: POLL_SILENCE_MILLIS,
      });
      if (!status.onTrial && status.lastUpdate?.outcome !== "restarting") return status;
    } catch (error) {
      if (!(error instanceof Unreachable)) throw error;
    }
  }
  throw new InputError(
    `${client.host} took the image, but has not come back. If it has a new address, open its page there. ` +
      `Otherwise the old firmware returns within ${TRIAL_MILLIS / 60_000} minutes, or when the power is cut.`,
  );
}

export async function installImage(client: DeviceClient, image: Uint8Array): Promise<void> {
  // So that a wrong password, a wrong chip or a missing signature does not cost an upload.
  const { key, slot } = await client.json<FirmwareStatus>("GET", "/api/firmware");
  const version = readHead(image, (await client.json<DeviceInfo>("GET", "/api/info")).board);
  // An image alone is a multiple of 16 bytes long, and a signature is not.
  if (key && image.length % 16 === 0)
    throw new InputError(`${client.host} takes only signed firmware. Give its key with --key FILE.`);
  const bar = new ProgressBar(image.length);
  try {
    await client.json("PUT", "/api/firmware", image, { onProgress: (sentBytes) => bar.show(sentBytes) });
  } finally {
    bar.close();
  }
  console.log(`${client.host} has checked the image, and is restarting.`);
  if ((await awaitVerdict(client)).slot === slot)
    throw new InputError(
      "The new firmware did not start, so the old one is back. Nothing was lost. Try another build.",
    );
  console.log(`The new firmware${version && ` (${version})`} is running, and confirmed.`);
}
