import { objectShape, textShape, type Shape } from "../text/shape";
import type { Credentials } from "../board/network";
import { InputError } from "../text/errors";
import { readObject } from "../text/fields";
import { encodeUtf8 } from "../text/utf8";
import { consistsOf, HEX_DIGITS } from "../text/letters";

const LONGEST_SSID_BYTES = 32;
const SHORTEST_KEY_BYTES = 8;
const LONGEST_KEY_BYTES = 63;
const RAW_KEY_DIGITS = 64;

const KEYS = Object.freeze(["ssid", "key", "country"] as const);
export const CREDENTIALS_SHAPE: Shape = objectShape(KEYS, { key: textShape(RAW_KEY_DIGITS) });

function isKey(key: string): boolean {
  const bytes = encodeUtf8(key).length;
  if (bytes === RAW_KEY_DIGITS) return consistsOf(key, HEX_DIGITS);
  return bytes === 0 || (bytes >= SHORTEST_KEY_BYTES && bytes <= LONGEST_KEY_BYTES);
}

function readCountry(raw: unknown): string {
  const code = typeof raw === "string" ? raw.trim().toUpperCase() : "";
  if (code.length !== 2 || !consistsOf(code, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"))
    throw new InputError('country must be a code of two letters, such as "DE" or "GB", or be left out.');
  return code === "UK" ? "GB" : code;
}

/** Nothing is trimmed, since spaces count in both. No message quotes the key. */
export function readCredentials(raw: unknown): Credentials {
  if (typeof raw !== "object" || raw === null || Array.isArray(raw))
    throw new InputError('Send the network as {"ssid": "its name", "key": "its password"}.');
  const { ssid, key = "", country } = readObject(raw, "The Wi-Fi setting", KEYS);
  if (
    typeof ssid !== "string" ||
    !ssid ||
    ssid.includes("\0") ||
    encodeUtf8(ssid).length > LONGEST_SSID_BYTES
  )
    throw new InputError(`ssid must be the network's name, 1 to ${LONGEST_SSID_BYTES} bytes long.`);
  if (typeof key !== "string" || key.includes("\0") || !isKey(key))
    throw new InputError(
      `key must be the network's password: ${SHORTEST_KEY_BYTES} to ${LONGEST_KEY_BYTES} characters, ` +
        `${RAW_KEY_DIGITS} hex digits, or empty for an open network.`,
    );
  return country === undefined || country === ""
    ? { ssid, key }
    : { ssid, key, country: readCountry(country) };
}
