import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { inflateRawSync } from "node:zlib";
import { DICTIONARY } from "../../modules/store/dictionary";
import { MOST_PACKED_BYTES, pack } from "../../modules/store/packing";
import { loadCore } from "../../targets/node/core";
import { compileSanitized, missing } from "../support/programs.js";
import { seeded } from "../support/random.js";

const core = await loadCore();
const dictionary = Buffer.from(DICTIONARY);

test("zlib reads whatever is packed: noise, long runs, and repeats from near and far", () => {
  const random = seeded(13);
  const before = core.pw_allocated_bytes();
  for (let round = 0; round < 200; round++) {
    let bytes = Buffer.alloc(600, round);
    for (let pieces = random.integer(0, 40); pieces--;) {
      const [from, length] = [random.integer(0, bytes.length), random.integer(1, 400)];
      const sources = [
        random.bytes(length),
        dictionary.subarray(from % 1000).subarray(0, length),
        bytes.subarray(from, from + length),
      ];
      bytes = Buffer.concat([bytes, random.pick(sources)]).subarray(0, MOST_PACKED_BYTES);
    }
    assert.deepEqual(inflateRawSync(pack(core, bytes), { dictionary }), bytes);
  }
  assert.equal(core.pw_allocated_bytes(), before);
});

test("what packing would not shorten is left as it is", () => {
  for (const length of [0, 1, 2, 500]) assert.equal(pack(core, seeded(1).bytes(length)), undefined);
});

test(
  "packing and unpacking stay inside their buffers, with damaged data too",
  { skip: missing("cc") },
  () => {
    const sources = ["store/pw_inflate.c", "store/pw_deflate.c", "board/pw_core.c", "board/pw_task.c"];
    const program = compileSanitized(["tests/store/packing.c", ...sources.map((file) => `modules/${file}`)]);
    const [accepted, refused, packed] = execFileSync(program, { encoding: "utf8" }).split(" ").map(Number);
    assert.ok(
      accepted > 0 && refused > accepted && packed > 500 && packed < 2000,
      `${[accepted, refused, packed]}`,
    );
  },
);
