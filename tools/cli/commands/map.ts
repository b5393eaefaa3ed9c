import { connect, DEVICE_FLAGS } from "../../client/connect";
import { readMapFile } from "../../map-file";
import type { Command } from "../command";

export const command: Command = {
  summary: "Send a map to a device: WLED's, Pixelblaze's, CSV or an xLights model",
  operands: ["FILE"],
  flags: DEVICE_FLAGS,
  example: "pixelwire map tree.xmodel --to porch.local",
  async run(given) {
    const [path] = given.operands;
    const bytes = readMapFile(path);
    const client = connect(given);
    const { kind, width, height } = await client.json<Record<string, unknown>>("PUT", "/api/map", bytes);
    console.log(
      `${client.host} uses ${path}: ${kind === "grid" ? `a grid of ${width} by ${height}` : kind === "strip" ? "a strip" : "a map of points"}.`,
    );
  },
};
