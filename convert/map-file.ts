// Map files that are not JSON, as the JSON that a device takes.
import { decodeText } from "../modules/text/decode-text";
import { InputError } from "../modules/text/errors";
import { adviceForMapText } from "../modules/text/other-files";
import { pointsOfCsv } from "./csv";
import { mapOfModel } from "./xlights";

const COMMENTS = /^(\s|\/\/.*|\/\*[^]*?\*\/)*/;

/** The kind is told from the content, whatever the name. JSON is left as it is, for the device to check. */
export function asDeviceMap(bytes: Uint8Array, name: string): Uint8Array {
  const text = decodeText(bytes, name);
  const start = text.replace(COMMENTS, "");
  if (!start || /^[[{]/.test(start)) return bytes;
  if (start.startsWith("<")) return new TextEncoder().encode(JSON.stringify(mapOfModel(text, name)));
  if (/\bfunction\b|=>/.test(start))
    throw new InputError(`${name} is not a list. ${adviceForMapText("function")}`);
  return new TextEncoder().encode(JSON.stringify(pointsOfCsv(text, name)));
}
