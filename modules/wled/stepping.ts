// WLED's ways to step a number: "~" and "~-" go round, "~10" stops at the end, "w~10" goes round from the end, and "r"
// picks at random. "2~5" before any of them keeps it in that range.
import { consistsOf, DIGITS } from "../text/letters";

export interface Stepping {
  readonly least: number;
  readonly most: number;
  /** Undefined for a random pick. */
  readonly by: number | undefined;
  readonly wraps: boolean;
}

function digitsEnd(text: string, start: number): number {
  while (start < text.length && DIGITS.includes(text[start])) start++;
  return start;
}

/** Undefined for any other text. */
export function readStepping(text: string): Stepping | undefined {
  const tilde = digitsEnd(text, 0);
  const start = tilde && digitsEnd(text, tilde + 1);
  if (tilde && (text[tilde] !== "~" || start === tilde + 1)) return undefined;
  const [least, most] = tilde
    ? [Number(text.slice(0, tilde)), Number(text.slice(tilde + 1, start))]
    : [0, Infinity];
  const form = text.slice(start);
  if (form === "r") return { least, most, by: undefined, wraps: false };
  const wraps = form.startsWith("w~");
  if (!wraps && !form.startsWith("~")) return undefined;
  const amount = form.slice(wraps ? 2 : 1);
  const digits = amount.startsWith("-") || amount.startsWith("+") ? amount.slice(1) : amount;
  if (!consistsOf(digits, DIGITS)) return undefined;
  return {
    least,
    most,
    by: (amount.startsWith("-") ? -1 : 1) * Number(digits || 1),
    wraps: wraps || !digits,
  };
}

/** The place among `count` that a step leads to. `at` is half-way between two places if it is on none. */
export function stepFrom({ by, wraps }: Stepping, at: number, count: number): number {
  if (by === undefined) return Math.floor(Math.random() * count);
  if (wraps && by > 0 && at >= count - 1) return 0;
  if (wraps && by < 0 && at <= 0) return count - 1;
  return Math.max(0, Math.min(count - 1, (by > 0 ? Math.floor(at) : Math.ceil(at)) + by));
}
