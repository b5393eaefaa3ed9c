// Checks a signature (FIPS 186-5, 6.4.2) with the SDK's native arithmetic. Its `ecdsa` module would also bring
// signing, BER and PKCS #1 into flash.

const NUMBER_BYTES = 32;
const UNCOMPRESSED = 4;

/** P-256, from NIST SP 800-186, with the names that the SDK's C reads. */
const CURVE = Object.freeze({
  m: 0xffffffff00000001000000000000000000000000ffffffffffffffffffffffffn,
  a: 0xffffffff00000001000000000000000000000000fffffffffffffffffffffffcn,
  b: 0x5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604bn,
});
const BASE_X = 0x6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296n;
const BASE_Y = 0x4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5n;
const ORDER = 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n;

/** The point at infinity has a `z` of 0, and any other 1. */
interface Point {
  readonly x: bigint;
  readonly y: bigint;
  readonly z: bigint;
}

const inverse = native("xs_mod2_mulinv_general") as (value: bigint, modulus: bigint) => bigint;
const sumOfMultiples = native("xs_ec2_mul2") as (p: Point, ofP: bigint, q: Point, ofQ: bigint) => Point;

function numberAt(bytes: Uint8Array, at: number): bigint {
  return BigInt.fromArrayBuffer(bytes.slice(at, at + NUMBER_BYTES).buffer) as bigint;
}

export function verifySignature(publicKey: Uint8Array, digest: Uint8Array, signature: Uint8Array): boolean {
  if (publicKey.length !== 1 + 2 * NUMBER_BYTES || publicKey[0] !== UNCOMPRESSED) return false;
  if (signature.length !== 2 * NUMBER_BYTES) return false;
  const [r, s] = [numberAt(signature, 0), numberAt(signature, NUMBER_BYTES)];
  if (r <= 0n || r >= ORDER || s <= 0n || s >= ORDER) return false;
  const key = { x: numberAt(publicKey, 1), y: numberAt(publicKey, 1 + NUMBER_BYTES), z: 1n };
  const factor = inverse(s, ORDER);
  const base = { x: BASE_X, y: BASE_Y, z: 1n };
  const sum = sumOfMultiples.call(
    CURVE,
    base,
    (numberAt(digest, 0) * factor) % ORDER,
    key,
    (r * factor) % ORDER,
  );
  return sum.z !== 0n && sum.x % ORDER === r;
}
