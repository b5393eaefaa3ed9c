import { chipOf, countLeds, type Output } from "../strip/output";

/** What an output's pixels draw when all are dark. */
export function idleMilliamps(output: Output): number {
  return countLeds(output) * chipOf(output).power.idleMilliamps;
}

/** The most that an output's pixels draw from a pattern or a stream with no limit. */
export function peakMilliamps(output: Output): number {
  const { power, channels } = chipOf(output);
  const lit = power.inSeries ? channels - 2 : channels;
  return idleMilliamps(output) + output.pixels * lit * power.channelMilliamps;
}

/** The most that they draw at brightness 1, below which the limit does not dim. */
export function glowMilliamps(output: Output): number {
  return idleMilliamps(output) + (peakMilliamps(output) - idleMilliamps(output)) / 255;
}

/** The estimate for a frame of so many `pw_color_steps`, idle current included. */
export function milliampsAt(output: Output, steps: number): number {
  const { power } = chipOf(output);
  return Math.round(countLeds(output) * power.idleMilliamps + (steps * power.channelMilliamps) / 255);
}
