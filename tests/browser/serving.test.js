import assert from "node:assert/strict";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import main from "../../main";
import { createTestBoard } from "../support/test-board.js";

const board = await createTestBoard();
main(board);
const index = board.request("GET", "/");
const script = /src="([^"]+)"/.exec(gunzipSync(index.bytes).toString())[1];

test("the page and its script come gzipped, with their types and no password", () => {
  const { status, headers, bytes } = board.request("GET", script);
  assert.deepEqual([index.status, status], [200, 200]);
  assert.match(index.headers["content-type"], /^text\/html/);
  assert.match(headers["content-type"], /^text\/javascript/);
  assert.deepEqual([index.headers["content-encoding"], headers["content-encoding"]], ["gzip", "gzip"]);
  assert.match(gunzipSync(bytes).toString(), /\/api\/socket/);
});

test("the policy allows no inline or foreign script, no other host and no framing", () => {
  const policy = index.headers["content-security-policy"].split("; ");
  const wanted = [
    "default-src 'none'",
    "script-src 'self' blob: 'wasm-unsafe-eval'",
    "connect-src 'self'",
    "frame-ancestors 'none'",
  ];
  for (const directive of wanted) assert.ok(policy.includes(directive), directive);
});

test("the page is checked on every visit, so that new firmware shows, and is sent only when it differs", () => {
  assert.equal(index.headers["cache-control"], "no-cache");
  const again = (etag) => board.request("GET", "/", undefined, { "if-none-match": etag });
  const same = again(`W/${index.headers.etag}`);
  assert.deepEqual([same.status, same.bytes.length], [304, 0]);
  assert.equal(again(board.request("GET", script).headers.etag).status, 200);
});

test("only the page's own files are served", () => {
  for (const name of [
    "main-0.js",
    "patterns.json",
    "..%2Fpatterns.json",
    "x%2F..%2Fpage-index.html",
    "%00",
    "a".repeat(2000),
  ])
    assert.equal(board.request("GET", `/page/${name}`).status, 404, name);
});
