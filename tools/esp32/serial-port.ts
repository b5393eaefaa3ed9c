import { accessSync, constants, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../modules/text/errors";

const USB_SERIAL = /^(tty(USB|ACM)\d+|cu\.(usbserial|usbmodem|wchusbserial|SLAB_USB).*)$/;

/** The port that the user named, or else the only USB serial port there is. */
export function choosePort(named: string | undefined, deviceFolder = "/dev"): string {
  const present = (existsSync(deviceFolder) ? readdirSync(deviceFolder) : [])
    .filter((name) => USB_SERIAL.test(name))
    .map((name) => join(deviceFolder, name));
  const advice = present.length
    ? `Give --port one of: ${present.join(", ")}.`
    : "Plug the board in, with a cable that carries data and not just power.";
  if (named === undefined && present.length !== 1)
    throw new InputError(
      `There ${present.length ? "are several USB serial ports" : "is no USB serial port"}. ${advice}`,
    );
  const port = named ?? present[0];
  if (!existsSync(port)) throw new InputError(`There is no serial port ${port}. ${advice}`);
  try {
    accessSync(port, constants.R_OK | constants.W_OK);
  } catch {
    throw new InputError(
      `You may not use ${port}. Join the group that owns it (often dialout), and log in again.`,
    );
  }
  return port;
}
