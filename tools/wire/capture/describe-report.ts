import type { Chip } from "../../../modules/chips/chip";
import { table } from "../table";
import { hasFailed, type CaptureReport, type ChannelReport, type Finding } from "./check-capture";

const label = ({ kind }: Finding): string => (kind.startsWith("t") ? kind.toUpperCase() : kind);

function row(finding: Finding): string[] {
  const { kind, window, tally, verdict } = finding;
  const [unit, scale] = kind === "gap" ? ["µs", 1000] : ["ns", 1];
  const figure = (nanos: number): number => Number((nanos / scale).toFixed(kind === "gap" ? 2 : 0));
  const range = (least: number, most: number): string =>
    most === Infinity
      ? `${figure(least)} ${unit} or more`
      : `${[...new Set([figure(least), figure(most)])].join(" to ")} ${unit}`;
  if (verdict === "not seen") return [label(finding), "0", "", "", range(...window), verdict];
  const at = (verdict === "too short" ? tally.leastAt : tally.mostAt) / 1e6;
  const said = hasFailed(finding)
    ? `FAIL: ${verdict}, at ${at.toFixed(4)} ms`
    : verdict === "close"
      ? "ok, to within a sample"
      : verdict;
  return [
    label(finding),
    String(tally.count),
    range(tally.least, tally.most),
    `${figure(tally.total / tally.count)} ${unit}`,
    range(...window),
    said,
  ];
}

function describeFrame(
  { bits, bytes }: NonNullable<ChannelReport["firstFrame"]>,
  { channels, order }: Chip,
): string {
  const pixels = bits / (8 * channels);
  if (!Number.isInteger(pixels))
    return `The first whole frame has ${bits} bits, which is not a whole number of ${8 * channels}-bit pixels.`;
  const count = `The first whole frame has ${pixels} ${pixels === 1 ? "pixel" : "pixels"}`;
  if (!bytes)
    return `${count}. Its colours cannot be read, since at this rate a 0 and a 1 can look alike. Capture at 24 MHz or more.`;
  const start =
    Buffer.from(bytes)
      .toString("hex")
      .match(new RegExp(`.{${2 * channels}}`, "g")) ?? [];
  return `${count}, and starts ${start.join(" ")} (${order}).`;
}

function describeChannel({ name, findings, firstFrame }: ChannelReport, chip: Chip): string {
  const heading = [name, "count", "measured", "mean", "allowed", ""];
  return [
    table([heading, ...findings.map(row)]),
    ...(firstFrame ? [describeFrame(firstFrame, chip)] : []),
  ].join("\n");
}

export function describeReport({ sampleNanos, channels }: CaptureReport, chip: Chip): string {
  const sampling = sampleNanos
    ? `Sampled at ${Number((1000 / sampleNanos).toPrecision(3))} MHz, so a pulse may be off by up to ${Math.round(sampleNanos)} ns.`
    : "No sample rate is stated or shows in the pulses, so the times are taken as exact.";
  return [sampling, ...channels.map((channel) => describeChannel(channel, chip))].join("\n\n");
}

/** Why the capture does not suit the chip, or undefined if it does. */
export function describeFailure({ channels }: CaptureReport, chip: Chip): string | undefined {
  const failed = channels.filter(({ findings }) => findings.some(hasFailed));
  if (!failed.length) return undefined;
  const causes = failed.map(
    ({ name, findings }) =>
      `on ${name}, ${findings
        .filter(hasFailed)
        .map((each) => `${label(each)} is ${each.verdict}`)
        .join(", ")}`,
  );
  const wayOut = failed.some(({ idlesHigh }) => idlesHigh)
    ? "The line idles at the wrong level: use --invert if, and only if, an inverting level shifter comes after the probe."
    : failed.length < channels.length
      ? "If that channel drives another chip, pick one with --channel."
      : "Check which chip the output is set to.";
  return `The capture does not suit the ${chip.name}: ${causes.join("; ")}. ${wayOut}`;
}

export function describeSuccess({ channels }: CaptureReport, chip: Chip): string {
  const having = (verdict: string): string[] => [
    ...new Set(
      channels.flatMap(({ findings }) => findings.filter((each) => each.verdict === verdict).map(label)),
    ),
  ];
  const [close, unseen] = [having("close"), having("not seen")];
  return [
    `The capture suits the ${chip.name}.`,
    ...(close.length ? [`A faster capture would settle ${close.join(", ")}.`] : []),
    ...(unseen.length
      ? [`It shows no ${unseen.join(", ")}: capture two whole frames with some colour in them.`]
      : []),
  ].join(" ");
}
