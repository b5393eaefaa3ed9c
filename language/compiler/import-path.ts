export const PATTERN_MODULE = "pixelwire/pattern";
/** What Pixelblaze's patterns find ready, and the engine's operations that it is made from. No author imports these. */
export const PIXELBLAZE_MODULE = "<pixelblaze>";
export const ENGINE_MODULE = "<engine>";

/** The files that a relative import may mean, likeliest first, named as `importer` is. */
export function importCandidates(importer: string, specifier: string): string[] {
  const parts = importer.split("/").slice(0, -1);
  for (const part of specifier.split("/"))
    if (part === ".." && parts.length && parts.at(-1) !== "..") parts.pop();
    else if (part && part !== ".") parts.push(part);
  const path = parts.join("/");
  if (/\.m?ts$/.test(path)) return [path];
  if (/\.m?js$/.test(path)) return [path.replace(/js$/, "ts"), path];
  return [`${path}.ts`, `${path}.js`, `${path}/index.ts`];
}
