// Leaves extra built-in patterns out of an image that lacks room.
import { indexOf, STANDARD_PATTERNS, type BuiltIn } from "../built-ins";

const INDEX = "dist/assets/patterns.json";

const assetsOf = (name: string): string[] =>
  ["program", "text"].map((kind) => `dist/assets/pattern-${name}.${kind}`);

/** Removes the last built-ins until `bytes` are saved or only the standard ones are left, and returns their names. */
export function omitPatterns(files: Map<string, Buffer>, bytes: number): string[] {
  const kept = JSON.parse(String(files.get(INDEX))) as BuiltIn[];
  const omitted: string[] = [];
  for (let saved = 0; saved < bytes && kept.length > STANDARD_PATTERNS;) {
    const { name } = kept.pop() as BuiltIn;
    omitted.unshift(name);
    for (const path of assetsOf(name)) {
      saved += files.get(path)?.length ?? 0;
      files.delete(path);
    }
  }
  files.set(INDEX, Buffer.from(indexOf(kept)));
  return omitted;
}
