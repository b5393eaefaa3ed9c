import { createPrivateKey, createPublicKey, generateKeyPairSync, sign, type KeyObject } from "node:crypto";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../../modules/text/errors";
import { readPublicKey } from "../../modules/update/owner-key";
import { fileError, readTextFile, writeFile } from "../read-file";

const KEY_LIMIT_BYTES = 64 * 1024;

function publicPem(key: KeyObject | string): string {
  return createPublicKey(key).export({ type: "spki", format: "pem" }).toString();
}

/** Writes the private key, for its owner's eyes only, and the public one beside it. Gives the latter's path. */
export function makeKey(path: string): string {
  if (existsSync(path))
    throw new InputError(`${path} exists, and a device may depend on it. Choose another name.`);
  const { privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, privateKey.export({ type: "pkcs8", format: "pem" }), { flag: "wx", mode: 0o600 });
  } catch (error) {
    throw fileError("write", path, error);
  }
  writeFile(`${path}.pub`, publicPem(privateKey));
  return `${path}.pub`;
}

function notAKey(path: string, kind: string): InputError {
  return new InputError(
    `${path} is not a P-256 ${kind} in PEM, with no passphrase. Make one with "pixelwire key make".`,
  );
}

export function loadPrivateKey(path: string): KeyObject {
  const text = readTextFile(path, KEY_LIMIT_BYTES);
  try {
    const key = createPrivateKey({ key: text, passphrase: "" });
    if (key.asymmetricKeyDetails?.namedCurve === "prime256v1") return key;
  } catch {
    // OpenSSL's own words would not help.
  }
  throw notAKey(path, "private key");
}

/** From either half of a pair, in the form that a device keeps. */
export function loadPublicKey(path: string): string {
  const text = readTextFile(path, KEY_LIMIT_BYTES);
  try {
    return readPublicKey(publicPem(text.includes("PRIVATE") ? loadPrivateKey(path) : text));
  } catch {
    throw notAKey(path, "key");
  }
}

/** ECDSA over the SHA-256 of the message: r then s. */
export function signatureOf(key: KeyObject, message: Uint8Array): Buffer {
  return sign("sha256", message, { key, dsaEncoding: "ieee-p1363" });
}
