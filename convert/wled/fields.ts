// WLED passes over what it does not expect in its files, and takes a default. So do these.

/** Its keys are in lower case. */
export type Fields = Readonly<Record<string, unknown>>;

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Too short to be a colour in hex. */
const QUOTED_NUMBER = /^(0|-?[1-9]\d{0,4}|\d+\.\d*[1-9])$/;

/** With keys in lower case, and no quotes round numbers. */
export function tidied(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(tidied);
  if (!isFields(value)) return typeof value === "string" && QUOTED_NUMBER.test(value) ? Number(value) : value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key.toLowerCase(), tidied(each)]));
}

/** `path` is keys with dots between. */
export function valueAt(from: unknown, path: string): unknown {
  return path
    .split(".")
    .reduce(
      (value, key) => (value && Object.hasOwn(Object(value), key) ? (value as Fields)[key] : undefined),
      from,
    );
}

export function numberAt(from: unknown, path: string, otherwise = 0): number {
  const value = valueAt(from, path);
  return typeof value === "number" || typeof value === "boolean" ? Number(value) : otherwise;
}

export function switchAt(from: unknown, path: string, otherwise = false): boolean {
  return numberAt(from, path, Number(otherwise)) !== 0;
}

export function listAt(from: unknown, path: string): unknown[] {
  const value = valueAt(from, path);
  return Array.isArray(value) ? value : [];
}

/** One line, cut to `longest` characters. */
export function textAt(from: unknown, path: string, longest: number): string {
  const value = valueAt(from, path);
  const line = ["string", "number"].includes(typeof value)
    ? String(value)
        .replace(/\p{Cc}/gu, " ")
        .trim()
    : "";
  return [...line].slice(0, longest).join("").trim();
}

/** A whole number. */
export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, Math.round(value)));
}

/** `name`, or else that with `mark` after it, such that `taken` lacks it in any letter case. It is then added. */
export function uniqueName(name: string, mark: number, longest: number, taken: Set<string>): string {
  let unique = name;
  for (; taken.has(unique.toLowerCase()); mark++)
    unique = `${[...name].slice(0, longest - 7).join("")} (${mark})`;
  taken.add(unique.toLowerCase());
  return unique;
}
