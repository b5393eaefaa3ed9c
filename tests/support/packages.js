import { packPattern } from "../../modules/library/package";
import { compilePattern } from "../../language/compiler/compile";

/** What the engine counts for a turn of the loop in `heavySource`. */
const WORK_A_TURN = 104;

/** The body of a push. */
export async function packageOf(source) {
  const files = { "pattern.ts": source };
  const { program } = await compilePattern(files, "pattern.ts");
  return packPattern({ program, files, entry: "pattern.ts" });
}

/** A pattern that shows `red`, 0 to 255, and has a slider whose name no other has. */
export function redPattern(red, sliderName = `level${red}`) {
  return `import { rgb, slider } from "pixelwire/pattern";
    export const ${sliderName} = slider({ min: 0, max: 1, value: 1 });
    export function pixel() { return rgb(${sliderName}.value * ${red} / 255, 0, 0); }`;
}

/** A white pattern whose `frame` takes about this much of the work limit. */
export function heavySource(work) {
  return `import { rgb } from "pixelwire/pattern";
    let sum = 0;
    export function frame() { for (let at = 0; at < ${Math.round(work / WORK_A_TURN)}; at++) sum = (sum * 31 + at) & 0xffff; }
    export function pixel() { return rgb(1, 1, 1 - sum / 1e9); }`;
}
