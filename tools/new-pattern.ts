// Starts a folder in which an editor completes and type-checks a pattern.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "../modules/text/errors";
import { inPackage } from "../targets/node/package-paths";
import { writeFile } from "./read-file";

/** The types are copied in, so that the folder needs no install and works wherever it or pixelwire moves. */
const TYPES_FOLDER = ".pixelwire";

const TSCONFIG = `{
  "compilerOptions": {
    "strict": true,
    "noEmit": true,
    "target": "es2022",
    "lib": ["es2022"],
    "module": "esnext",
    "moduleResolution": "bundler",
    "types": [],
    "paths": { "pixelwire/pattern": ["./${TYPES_FOLDER}/index.d.ts"] }
  }
}
`;

const STARTER = `// Waves of colour. Change anything, save, and see.
import { fract, hsv, slider, time, wave, type Color, type Pixel } from "pixelwire/pattern";

// An exported control appears on the device's page.
export const speed = slider({ min: 0, max: 2, value: 0.2 });

let shift = 0;

// Runs once a frame, with the seconds since the last one.
export function frame(seconds: number): void {
  shift = fract(shift + seconds * speed.value);
}

// Runs for each pixel. x and y go from 0 to 1, and on a strip y is 0.
export function pixel({ x, y }: Pixel): Color {
  return hsv(x + shift, 1, wave(x * 3 + y + time(2)));
}
`;

export interface NewPattern {
  readonly file: string;
  /** Set when the folder has a tsconfig.json of its own that does not know where the types are. */
  readonly advice?: string;
}

/** `place` is a folder, which names the pattern, or a .ts file. No file of the user's is replaced. */
export function startPattern(place: string, builtIn?: string): NewPattern {
  const file = /\.ts$/i.test(place) ? place : join(place, `${basename(resolve(place))}.ts`);
  const folder = dirname(file);
  if (existsSync(file))
    throw new InputError(
      `${file} already exists. For another pattern there, name it: pixelwire new ${join(folder, "NAME.ts")}`,
    );
  const types = inPackage("dist/pattern");
  for (const name of readdirSync(types, { recursive: true, encoding: "utf8" }))
    if (name.endsWith(".d.ts")) writeFile(join(folder, TYPES_FOLDER, name), readFileSync(join(types, name)));
  const tsconfig = join(folder, "tsconfig.json");
  if (!existsSync(tsconfig)) writeFile(tsconfig, TSCONFIG);
  writeFile(file, builtIn ? readFileSync(inPackage("patterns", `${builtIn}.ts`)) : STARTER);
  if (readFileSync(tsconfig, "utf8").includes("pixelwire/pattern")) return { file };
  const paths = `"paths": { "pixelwire/pattern": ["./${TYPES_FOLDER}/index.d.ts"] }`;
  return {
    file,
    advice: `${tsconfig} was left as it is. For completion, add to its compilerOptions:\n  ${paths}`,
  };
}
