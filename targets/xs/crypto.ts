import type { Crypto, Hasher } from "../../modules/board/crypto";
import { verifySignature } from "./ecdsa";

class Sha256 implements Hasher {
  readonly #state = native("xs_pw_sha256_begin").call(undefined);

  update(bytes: Uint8Array): void {
    native("xs_pw_sha256_update").call(undefined, this.#state, bytes);
  }

  digest(): Uint8Array {
    return new Uint8Array(native("xs_pw_sha256_end").call(undefined, this.#state) as ArrayBuffer);
  }
}

export function sha1(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(native("xs_pw_sha1").call(undefined, bytes) as ArrayBuffer);
}

export const crypto: Crypto = Object.freeze<Crypto>({
  sha256: () => new Sha256(),

  random(length) {
    const bytes = new Uint8Array(length);
    native("xs_pw_fill_random").call(undefined, bytes);
    return bytes;
  },

  verify: verifySignature,
});
