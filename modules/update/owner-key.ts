// The public key that firmware must be signed with. Only that key can agree to its own removal: were the
// password enough, a signature would prove no more than the password does.
import { sha256 } from "../access/password-hash";
import type { Crypto } from "../board/crypto";
import { InputError } from "../text/errors";
import type { Store } from "../store/store";
import { decodeBase64 } from "../text/base64";
import { decodeHex, encodeHex } from "../text/hex";
import { encodeUtf8 } from "../text/utf8";

/** What comes before the point in a P-256 SubjectPublicKeyInfo (RFC 5480). */
const KEY_INFO_PREFIX = "3059301306072a8648ce3d020106082a8648ce3d030107034200";
const PRIME = "0xffffffff00000001000000000000000000000000ffffffffffffffffffffffff";
const CURVE_B = "0x5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604b";

export interface InstalledKey {
  /** The uncompressed point, in hex. */
  readonly publicKey: string;
  /** New with each key, so that a consent that was overheard is good only once. */
  readonly challenge: string;
}

/** The text that the installed key signs to give way to another key, or to none. */
export function consentText({ challenge }: InstalledKey, nextKey: string | undefined): string {
  return `pixelwire key ${challenge} ${nextKey ?? "none"}`;
}

function isOnCurve(point: string): boolean {
  const x = BigInt(`0x${point.slice(2, 66)}`);
  const y = BigInt(`0x${point.slice(66)}`);
  const prime = BigInt(PRIME);
  return x < prime && y < prime && (y * y + BigInt(3) * x) % prime === (x * x * x + BigInt(CURVE_B)) % prime;
}

/** Takes PEM or hex. A mistyped key would refuse every update, so the point is checked. */
export function readPublicKey(value: unknown): string {
  const text = typeof value === "string" ? value : "";
  if (text.includes("PRIVATE"))
    throw new InputError(
      "That is a private key, which should never leave your computer. Send the public one.",
    );
  let compact = "";
  for (const letter of text.split("-----", 3)[2] ?? text) compact += letter.trim();
  const hex = encodeHex(decodeHex(compact) ?? decodeBase64(compact) ?? new Uint8Array(0));
  const point = hex.startsWith(KEY_INFO_PREFIX) ? hex.slice(KEY_INFO_PREFIX.length) : hex;
  if (point.length === 130 && point.startsWith("04") && isOnCurve(point)) return point;
  throw new InputError(
    'publicKey must be a P-256 public key, as PEM or hex. Make one with "pixelwire key make".',
  );
}

export function isSignedBy(
  crypto: Crypto,
  key: InstalledKey,
  digest: Uint8Array,
  signature?: Uint8Array,
): boolean {
  const point = decodeHex(key.publicKey);
  return !!point && signature?.length === 64 && crypto.verify(point, digest, signature);
}

export function installedKey(store: Store): InstalledKey | undefined {
  return store.read("key") as InstalledKey | undefined;
}

/** `consent` is the installed key's signature of `consentText`, in hex. */
export function changeKey(
  crypto: Crypto,
  store: Store,
  publicKey: string | undefined,
  consent: unknown,
): void {
  const key = installedKey(store);
  if (key && key.publicKey === publicKey) return;
  const digest = key && sha256(crypto, encodeUtf8(consentText(key, publicKey)));
  if (key && digest && !isSignedBy(crypto, key, digest, decodeHex(String(consent))))
    throw new InputError(
      'Only the installed key can agree to that. Use "pixelwire key remove" with its file, or hold the boot button if it is lost.',
      403,
    );
  if (publicKey) store.write("key", undefined, { publicKey, challenge: encodeHex(crypto.random(16)) });
  else store.remove("key");
}
