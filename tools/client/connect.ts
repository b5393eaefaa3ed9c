import { InputError } from "../../modules/text/errors";
import type { Arguments, Flag } from "../cli/command";
import { DeviceClient } from "./client";

/** For every command that talks to a device. */
export const DEVICE_FLAGS: Readonly<Record<string, Flag>> = {
  to: { value: "HOST[:PORT]", help: "The device's name or address" },
  password: { value: "P", help: "Its password; or set PIXELWIRE_PASSWORD" },
};

export function connect(given: Arguments): DeviceClient {
  const to = given.text("to");
  if (to === undefined)
    throw new InputError('--to is missing. Give the device\'s address; "pixelwire discover" finds it.');
  // Systems differ in how they spell an accent.
  return new DeviceClient(to, (given.text("password") ?? process.env.PIXELWIRE_PASSWORD)?.normalize("NFC"));
}
