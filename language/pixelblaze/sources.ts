// Tells a Pixelblaze pattern from one of ours, and gives the files that play it.
import { PATTERN_MODULE, PIXELBLAZE_MODULE } from "../compiler/import-path";
import { Source, type Sources } from "../compiler/source";
import { boundNames } from "../compiler/syntax";
import { entryFor, USER_MODULE } from "./entry";
import { LIBRARY } from "./library";

const RENDER = /\bexport\s+(function|var)\s+(render|render2D|render3D|beforeRender)\b/;
const OURS = /\bexport\s+(function|const|let)\s+pixel\b/;

let library: Source | undefined;

export function isPixelblaze(text: string): boolean {
  return (
    RENDER.test(text) &&
    !OURS.test(text) &&
    !text.includes(`"${PATTERN_MODULE}"`) &&
    !text.includes(`'${PATTERN_MODULE}'`)
  );
}

/** With its `render` functions for strips and maps of every kind, and then with fewer, for a pattern that is too large. */
export function pixelblazeSources(file: string, text: string): Sources[] {
  const own = new Source(file, text, "pixelblaze");
  const functions = own.tree.body.flatMap((each) => {
    if (each.type !== "ExportNamedDeclaration") return [];
    const names = boundNames(each.declaration);
    return each.declaration?.type === "FunctionDeclaration"
      ? names
      : names.filter((name) => /^(beforeR|r)ender/.test(name));
  });
  library ??= new Source(PIXELBLAZE_MODULE, LIBRARY, "ours");
  const find = (name: string): Source | undefined =>
    name === USER_MODULE ? own : name === PIXELBLAZE_MODULE ? library : undefined;
  const spare = functions.includes("render2D")
    ? ["render3D", "render"].filter((name) => functions.includes(name))
    : [];
  return [[], ...spare.map((_, at) => spare.slice(0, at + 1))].map((omitted) => ({
    own,
    main: new Source("<entry>", entryFor([...new Set(functions)], omitted), "ours"),
    find,
  }));
}
