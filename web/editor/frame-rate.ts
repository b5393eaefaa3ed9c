import type { Cost } from "../../language/trial";
import { BOARDS } from "../../modules/board/rules";
import type { DeviceInfo } from "../../modules/device/info";
import { frameMicros } from "../../modules/strip/output";

const CYCLES_AN_INSTRUCTION = 1.5;
/** What colour correction and the RMT symbols add to each pixel, as `npm run bench` counts it. */
const OUTPUT_INSTRUCTIONS = 196;

export interface FrameRate {
  readonly fps: number;
  readonly limitedBy: string;
}

export function estimateFrameRate(
  cost: Cost,
  { board, pixels, outputs, maxFps }: Pick<DeviceInfo, "board" | "pixels" | "outputs" | "maxFps">,
): FrameRate {
  const { fpu, megahertz } = BOARDS[board];
  const instructions = ((fpu ? cost.withFpu : cost.withoutFpu) + OUTPUT_INSTRUCTIONS) * pixels;
  return [
    { fps: maxFps, limitedBy: "the set-up" },
    { fps: 1e6 / Math.max(...outputs.map(frameMicros)), limitedBy: "the wire" },
    { fps: (megahertz * 1e6) / (instructions * CYCLES_AN_INSTRUCTION), limitedBy: "the processor" },
  ].reduce((slowest, limit) => (limit.fps < slowest.fps ? limit : slowest));
}
