// Checks on the parts of parsed JSON. `where` is the part's path, as the user would write it.
import { InputError } from "./errors";
import { adviceForKey } from "./other-files";
import { eachRow, isRows, listOf, type Rows } from "./rows";

const LONGEST_QUOTE = 40;

/** Each level costs JSON.stringify 700 bytes of a board's 16 KB stack. */
const DEEPEST_QUOTE = 3;

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  for (const each of Object.values(value)) if (!levels || isDeeperThan(levels - 1, each)) return true;
  return false;
}

/** A user's value, short enough for a message. */
export function quote(value: unknown): string {
  if (isDeeperThan(DEEPEST_QUOTE, value)) return "a deeply nested value";
  const text = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? "nothing");
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

export function editDistance(from: string, to: string): number {
  const row = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let i = 0; i < from.length; i++) {
    let diagonal = row[0]++;
    for (let j = 0; j < to.length; j++) {
      const replaced = diagonal + (from[i] === to[j] ? 0 : 1);
      diagonal = row[j + 1];
      row[j + 1] = Math.min(replaced, diagonal + 1, row[j] + 1);
    }
  }
  return row[to.length];
}

/** The first of the most alike. */
export function nearest(word: string, known: readonly string[] | Rows<string>): string {
  const typed = word.slice(0, LONGEST_QUOTE).toLowerCase();
  let best = "";
  let bestDistance = Infinity;
  eachRow(known as Rows<string>, (candidate) => {
    const distance = editDistance(typed, candidate.toLowerCase());
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  });
  return best;
}

function findIgnoringCase<Name extends string>(word: string, known: readonly Name[]): Name | undefined {
  if (known.includes(word as Name)) return word as Name;
  const typed = word.trim().toLowerCase();
  return known.find((candidate) => candidate.toLowerCase() === typed);
}

export function mismatch(value: unknown, where: string, expected: string): InputError {
  return new InputError(
    value === undefined
      ? `${where} is missing; it must be ${expected}.`
      : `${where} must be ${expected}, not ${quote(value)}.`,
  );
}

export function readRecord(value: unknown, where: string): Record<string, unknown> {
  if (typeof value !== "object" || value === null || isRows(value)) throw mismatch(value, where, "an object");
  return value as Record<string, unknown>;
}

/** The one of `keys` that was meant, in any letter case. */
export function readKey<Key extends string>(typed: string, where: string, keys: readonly Key[]): Key {
  const key = findIgnoringCase(typed, keys);
  if (key) return key;
  // Every other program has a file that is called a config.
  const advice = where === "The config" ? adviceForKey(typed.toLowerCase()) : undefined;
  throw new InputError(
    `${where} has an unknown key ${quote(typed)}. ${advice ?? `Did you mean "${nearest(typed, keys)}"?`}`,
  );
}

export function keyTwice(where: string, key: string): InputError {
  return new InputError(`${where} has the key ${quote(key)} twice. Remove one.`);
}

/** An object whose keys, in any letter case, are all among `keys`. */
export function readObject<Key extends string>(
  value: unknown,
  where: string,
  keys: readonly Key[],
): Partial<Record<Key, unknown>> {
  const record = readRecord(value, where);
  const fields: Partial<Record<Key, unknown>> = {};
  for (const typed of Object.keys(record)) {
    const key = readKey(typed, where, keys);
    if (key in fields) throw keyTwice(where, key);
    fields[key] = record[typed];
  }
  return fields;
}

export function readRows(value: unknown, where: string, least: number, most: number): Rows<unknown> {
  if (!isRows(value)) throw mismatch(value, where, "a list");
  if (value.length < least || value.length > most)
    throw new InputError(`${where} must have ${least} to ${most} entries, not ${value.length}.`);
  return value;
}

/** For a list that is short by its nature. */
export function readList(value: unknown, where: string, least: number, most: number): unknown[] {
  return listOf(readRows(value, where, least, most));
}

export function readNumber(value: unknown, where: string, least: number, most: number): number {
  if (typeof value === "number" && value >= least && value <= most) return value;
  throw mismatch(value, where, `a number from ${least} to ${most}`);
}

export function readInteger(value: unknown, where: string, least: number, most: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
  throw mismatch(value, where, `a whole number from ${least} to ${most}`);
}

export function readBoolean(value: unknown, where: string): boolean {
  if (typeof value === "boolean") return value;
  throw mismatch(value, where, "true or false");
}

/** Counts code points, since XS and Node differ on an emoji's `length`. A list of them would be costly on XS. */
export function isShortLine(text: string, longest: number): boolean {
  let count = 0;
  for (const letter of text) if (letter < " " || letter === "\x7f" || ++count > longest) return false;
  return true;
}

/** One line of text, trimmed and not empty. */
export function readText(value: unknown, where: string, longest: number): string {
  const text = typeof value === "string" ? value.trim() : "";
  if (text && isShortLine(text, longest)) return text;
  throw mismatch(value, where, `one line of text, 1 to ${longest} characters long`);
}

/** One of `choices`, in any letter case. */
export function readChoice<Name extends string>(
  value: unknown,
  where: string,
  choices: readonly Name[],
): Name {
  const choice = typeof value === "string" ? findIgnoringCase(value, choices) : undefined;
  if (choice) return choice;
  const error = mismatch(value, where, `one of ${choices.join(", ")}`);
  if (typeof value !== "string") throw error;
  throw new InputError(`${error.message} Did you mean "${nearest(value, choices)}"?`);
}
