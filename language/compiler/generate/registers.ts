// Shares the engine's registers among values that are not needed at the same time.
import type { Code, Register } from "./emit";

interface Span {
  from: number;
  to: number;
}

/** From the instruction that first sets each register to the last at which it is still needed. */
function findSpans({ instructions, starts }: Code): Map<Register, Span> {
  const spans = new Map<Register, Span>();
  const end = instructions.length;
  // Frames and pixels repeat, as loops do.
  const loops: Span[] = [
    { from: starts[1], to: end },
    { from: starts[2], to: end },
  ];
  instructions.forEach(({ op, result, operands, target }, at) => {
    if (target && target.at <= at) loops.push({ from: target.at, to: at });
    if (target && op === "EACH") loops.push({ from: at + 1, to: target.at - 1 });
    for (const register of result ? [...operands, result] : operands) {
      if ("op" in register && (register.op === "constant" || register.op === "input")) continue;
      spans.set(register, { from: spans.get(register)?.from ?? at, to: at });
    }
  });
  for (const span of spans.values())
    for (const loop of loops) {
      if (span.from < loop.from && span.to >= loop.from) span.to = Math.max(span.to, loop.to);
      // A pixel that has left a loop keeps its result while the others go round.
      else if (span.from <= loop.to && span.to > loop.to) span.from = Math.min(span.from, loop.from);
    }
  return new Map([...spans].sort(([, one], [, other]) => one.from - other.from));
}

/** Numbers the shared registers from 0, and the lane registers from 0 too. */
export function assignRegisters(code: Code): {
  numbers: Map<Register, number>;
  shared: number;
  lanes: number;
} {
  const numbers = new Map<Register, number>();
  const busyUntil = { shared: [] as number[], lanes: [] as number[] };
  for (const [register, { from, to }] of findSpans(code)) {
    const pool = code.lanes.has(register) ? busyUntil.lanes : busyUntil.shared;
    // An operation reads its operands before it writes, so its result may take the place of one.
    const free = pool.findIndex((until) => until <= from);
    numbers.set(register, free < 0 ? pool.length : free);
    pool[free < 0 ? pool.length : free] = to;
  }
  return { numbers, shared: busyUntil.shared.length, lanes: busyUntil.lanes.length };
}
