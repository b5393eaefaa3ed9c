// npm run bench [-- PART... PATTERN...]: the parts are instructions, effects, xs, memory and image, and all run unless one is named.
// npm run bench -- streams [FLAGS] runs the live-stream benchmark instead.
import { spawnSync } from "node:child_process";
import { InputError } from "../../modules/text/errors";
import { nearest, quote } from "../../modules/text/fields";
import { builtInProgram, listBuiltIns } from "../built-ins";
import { inPackage } from "../../targets/node/package-paths";
import { countEffects } from "./effects";
import { countInstructions } from "./instructions";
import { measureMemory } from "./memory";
import { compareWithXs } from "./xs-ratio";

/** Gives its exit status. */
function runScript(file: string, args: readonly string[] = []): number {
  return (
    spawnSync(process.execPath, [...process.execArgv, inPackage(file), ...args], { stdio: "inherit" })
      .status ?? 1
  );
}

function measureImage(): void {
  if (runScript("tests/esp32/bench.js")) process.exitCode = 1;
}

const PARTS = {
  instructions: countInstructions,
  effects: countEffects,
  xs: compareWithXs,
  memory: measureMemory,
  image: measureImage,
};

async function run(words: string[]): Promise<void> {
  if (words[0] === "streams") process.exit(runScript("tools/bench/streams.ts", words.slice(1)));
  const patterns = listBuiltIns().map(({ name }) => name);
  const parts = Object.keys(PARTS) as (keyof typeof PARTS)[];
  const known = [...parts, ...patterns];
  const unknown = words.find((word) => !known.includes(word));
  if (unknown !== undefined)
    throw new InputError(
      `${quote(unknown)} is neither a part nor a pattern. Did you mean "${nearest(unknown, [...known, "streams"])}"?`,
    );
  const chosen = <Name extends string>(names: Name[]): Name[] =>
    names.some((name) => words.includes(name)) ? names.filter((name) => words.includes(name)) : names;
  const programs = new Map(chosen(patterns).map((name) => [name, builtInProgram(name)]));
  for (const part of chosen(parts)) await PARTS[part](programs);
}

await run(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error instanceof InputError ? error.message : error);
  process.exitCode = 1;
});
