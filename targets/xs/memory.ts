import type { MemoryReport } from "../../modules/board/board";
import { outOfMemory } from "../../modules/board/core";

export const heap = Object.freeze({
  collect: native("xs_pw_heap_collect") as () => void,
  objectBytes: native("xs_pw_heap_objects") as () => number,
  chunkBytes: native("xs_pw_heap_chunks") as () => number,
  size: native("xs_pw_heap_size") as () => number,
  lend: native("xs_pw_off_heap") as (length: number) => ArrayBuffer | undefined,
  lentBytes: native("xs_pw_off_heap_bytes") as () => number,
});

/** Collects the garbage first, so that a leak shows as growth. */
export function heapReport(): MemoryReport {
  heap.collect();
  const chunkBytes = heap.chunkBytes();
  const heapObjects = heap.objectBytes();
  return {
    heapUsed: heapObjects + chunkBytes,
    heapSize: heap.size(),
    heapObjects,
    offHeapUsed: heap.lentBytes(),
  };
}

/** As `OffHeap.offHeap`. */
export function offHeap(length: number): Uint8Array {
  const buffer = heap.lend(length);
  if (!buffer) throw outOfMemory("this request. Try again in a moment");
  return new Uint8Array(buffer);
}
