/**
 * An empty list with room for `capacity` items: `const sparks = listUpTo<Spark>(500)`. A plain `[]` gets as much room
 * as the compiler can see that it needs, or else up to 256.
 */
export function listUpTo<Item>(capacity: number): Item[] {
  if (!(capacity >= 0)) throw new RangeError(`A list cannot have room for ${capacity} items.`);
  return [];
}
