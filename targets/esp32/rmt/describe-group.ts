import { BOARDS, type BoardId } from "../../../modules/board/rules";
import { frameBytes, wireTiming, type Output } from "../../../modules/strip/output";

/** A group of outputs as the numbers that `pw_rmt_read_config` reads, in its order. */
export function describeGroup(board: BoardId, outputs: readonly Output[], takesAllMemory: boolean): number[] {
  const { channels, blocks, blockWords, dma } = BOARDS[board];
  const numbers = [channels, blocks, blockWords, +dma, +takesAllMemory, outputs.length];
  for (const output of outputs) {
    const { t0h, t0l, t1h, t1l, gapMicros } = wireTiming(output);
    numbers.push(output.pin, frameBytes(output), +output.invert, t0h, t0l, t1h, t1l, gapMicros);
  }
  return numbers;
}
