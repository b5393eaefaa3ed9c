import { packPattern } from "../../modules/library/package";
import { compilePattern } from "../../language/compiler/compile";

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
