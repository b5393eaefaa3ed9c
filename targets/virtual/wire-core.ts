import type { WireFunctions } from "../../dist/bindings/functions";
import type { Pointer } from "../../modules/board/core";
import type { StripCore } from "../../modules/strip/wire-order";

/** The driver's C together with the virtual wire, which a real board leaves out. */
export type WireCore = StripCore & WireFunctions;

export function opened(pointer: Pointer): Pointer {
  if (!pointer) throw new Error("The simulator has run out of memory.");
  return pointer;
}
