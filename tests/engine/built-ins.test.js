import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { PALETTES } from "../../language/api/index";
import { listFiles } from "../../tools/build/files";
import { inPackage } from "../../targets/node/package-paths";
import { seeded } from "../support/random";
import { compareAwayFromEdges } from "./edges";
import { compile, matrix, strip } from "./support";

const random = seeded(4);
const MONTH_MILLIS = 30 * 86_400_000;

function anyValue({ kind, min, max, step }) {
  if (kind === "slider")
    return step
      ? min + step * random.integer(0, Math.floor((max - min) / step))
      : min + random.next() * (max - min);
  if (kind === "toggle") return random.next() < 0.5;
  return kind === "color" ? Buffer.from(random.bytes(3)).toString("hex") : random.pick(Object.keys(PALETTES));
}

const chooseAll = (controls) => controls.map((control) => [control.name, anyValue(control)]);
const coordinates = Uint16Array.from({ length: 50 * 3 }, () => random.integer(0, 65535));

const RUNS = [
  { layout: strip(75), start: 0 },
  { layout: matrix(12, 8), start: 5000, choose: chooseAll },
  { layout: { ...matrix(9, 7), first: 11, count: 40 }, start: 3 * MONTH_MILLIS, choose: chooseAll },
  { layout: { ...strip(50), coordinates }, start: 777 },
];

for (const file of listFiles("patterns", /\.ts$/))
  test(`${file} shows what plain JavaScript shows`, async () => {
    const source = readFileSync(inPackage(file), "utf8");
    const program = await compile(source);
    assert.deepEqual(program.warnings, []);
    for (const run of RUNS) {
      const { compared, onEdges } = await compareAwayFromEdges(source, {
        ...run,
        program,
        frames: 10,
        stepMillis: 433,
      });
      assert.ok(onEdges <= compared / 20, `${onEdges} of ${compared} pixels were on an edge`);
    }
  });
