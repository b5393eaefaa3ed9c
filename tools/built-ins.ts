// The built-in patterns, as the build left them in dist/assets. modules/library/packed-asset.ts has the format.
import { readFileSync } from "node:fs";
import { constants, deflateRawSync, inflateRawSync } from "node:zlib";
import { SIZE_BYTES } from "../modules/library/packed-asset";
import { inPackage } from "../targets/node/package-paths";

export interface BuiltIn {
  readonly name: string;
  readonly description: string;
}

/** Every image has the first this many of patterns/order.txt. One that lacks room may leave out later ones. */
export const STANDARD_PATTERNS = 56;

const readAsset = (name: string): Buffer => readFileSync(inPackage("dist/assets", name));

export function listBuiltIns(): BuiltIn[] {
  return JSON.parse(String(readAsset("patterns.json"))) as BuiltIn[];
}

/** One on each line, which is how the library reads them. */
export function indexOf(builtIns: readonly BuiltIn[]): string {
  return `[${builtIns.map((each) => `${JSON.stringify(each)}\n`).join(",")}]\n`;
}

export function pack(bytes: Uint8Array, dictionary: Uint8Array): Buffer {
  const size = Buffer.alloc(SIZE_BYTES);
  size.writeUInt16LE(bytes.length);
  return Buffer.concat([size, deflateRawSync(bytes, { level: 9, strategy: constants.Z_FIXED, dictionary })]);
}

export function builtInProgram(name: string): Uint8Array {
  const packed = readAsset(`pattern-${name}.program`).subarray(SIZE_BYTES);
  return new Uint8Array(inflateRawSync(packed, { dictionary: readAsset("patterns.program") }));
}
