// Loads a script that the build has packed. The build turns each `import()` into a call of `importPacked`.
import { requestBytes } from "./device/http";
import { unpack } from "./packing";
import { keep, readKept } from "./ui/kept";

/** Unpacking takes a second or two, so the browser keeps the text. A file's name has a hash of its content. */
async function textOf(file: string): Promise<string> {
  const slot = `script-${file.split("-")[0]}`;
  const kept = readKept(slot) as { file: string; text: string } | undefined;
  if (kept?.file === file) return kept.text;
  const text = new TextDecoder().decode(unpack(await requestBytes("GET", `/page/${file}`)));
  keep(slot, { file, text });
  return text;
}

const loaded = new Map<string, Promise<unknown>>();

async function load(file: string): Promise<unknown> {
  // A blob has no folder for its import of the main script to start from.
  const text = (await textOf(file)).replace('from"./main-', `from"${location.origin}/page/main-`);
  return import(URL.createObjectURL(new Blob([text], { type: "text/javascript" })));
}

export function importPacked(path: string): Promise<unknown> {
  const file = path.slice("./".length);
  const loading = loaded.get(file) ?? load(file);
  loaded.set(file, loading);
  loading.catch(() => loaded.delete(file));
  return loading;
}
