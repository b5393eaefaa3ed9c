// Loads a script that the build has packed. The build turns each `import()` into a call of `importPacked`.
import { requestBytes } from "./device/http";
import { unpack } from "./packing";
import { keep, readKept } from "./ui/kept";

/** Unpacking takes a second or two, so the browser keeps the text. A file's name has a hash of its content. */
async function textOf(file: string): Promise<string> {
  const slot = `script-${file.slice(0, file.lastIndexOf("-"))}`;
  const kept = readKept(slot) as { file: string; text: string } | undefined;
  if (kept?.file === file) return kept.text;
  const text = new TextDecoder().decode(unpack(await requestBytes("GET", `/page/${file}`)));
  keep(slot, { file, text });
  return text;
}

const addresses = new Map<string, Promise<string>>();

/** A blob has no folder for its imports to start from, so each is given its whole address. */
async function unpackToBlob(file: string): Promise<string> {
  let text = await textOf(file);
  for (const [quoted, imported] of text.matchAll(/"\.\/([\w-]+-[0-9a-f]{8}\.(?:js|packed))"/g))
    text = text.replace(quoted, `"${await addressOf(imported)}"`);
  return URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
}

async function addressOf(file: string): Promise<string> {
  if (file.endsWith(".js")) return `${location.origin}/page/${file}`;
  const address = addresses.get(file) ?? unpackToBlob(file);
  addresses.set(file, address);
  address.catch(() => addresses.delete(file));
  return address;
}

export async function importPacked(path: string): Promise<unknown> {
  return import(await addressOf(path.slice("./".length)));
}
