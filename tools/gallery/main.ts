// Writes docs/gallery.md and its pictures from the built patterns: node --import tsx tools/gallery/main.ts
import { rmSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { PALETTES, type PaletteName } from "../../modules/engine/palettes";
import { inspectProgram } from "../../modules/engine/program";
import { PixelMap } from "../../modules/map/pixel-map";
import { palette } from "../../language/api/index";
import { loadCore } from "../../targets/node/core";
import { writeOutput } from "../build/files";
import { builtInProgram, listBuiltIns, type BuiltIn } from "../built-ins";
import { layoutOf, type Layout } from "../image/layout";
import { Picture } from "../image/picture";
import { pictureToPng } from "../image/png";
import { inPackage } from "../../targets/node/package-paths";
import { every, film } from "./film";

const STRIP = { width: 120, height: 1, millis: every(125, 48) };
const MATRIX = { width: 24, height: 16, millis: every(100, 43) };
const [STRIP_CELL, MATRIX_CELL, MARGIN] = [2, 6, 8];
const SWATCH = { width: 240, height: 16 };

const core = await loadCore();

function gridLayout({ width, height }: { width: number; height: number }): Layout {
  return layoutOf(core, Object.assign(new PixelMap(core, width * height), { width, height }), width * height);
}

function patternRow({ name, description }: BuiltIn): string {
  const program = builtInProgram(name);
  const matrixLeft = STRIP.width * STRIP_CELL + MARGIN;
  const picture = new Picture(matrixLeft + MATRIX.width * MATRIX_CELL, MATRIX.height * MATRIX_CELL);
  const strip = gridLayout(STRIP);
  film(core, program, STRIP).forEach((frame, at) =>
    picture.draw(frame, strip, STRIP_CELL, 0, at * STRIP_CELL),
  );
  picture.draw(
    film(core, program, MATRIX)[MATRIX.millis.length - 1],
    gridLayout(MATRIX),
    MATRIX_CELL,
    matrixLeft,
  );
  writeOutput(`docs/gallery/${name}.png`, pictureToPng(picture));
  const controls = inspectProgram(core, program).map((control) => `\`${control.name}\``);
  const about = [`[**${name}**](../patterns/${name}.ts)`, description, controls.join(" ")].filter(Boolean);
  return `| ![${name}](gallery/${name}.png) | ${about.join("<br>")} |`;
}

function paletteRow(name: PaletteName): string {
  const picture = new Picture(SWATCH.width, SWATCH.height);
  const colors = Array.from({ length: SWATCH.width }, (_, at) => palette(name).at(at / (SWATCH.width - 1)));
  const row = Uint8Array.from(
    colors.flatMap(({ r, g, b }) => [r, g, b].map((level) => Math.round(level * 255))),
  );
  for (let top = 0; top < SWATCH.height; top++)
    picture.draw(row, gridLayout({ ...SWATCH, height: 1 }), 1, 0, top);
  writeOutput(`docs/gallery/palette-${name}.png`, pictureToPng(picture));
  return `| ![${name}](gallery/palette-${name}.png) | \`${name}\` |`;
}

rmSync(inPackage("docs/gallery"), { recursive: true, force: true });
const page = `# Gallery

The built-in patterns, with their default controls. On the left of each picture is a strip of ${STRIP.width} pixels
over six seconds, with time going down. On the right is one moment on a ${MATRIX.width} × ${MATRIX.height} matrix.
To see one move, or to start your own from it:

\`\`\`sh run
pixelwire render --chip ws2812b --pixels 60 --pattern meteor --frames 90 --fps 30 --out meteor.gif
\`\`\`

\`\`\`sh run
pixelwire new porch --from meteor
\`\`\`

Controls share their names where they can: \`speed\`, \`intensity\` (how much of the effect there is), \`color\`, and
\`colors\` (a palette). After a build, \`node --import tsx tools/gallery/main.ts\` writes this page again.

## Patterns

| Strip and matrix | Pattern and controls |
| --- | --- |
${listBuiltIns().map(patternRow).join("\n")}

## Palettes

The first six climb from dark to bright, and suit \`fire\`, \`embers\` and \`ocean\`.

| Colours | Name |
| --- | --- |
${(Object.keys(PALETTES) as PaletteName[]).map(paletteRow).join("\n")}
`;
const filepath = inPackage("docs/gallery.md");
writeOutput("docs/gallery.md", await format(page, { ...(await resolveConfig(filepath)), filepath }));
