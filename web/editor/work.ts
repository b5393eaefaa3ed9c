// What is being edited. The browser keeps a draft for each pattern with unsent changes, so switching loses nothing.
import { isEpeName, MAX_EPE_BYTES, sourceInEpe } from "../../language/pixelblaze/epe";
import { decodeText } from "../../modules/text/decode-text";
import type { PatternPackage } from "../../modules/library/package";
import { pathOf } from "../device/http";
import { command } from "../device/sign-in";
import { keep, readKept } from "../ui/kept";

/** The `origin` of a pattern that is not on the device yet. */
export const NEW = "";
const ENTRY = "pattern.ts";

const STARTER = `import { fract, hsv, slider, wave, type Color, type Pixel } from "pixelwire/pattern";

// An exported control shows up under the lights.
export const speed = slider({ min: 0, max: 2, value: 0.2 });
let shift = 0;

// Runs once a frame.
export function frame(seconds: number): void {
  shift = fract(shift + seconds * speed.value);
}

// Runs for each pixel. x goes from 0 to 1 along the lights.
export function pixel({ x, y }: Pixel): Color {
  return hsv(0.55 + x * 0.4, 0.9, wave(x * 3 + y - shift));
}
`;

export interface Work {
  /** The pattern that it was opened from. */
  readonly origin: string;
  /** The name to send it under. */
  readonly name: string;
  readonly files: Readonly<Record<string, string>>;
  readonly entry: string;
}

export function readDrafts(): Work[] {
  return (readKept("drafts") as Work[] | undefined) ?? [];
}

/** With no `work`, forgets the draft. Returns whether the browser kept the change. */
export function keepDraft(origin: string, work?: Work): boolean {
  const others = readDrafts().filter((draft) => draft.origin !== origin);
  return keep("drafts", work ? [...others, work] : others);
}

/** A built-in is a starting point, so it gets a name of its own. */
export async function openWork(origin: string, builtIn: boolean): Promise<Work> {
  const draft = readDrafts().find((each) => each.origin === origin);
  if (draft) return draft;
  if (origin === NEW) return { origin, name: "my-pattern", files: { [ENTRY]: STARTER }, entry: ENTRY };
  const path = pathOf(builtIn ? "built-ins" : "patterns", origin);
  const { source, files, entry = ENTRY } = await command<PatternPackage>("GET", path);
  return { origin, name: builtIn ? `my-${origin}` : origin, files: { [entry]: source, ...files }, entry };
}

/** A file from the computer, ours or Pixelblaze's, as a new pattern. */
export async function workFromFile(file: File): Promise<Work> {
  if (file.size > MAX_EPE_BYTES)
    throw new Error(`${file.name} is larger than the limit of ${MAX_EPE_BYTES} bytes. Is it the right file?`);
  const text = decodeText(new Uint8Array(await file.arrayBuffer()), file.name);
  const source = isEpeName(file.name) ? sourceInEpe(text, file.name) : text;
  const name = file.name.replace(/\.\w+$/, "").normalize("NFC");
  return { origin: NEW, name, files: { [ENTRY]: source.replace(/\r\n?/g, "\n") }, entry: ENTRY };
}
