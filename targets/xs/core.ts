import glue from "../../dist/bindings/core-glue";
import type { Core } from "../../modules/board/core";
import { heap, offHeap } from "./memory";
import "./stringify";

export const core: Core = Object.freeze<Core>({
  ...glue,
  offHeap,
  // Buffers that nothing uses any more may be in the way.
  pw_alloc: (bytes) => glue.pw_alloc(bytes) || (heap.collect(), glue.pw_alloc(bytes)),
  pw_alloc_working: (bytes) => glue.pw_alloc_working(bytes) || (heap.collect(), glue.pw_alloc_working(bytes)),
  write(to, bytes) {
    return native("xs_pw_write").call(this, to, bytes);
  },
  read: (from, length) => new Uint8Array(native("xs_pw_read").call(undefined, from, length) as ArrayBuffer),
});
