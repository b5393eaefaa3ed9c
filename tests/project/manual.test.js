// Runs the manual's examples. A fence's second word says what it holds: pattern, config, state, playlist or run.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { describe, test } from "node:test";
import { promisify } from "node:util";
import { readConfig } from "../../modules/device/config";
import { packPattern } from "../../modules/library/package";
import { readPlaylist } from "../../modules/show/playlist";
import { parseJson } from "../../modules/text/json";
import { listFiles } from "../../tools/build/files";
import { compilePattern } from "../../language/compiler/compile";
import { inPackage } from "../../targets/node/package-paths";
import { boot } from "../show/rig.js";
import { scratch } from "../support/programs.js";

const PAGES = ["README.md", ...listFiles("docs", /\.md$/)].map((path) => ({
  path,
  text: readFileSync(inPackage(path), "utf8"),
}));

const bin = scratch();
symlinkSync(inPackage("bin/pixelwire.js"), join(bin, "pixelwire"));

/** A page's commands run in one folder, where its last config is config.json and its last pattern is pattern.ts. */
const EXAMPLES = {
  async pattern(source, folder) {
    writeFileSync(join(folder, "pattern.ts"), source);
    const files = { "pattern.ts": source };
    const { program, warnings } = await compilePattern(files, "pattern.ts");
    assert.deepEqual(warnings, []);
    const show = await boot({});
    show.ok("PUT", "/api/patterns/example?play", packPattern({ program, files, entry: "pattern.ts" }));
    const seen = Array.from({ length: 8 }, () => show.settled()).flat();
    assert.equal(show.info().fault, null);
    assert.ok(seen.some((color) => color !== "000000"));
  },
  config(text, folder) {
    writeFileSync(join(folder, "config.json"), text);
    assert.ok(readConfig(parseJson(text, "The example")).outputs.length);
  },
  state: async (text) => (await boot({})).patch(text),
  playlist: (text) => assert.ok(readPlaylist(JSON.parse(text)).steps.length),
  run(script, cwd) {
    const env = { ...process.env, PATH: bin + delimiter + process.env.PATH };
    return promisify(execFile)("sh", ["-ec", script.replaceAll("npx pixelwire", "pixelwire")], { cwd, env });
  },
};

function anchorsOf(text) {
  const slug = (title) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-");
  return [...text.matchAll(/^#+ (.*)$/gm)].map(([, title]) => slug(title));
}

for (const { path, text } of PAGES)
  describe(path, () => {
    const folder = scratch();
    for (const { 1: kind, 2: body, index } of text.matchAll(/^```\w+ (\w+)\n(.*?)^```/gms))
      test(`the ${kind} at line ${text.slice(0, index).split("\n").length}`, () =>
        EXAMPLES[kind](body, folder));

    test("its links lead somewhere", () => {
      for (const [link, file, anchor] of text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
        const target = file ? inPackage(dirname(path), file) : inPackage(path);
        assert.ok(existsSync(target), link);
        if (anchor) assert.ok(anchorsOf(readFileSync(target, "utf8")).includes(anchor), link);
      }
    });
  });

test("the README lists every page", () => {
  for (const { path } of PAGES.slice(1)) assert.ok(PAGES[0].text.includes(`(${path})`), path);
});
