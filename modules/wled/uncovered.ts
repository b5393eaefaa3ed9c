// Keys that would change WLED's picture and that nothing here acts on. Each may only have the value that changes nothing.
import { InputError } from "../text/errors";
import { quote } from "../text/fields";

type Neutral = Readonly<Record<string, number>>;

export const NEUTRAL_IN_STATE: Neutral = Object.freeze({ bs: 0, ledmap: 0, tb: NaN });
export const NEUTRAL_IN_SEGMENT: Neutral = Object.freeze({ rpt: 0, bm: 0, lx: -1, ly: -1, m12: 0 });

export function notCovered(what: string, wayOut: string): InputError {
  return new InputError(`Pixelwire's WLED API does not cover ${what}. ${wayOut}`);
}

export function refuseUncovered(neutral: Neutral, fields: Record<string, unknown>, where: string): void {
  for (const key in fields)
    if (Object.hasOwn(neutral, key) && Number(fields[key] ?? neutral[key]) !== neutral[key])
      throw notCovered(`${where}${key}: ${quote(fields[key])}`, "Leave it out.");
}
