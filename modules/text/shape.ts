// The most that a JSON document of one kind can hold. What a value means is checked once it is whole, by fields.ts.

export interface Shape {
  /** In characters. Every shape takes text, a number, true, false or null, for its reader to judge. */
  readonly longest: number;
  /** It may be an object with these keys, in any letter case. */
  readonly keys?: readonly string[];
  /** The shapes of those of its members that are not `PLAIN`. */
  readonly members?: Readonly<Record<string, Shape>>;
  /** Keys must be spelled exactly, and others are passed over, as in WLED. */
  readonly passesOverOthers?: boolean;
  /** It may be an object with this many keys of the user's own. */
  readonly mostKeys?: number;
  /** The shape of their values. */
  readonly each?: Shape;
  /** It may be a list. One of objects at the top of a document is given as `Rows`. */
  readonly item?: Shape;
  readonly leastItems?: number;
  readonly mostItems?: number;
}

export function textShape(longest: number): Shape {
  return Object.freeze({ longest });
}

/** A number, a switch or a short word. */
export const PLAIN: Shape = textShape(32);

export function objectShape(keys: readonly string[], members: Record<string, Shape> = {}): Shape {
  return Object.freeze({ ...PLAIN, keys: Object.freeze(keys), members: Object.freeze(members) });
}

export function lenientShape(keys: readonly string[], members?: Record<string, Shape>): Shape {
  return Object.freeze({ ...objectShape(keys, members), passesOverOthers: true });
}

export function recordShape(mostKeys: number, each: Shape): Shape {
  return Object.freeze({ ...PLAIN, mostKeys, each });
}

/** `otherwise` is the object that may stand in the list's place. */
export function listShape(item: Shape, leastItems: number, mostItems: number, otherwise = PLAIN): Shape {
  return Object.freeze({ ...otherwise, item, leastItems, mostItems });
}
