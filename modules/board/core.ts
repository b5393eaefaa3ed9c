import type { CoreFunctions } from "../../dist/bindings/functions";
import { InputError } from "../text/errors";
import type { OffHeap } from "../text/off-heap";

/** An address in the C core's memory. 0 is null. */
export type Pointer = number;

/** The C core, whether it is native code or WebAssembly: each `PW_API` function, and bulk copies. */
export interface Core extends CoreFunctions, OffHeap {
  write(to: Pointer, bytes: Uint8Array): void;
  read(from: Pointer, length: number): Uint8Array;
}

/** `purpose` completes "not enough memory for ...". */
export function outOfMemory(purpose: string): InputError {
  return new InputError(`There is not enough memory for ${purpose}.`, 413);
}

/** Zeroed native memory, to be released with `pw_free`. */
export function allocate(core: Pick<Core, "pw_alloc">, bytes: number, purpose: string): Pointer {
  return required(core.pw_alloc(bytes), `${purpose} (${bytes} bytes)`);
}

/** The same for what a request needs, which it gets even when pixels and patterns have taken all that they may. */
export function allocateWorking(
  core: Pick<Core, "pw_alloc_working">,
  bytes: number,
  purpose: string,
): Pointer {
  return required(core.pw_alloc_working(bytes), purpose);
}

/** For the result of a C function that gives NULL without memory. */
export function required(memory: Pointer, purpose: string): Pointer {
  if (!memory) throw outOfMemory(purpose);
  return memory;
}

/** An array of C doubles. */
export function readNumbers(core: Pick<Core, "read">, from: Pointer, count: number): Float64Array {
  return new Float64Array(core.read(from, count * 8).buffer);
}
