// How much longer the twinned patterns take as JavaScript on XS than in the engine, on this computer.
import { loadCore } from "../../targets/node/core";
import { inPackage } from "../../targets/node/package-paths";
import { STRIP, TWINNED } from "./instructions";
import { FRAME_MILLIS } from "./jobs";
import { HOST, measure } from "./machines";
import { printTable, times } from "./report";
import { bundleScript, XsMachine } from "./xs-machine";

const ENGINE_FRAMES = 2000;
const XS_FRAMES = 20;
const XS_TRIES = 3;

/** A script that defines `play(frames)`. The shape is set before the pattern's top level reads it. */
function scriptOf(name: string): Promise<string> {
  const stage = JSON.stringify(inPackage("language/api/stage.ts"));
  const modules: Record<string, string> = {
    shape: `import { setShape } from ${stage}; setShape({ count: ${STRIP.width}, width: ${STRIP.width}, height: 1 });`,
    play: `import "shape";
      import { frame, pixel } from ${JSON.stringify(inPackage("patterns", `${name}.ts`))};
      globalThis.play = (frames) => {
        const count = ${STRIP.width}, at = { index: 0, count, x: 0, y: 0, z: 0 }, bytes = new Uint8Array(count * 3);
        while (frames--) {
          frame(${FRAME_MILLIS / 1000});
          for (let index = 0; index < count; index++) {
            at.index = index;
            at.x = index / count;
            const { r, g, b } = pixel(at);
            bytes[index * 3] = r * 255;
            bytes[index * 3 + 1] = g * 255;
            bytes[index * 3 + 2] = b * 255;
          }
        }
      };`,
  };
  return bundleScript("play", modules);
}

/** The quickest of several tries, since other work on the computer can only slow one. */
async function nanosOnXs(name: string): Promise<number> {
  const xs = new XsMachine();
  try {
    await xs.evaluate(await scriptOf(name));
    let best = Infinity;
    for (let attempt = 0; attempt < XS_TRIES; attempt++) {
      const start = xs.nanos();
      await xs.evaluate(`play(${XS_FRAMES})`);
      best = Math.min(best, xs.nanos() - start);
    }
    return best / (XS_FRAMES * STRIP.width);
  } finally {
    xs.close();
  }
}

export async function compareWithXs(programs: ReadonlyMap<string, Uint8Array>): Promise<void> {
  const twinned = [...programs].filter(([name]) => TWINNED.includes(name));
  const jobs = twinned.map(([name, program]) => ({ name, program, ...STRIP, frames: ENGINE_FRAMES }));
  if (!jobs.length) return;
  const rows = [];
  for (const { job, pattern } of await measure(await loadCore(), HOST, jobs, inPackage("build/bench"))) {
    const onXs = await nanosOnXs(job.name);
    rows.push([job.name, pattern.toFixed(1), onXs, times(onXs / pattern)]);
  }
  printTable(
    "Nanoseconds a pixel on this computer, pattern alone",
    ["Pattern", "Engine", "JavaScript on XS", "Ratio"],
    rows,
  );
}
