// Tells a Pixelblaze pattern from one of ours, and gives the files that play it.
import { PATTERN_MODULE, PIXELBLAZE_MODULE } from "../compiler/import-path";
import { Source } from "../compiler/source";
import { boundNames } from "../compiler/syntax";
import { entryFor, USER_MODULE } from "./entry";
import { LIBRARY } from "./library";

const RENDER = /\bexport\s+(function|var)\s+(render|render2D|render3D|beforeRender)\b/;
const OURS = /\bexport\s+(function|const|let)\s+pixel\b/;

let library: Source | undefined;

export function isPixelblaze(text: string): boolean {
  return RENDER.test(text) && !OURS.test(text) && !text.includes(`"${PATTERN_MODULE}"`) && !text.includes(`'${PATTERN_MODULE}'`);
}

export function pixelblazeSources(file: string, text: string): { main: Source; own: Source; find(name: string): Source | undefined } {
  const own = new Source(file, text, "pixelblaze");
  const functions = own.tree.body.flatMap((each) => {
    if (each.type !== "ExportNamedDeclaration") return [];
    const names = boundNames(each.declaration);
    return each.declaration?.type === "FunctionDeclaration" ? names : names.filter((name) => /^(beforeR|r)ender/.test(name));
  });
  library ??= new Source(PIXELBLAZE_MODULE, LIBRARY, "ours");
  return {
    own,
    main: new Source("<entry>", entryFor([...new Set(functions)]), "ours"),
    find: (name) => (name === USER_MODULE ? own : name === PIXELBLAZE_MODULE ? library : undefined),
  };
}
