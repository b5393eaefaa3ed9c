// The built-ins' unpacker, beside zlib.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { openPacked } from "../../modules/library/packed-asset";
import { sourceOf } from "../../modules/board/sources";
import { loadCore } from "../../targets/node/core";
import { inPackage } from "../../targets/node/package-paths";
import { listBuiltIns, pack } from "../../tools/built-ins";
import { seeded } from "../support/random.js";
import { createTestBoard } from "../support/test-board.js";

const random = seeded(12);

test("whatever zlib packs comes back: noise, long runs, and far repeats from the dictionary", async () => {
  const core = await loadCore();
  const before = core.pw_allocated_bytes();
  for (let round = 0; round < 200; round++) {
    const dictionary = random.bytes(random.integer(1, 30_000));
    const pieces = Array.from({ length: random.integer(0, 12) }, () => {
      const [from, length] = [random.integer(0, dictionary.length), random.integer(1, 400)];
      return random.pick([
        random.bytes(length),
        Buffer.alloc(length, from),
        dictionary.slice(from, from + length),
      ]);
    });
    const bytes = Buffer.concat(pieces);
    const assets = { "pattern-a.text": pack(bytes, dictionary), "patterns.text": dictionary };
    const source = openPacked(core, { open: (name) => sourceOf(assets[name]) }, "a", "text");
    assert.deepEqual(Buffer.from(source.read(0, source.size)), bytes);
  }
  assert.equal(core.pw_allocated_bytes(), before);
});

test("each built-in's text is its file", async () => {
  const { core, assets } = await createTestBoard();
  for (const { name } of listBuiltIns()) {
    const text = openPacked(core, assets, name, "text");
    const { source } = JSON.parse(Buffer.from(text.read(0, text.size)));
    assert.equal(source, readFileSync(inPackage("patterns", `${name}.ts`), "utf8"));
  }
});
