import { InputError, messageOf } from "../../../modules/text/errors";
import {
  buildFirmware,
  describeFirmware,
  HARDWARE_FLAGS,
  readHardware,
  requireBuildTools,
} from "../../esp32/firmware";
import { flash } from "../../esp32/flash";
import { choosePort } from "../../esp32/serial-port";
import type { Command } from "../command";

/** Runs both checks, so that someone who lacks the tools and the port hears of both at once. */
function both<First, Second>(first: () => First, second: () => Second): [First, Second] {
  const lacks: string[] = [];
  const results = [first, second].map((check) => {
    try {
      return check();
    } catch (error) {
      return void lacks.push(messageOf(error));
    }
  });
  if (lacks.length) throw new InputError(lacks.join("\nAlso: "));
  return results as [First, Second];
}

export const command: Command = {
  summary: "Build the firmware and put it on a board through its USB cable",
  flags: {
    ...HARDWARE_FLAGS,
    port: { value: "PATH", help: "the serial port, where there is more than one" },
    erase: { help: "also wipe the board's patterns, settings and password" },
  },
  example: "pixelwire flash --board esp32c3",
  async run(given) {
    const hardware = readHardware(given);
    const { board } = hardware;
    const [toolchain, port] = both(
      () => requireBuildTools(board),
      () => choosePort(given.text("port")),
    );
    const firmware = await buildFirmware(hardware, toolchain);
    await flash(firmware, port, given.has("erase"));
    console.log(`Flashed ${describeFirmware(firmware)}`);
    console.log(
      'Unless it knows your Wi-Fi already, the board now opens a network named "Pixelwire-" and six ' +
        "characters. Join it to finish setting up.",
    );
  },
};
