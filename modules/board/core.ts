import type { CoreFunctions } from "../../dist/bindings/functions";
import { InputError } from "../text/errors";

/** An address in the C core's memory. 0 is null. */
export type Pointer = number;

/** The C core, whether it is native code or WebAssembly: each `PW_API` function, and bulk copies. */
export interface Core extends CoreFunctions {
  write(to: Pointer, bytes: Uint8Array): void;
  read(from: Pointer, length: number): Uint8Array;
}

/** Zeroed native memory, to be released with `pw_free`. `purpose` completes "not enough memory for ...". */
export function allocate(core: Pick<Core, "pw_alloc">, bytes: number, purpose: string): Pointer {
  const memory = core.pw_alloc(bytes);
  if (!memory) throw new InputError(`There is not enough memory for ${purpose} (${bytes} bytes).`, 413);
  return memory;
}
