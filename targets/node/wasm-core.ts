// Loads the C core as WebAssembly, for Node and the browser alike.
import type { WireFunctions } from "../../dist/bindings/functions";
import type { Core } from "../../modules/board/core";

// Node's types leave WebAssembly out.
declare const WebAssembly: {
  instantiate(bytes: Uint8Array, imports: object): Promise<{ instance: { exports: object } }>;
};

type Exports = Core & WireFunctions & { memory: { buffer: ArrayBuffer }; _initialize(): void };

export async function instantiateCore(wasm: Uint8Array): Promise<Core & WireFunctions> {
  const exports = (await WebAssembly.instantiate(wasm, {})).instance.exports as Exports;
  exports._initialize();
  // The buffer is replaced when the memory grows, so no view is kept.
  const view = (at: number, length: number): Uint8Array => new Uint8Array(exports.memory.buffer, at, length);
  return {
    ...exports,
    offHeap: (length) => new Uint8Array(length),
    write: (to, bytes) => view(to, bytes.length).set(bytes),
    read: (from, length) => view(from, length).slice(),
  };
}
