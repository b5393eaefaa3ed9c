import { InputError } from "../../../modules/text/errors";
import { nearest, quote } from "../../../modules/text/fields";
import { listBuiltIns } from "../../built-ins";
import { startPattern } from "../../new-pattern";
import type { Command } from "../command";

function findBuiltIn(typed: string): string {
  const names = listBuiltIns().map(({ name }) => name);
  const closest = nearest(typed, names);
  if (closest === typed.toLowerCase()) return closest;
  throw new InputError(
    `There is no built-in ${quote(typed)}. Did you mean "${closest}"? See "pixelwire patterns".`,
  );
}

/** As it would be typed in a shell. */
function shellWord(path: string): string {
  if (/^[\p{L}\d_./\\:-]+$/u.test(path)) return path;
  return process.platform === "win32" ? `"${path}"` : `'${path.replaceAll("'", "'\\''")}'`;
}

export const command: Command = {
  summary: "Start a pattern, in a folder where an editor completes and type-checks it",
  operands: ["[FOLDER|FILE.ts]"],
  flags: { from: { value: "NAME", help: "begin with a copy of this built-in pattern" } },
  example: "pixelwire new porch --from twinkle",
  run(given) {
    const from = given.text("from");
    const { file, advice } = startPattern(given.operands[0] || "my-pattern", from && findBuiltIn(from));
    console.log(`Made ${file}. Open its folder in your editor.\n`);
    if (advice) console.log(`${advice}\n`);
    console.log(
      `See it:   pixelwire render --chip ws2812b --pixels 60 --pattern ${shellWord(file)} --frames 90 --fps 30 --out preview.gif`,
    );
    console.log(`Play it:  pixelwire push ${shellWord(file)} --to HOST --watch`);
  },
};
