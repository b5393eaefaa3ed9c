import { wireTiming, type Output } from "../../modules/strip/output";
import type { WireFunctions } from "../../dist/bindings/functions";
import type { Pointer } from "../../modules/board/core";
import type { StripCore } from "../../modules/strip/wire-order";

/** The driver's C together with the virtual wire, which a real board leaves out. */
export type WireCore = StripCore & WireFunctions;

export function opened(pointer: Pointer): Pointer {
  if (!pointer) throw new Error("The simulator has run out of memory.");
  return pointer;
}

/** A `pw_line` with an output's timing. */
export function openLine(core: WireCore, output: Output): Pointer {
  const { t0h, t0l, t1h, t1l, gapMicros } = wireTiming(output);
  return opened(core.pw_line_open(t0h, t0l, t1h, t1l, gapMicros, +output.invert));
}
