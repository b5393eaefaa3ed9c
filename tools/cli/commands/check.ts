import { readChip } from "../../../modules/chips/catalog";
import type { Chip } from "../../../modules/chips/chip";
import { chipOfClone, readClone } from "../../../modules/chips/clone";
import { InputError } from "../../../modules/text/errors";
import { quote } from "../../../modules/text/fields";
import { readJsonFile } from "../../read-file";
import { checkCapture } from "../../wire/capture/check-capture";
import { describeFailure, describeReport, describeSuccess } from "../../wire/capture/describe-report";
import { parseSampleNanos } from "../../wire/capture/reader";
import type { Command } from "../command";

function chipNamed(name: string | undefined): Chip {
  return name && /\.json$/i.test(name)
    ? chipOfClone(readClone(readJsonFile(name), name))
    : readChip(name, "--chip");
}

function readSampleNanos(rate: string | undefined): number | undefined {
  if (rate === undefined) return undefined;
  const nanos = parseSampleNanos(rate);
  if (nanos && nanos <= 1e6) return nanos;
  throw new InputError(`--sample-rate must be a rate with its unit, such as 24MHz, not ${quote(rate)}.`);
}

export const command: Command = {
  summary: "Say whether a logic analyser's capture, as VCD or CSV, suits a chip",
  operands: ["CAPTURE"],
  flags: {
    chip: { value: "ID", help: 'one from "pixelwire chips", or a JSON file that describes a clone' },
    channel: { value: "NAME", help: "check only this channel, and not each one that carries data" },
    invert: { help: "the probe is before an inverting level shifter" },
    "sample-rate": { value: "RATE", help: "such as 24MHz, where the file does not say" },
  },
  example: "pixelwire check capture.vcd --chip ws2815b",
  run(given) {
    const chip = chipNamed(given.text("chip"));
    const report = checkCapture(given.operands[0], chip, {
      channel: given.text("channel"),
      invert: given.has("invert"),
      sampleNanos: readSampleNanos(given.text("sample-rate")),
    });
    console.log(`${describeReport(report, chip)}\n`);
    const failure = describeFailure(report, chip);
    if (failure) throw new InputError(failure);
    console.log(describeSuccess(report, chip));
  },
};
