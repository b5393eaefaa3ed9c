import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { inPackage } from "../../targets/node/package-paths";
import { pack, unpack } from "../../web/packing";
import { seeded } from "../support/random.js";

test("any bytes come back as they were packed", () => {
  const random = seeded(1);
  const runs = [0, 255].map((byte) => new Uint8Array(30_000).fill(byte));
  for (const bytes of [...runs, ...[0, 1, 2, 7, 5000].map(random.bytes)])
    assert.deepEqual(unpack(pack(bytes.slice())), bytes);
});

test("a script packs smaller than gzip makes it", () => {
  const script = readFileSync(inPackage("node_modules/preact/dist/preact.min.js"));
  assert.ok(pack(script).length < gzipSync(script, { level: 9 }).length * 0.95);
});
