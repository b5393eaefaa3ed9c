import { FRAME, PIXEL, TYPICAL_PIXELS } from "../graph";
import { costOf } from "../operations";
import type { Code } from "./emit";

/** Estimated instructions a pixel for the pattern alone, at 1,024 pixels, each side of a branch taken half the time. */
export interface Cost {
  readonly withFpu: number;
  readonly withoutFpu: number;
}

const BATCH = 64;
/** Instructions to start an operation on a batch, and on one value. */
const BATCH_DISPATCH = 90;
const SINGLE_DISPATCH = 20;

export function estimateCost({ instructions, starts, lanes }: Code): Cost {
  const total = (key: keyof Cost): number =>
    instructions.reduce((sum, { op, inLanes, weight }, at) => {
      const own = costOf(op)[key];
      if (at < starts[FRAME]) return sum;
      if (at < starts[PIXEL]) return sum + (weight * (own + SINGLE_DISPATCH)) / TYPICAL_PIXELS;
      return (
        sum +
        weight * (lanes ? (inLanes ? own : own / BATCH) + BATCH_DISPATCH / BATCH : own + SINGLE_DISPATCH)
      );
    }, 0);
  return { withFpu: Math.round(total("withFpu")), withoutFpu: Math.round(total("withoutFpu")) };
}
