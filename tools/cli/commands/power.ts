import { describePlan, planPower } from "../../power-plan";
import type { Command } from "../command";
import { CONFIG_FLAGS, configFrom } from "../config-flags";

export const command: Command = {
  summary: "Work out the worst-case current of some LEDs, and the supply that they need",
  flags: {
    config: CONFIG_FLAGS.config,
    chip: CONFIG_FLAGS.chip,
    pixels: CONFIG_FLAGS.pixels,
    json: { help: "print JSON" },
  },
  example: "pixelwire power --chip ws2815 --pixels 300",
  run(given) {
    const { outputs, maxMilliamps } = configFrom(given);
    const plan = planPower(outputs, maxMilliamps);
    console.log(given.has("json") ? JSON.stringify(plan, undefined, 2) : describePlan(plan));
  },
};
