/** Whatever has a size that input decides lives outside the XS heap, where a shortage is an error and not a reboot. */
export interface OffHeap {
  /**
   * Zeroed bytes, which are freed when nothing refers to them any more. Throws an `InputError` without memory. On XS
   * their `buffer` can be viewed, but has no `byteLength` and no methods.
   */
  offHeap(length: number): Uint8Array;
}
