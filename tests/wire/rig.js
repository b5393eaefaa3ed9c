import { readOutput } from "../../modules/strip/output";
import { loadCore } from "../../targets/node/core";
import { VirtualClock } from "../../targets/virtual/clock";
import { VirtualOutputs } from "../../targets/virtual/outputs";

export const core = await loadCore();

export function output(settings) {
  return readOutput({ pin: 4, chip: "ws2812b", pixels: 4, ...settings }, "output");
}

/** Sends frames back to back. A frame is a list of wire bytes for each output. */
export function send(outputs, frames, { dead, uptimeMillis } = {}) {
  const clock = new VirtualClock(uptimeMillis);
  const pieces = [];
  const capture = { frames: frames.length, write: (bytes) => pieces.push(bytes), end() {} };
  const group = new VirtualOutputs(core, clock, { dead, capture }).open(outputs, () => {});
  for (const frame of frames) {
    frame.forEach((bytes, index) => core.write(group.backBuffer(index), Uint8Array.from(bytes)));
    group.send();
    clock.step();
  }
  const shown = outputs.map(({ pixels }, index) => [...group.shown(index, 0, pixels)]);
  const faults = outputs.flatMap((_, index) => group.faults(index));
  group.close();
  return { shown, faults, millis: clock.now(), vcd: Buffer.concat(pieces).toString() };
}

/** One wire of a VCD as `[level, nanos]`: how long it stayed at each level. */
export function runsOf(vcd, name = "out0") {
  const [, identifier] = new RegExp(`\\$var wire 1 (\\S+) ${name} \\$end`).exec(vcd);
  const changes = [];
  let now = 0;
  for (const line of vcd.split("\n"))
    if (line[0] === "#") now = Number(line.slice(1));
    else if (line.slice(1) === identifier) changes.push([Number(line[0]), now]);
  return changes.map(([level, at], index) => [level, (changes[index + 1]?.[1] ?? now) - at]);
}

/** A waveform made without the encoder: an idle line, then each frame and its gap. */
export function waveform([t0h, t0l, t1h, t1l], gapMicros, frames) {
  const runs = [[0, 400_000]];
  for (const bytes of frames) {
    for (const bit of [...bytes].flatMap((byte) => [...byte.toString(2).padStart(8, "0")]))
      runs.push([1, bit === "1" ? t1h : t0h], [0, bit === "1" ? t1l : t0l]);
    runs.at(-1)[1] += gapMicros * 1000;
  }
  return runs;
}
