// A message in Morse code.
import { BLACK, WHITE, type Pixel } from "pixelwire/pattern";

const CODE: Record<string, string> = { S: "...", O: "---", E: ".", T: "-" };
const timeline: boolean[] = [];
for (const letter of "SOS TEST") {
  for (const mark of CODE[letter] ?? "")
    timeline.push(...(mark === "." ? [true] : [true, true, true]), false);
  timeline.push(false, false);
}
let tick = 0;

export function frame(): void {
  tick = (tick + 1) % timeline.length;
}

export const pixel = ({ index }: Pixel) => (timeline[(index + tick) % timeline.length] ? WHITE : BLACK);
