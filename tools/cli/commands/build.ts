import { readFileSync } from "node:fs";
import {
  buildFirmware,
  describeFirmware,
  HARDWARE_FLAGS,
  readHardware,
  requireBuildTools,
} from "../../esp32/firmware";
import { addToInstaller, requireInstallerFolder } from "../../esp32/installer";
import { writeFile } from "../../read-file";
import type { Command } from "../command";

export const command: Command = {
  summary: "Build the firmware image for a board",
  flags: {
    ...HARDWARE_FLAGS,
    out: { value: "FILE", help: "where to put the image (pixelwire-BOARD.bin)" },
    installer: { value: "DIR", help: "add the board to a folder from which a browser can flash it" },
  },
  example: "pixelwire build --board esp32c3",
  async run(given) {
    const hardware = readHardware(given);
    const { board } = hardware;
    const installer = given.text("installer");
    if (installer !== undefined) requireInstallerFolder(installer);
    const firmware = await buildFirmware(hardware, requireBuildTools(board));
    const out = given.text("out") ?? (installer === undefined ? `pixelwire-${board}.bin` : undefined);
    if (out !== undefined) writeFile(out, readFileSync(firmware.image));
    const added = installer === undefined ? undefined : addToInstaller(installer, firmware);
    console.log(`Built ${out ?? added?.image}: ${describeFirmware(firmware)}`);
    const offers = added?.offers.map(
      ({ chips, flashMegabytes }) => `${chips.join(", ")} (${flashMegabytes} MB)`,
    );
    console.log(
      offers
        ? `${installer} now installs on: ${offers.join("; ")}. Serve it over https, or on localhost.`
        : `Send it with "pixelwire update", or put it on a new board with "pixelwire flash --board ${board}".`,
    );
  },
};
