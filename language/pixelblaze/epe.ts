// Pixelblaze's exported file: JSON, with the pattern's name, its source and a preview picture.
import { InputError } from "../../modules/text/errors";
import { parseJson } from "../../modules/text/json";

/** Real files have up to about 60 KB, and most of that is the picture. */
export const MAX_EPE_BYTES = 1024 * 1024;

export function isEpeName(file: string): boolean {
  return /\.epe$/i.test(file);
}

function memberOf(record: unknown, key: string): unknown {
  return Object.entries(record ?? {}).find(([name]) => name.toLowerCase() === key)?.[1];
}

/** `file` names it in errors. */
export function sourceInEpe(text: string, file: string): string {
  const source = memberOf(memberOf(parseJson(text, file), "sources"), "main");
  if (typeof source === "string") return source;
  throw new InputError(
    `${file} has no pattern's source in "sources.main". Export it again from Pixelblaze, or save its code as a .js file.`,
  );
}
