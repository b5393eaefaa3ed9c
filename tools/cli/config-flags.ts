// The two ways of telling a command which LEDs are meant.
import { checkPins } from "../../modules/board/rules";
import { readChip } from "../../modules/chips/catalog";
import { InputError, messageOf } from "../../modules/text/errors";
import { readChoice } from "../../modules/text/fields";
import { freshConfig, readConfig, type Config } from "../../modules/device/config";
import { MAX_PIXELS, TIMINGS } from "../../modules/strip/output";
import { readJsonFile } from "../read-file";
import type { Arguments, Flag } from "./command";

export const CONFIG_FLAGS: Readonly<Record<string, Flag>> = {
  config: { value: "FILE", help: "the outputs, as a config" },
  chip: { value: "ID", help: 'or one output, of this chip (see "pixelwire chips")' },
  pixels: { value: "N", help: `its length, up to ${MAX_PIXELS}` },
  timing: { value: "standard|fast", help: "its timing (standard)" },
};

/** Prints the config's warnings. */
export function readConfigFile(path: string): Config {
  const raw = readJsonFile(path);
  try {
    const config = readConfig(raw);
    for (const warning of checkPins(config.board, config.outputs)) console.error(`warning: ${warning}`);
    return config;
  } catch (error) {
    throw new InputError(`${path}: ${messageOf(error)}`);
  }
}

export function configFrom(given: Arguments): Config {
  const path = given.text("config");
  const rival = ["chip", "pixels", "timing"].find((flag) => given.has(flag));
  if (path !== undefined && rival)
    throw new InputError(`--${rival} cannot go with --config. Set it in the file.`);
  if (path !== undefined) return readConfigFile(path);
  const chip = given.has("chip") ? readChip(given.text("chip"), "--chip").id : undefined;
  const pixels = given.integer("pixels", 1, MAX_PIXELS);
  if (!chip || !pixels)
    throw new InputError("Say which LEDs, with --config FILE or with --chip ID --pixels N.");
  const timing = readChoice(given.text("timing") ?? "standard", "--timing", TIMINGS);
  return readConfig({ outputs: [{ pin: freshConfig().outputs[0].pin, chip, pixels, timing }] });
}
