// How the XS build reads a request, whichever way the network cuts it. The examples follow RFC 9112.
import assert from "node:assert/strict";
import { test } from "node:test";
import { BodyDecoder } from "../../targets/xs/request-body";
import { HeadReader } from "../../targets/xs/request-head";

const memory = { offHeap: (length) => new Uint8Array(length) };

function* cut(text, size) {
  for (let at = 0; at < text.length; at += size)
    yield new Uint8Array(Buffer.from(text.slice(at, at + size), "latin1"));
}

function readHead(text, size) {
  const reader = new HeadReader(memory);
  for (const piece of cut(text, size)) {
    const head = reader.write(piece);
    if (head) return head;
  }
}

function readBody(headers, text, size) {
  const decoder = new BodyDecoder(new Map(Object.entries(headers)));
  const body = Buffer.concat([...cut(text, size)].map((piece) => decoder.decode(piece)));
  return decoder.isMalformed ? "malformed" : decoder.isDone ? String(body) : "unfinished";
}

for (const size of [1, 3, 1024]) {
  test(`a head in pieces of ${size}`, () => {
    const cookie = `Cookie: ${"c".repeat(5000)}`;
    const { method, path, headers } = readHead(
      `\r\nPUT /a?b HTTP/1.1\r\nHOST:  h\xe9 \r\n${cookie}\nOrigin: a\r\norigin: b\r\n\r\n{}`,
      size,
    );
    assert.deepEqual(
      [method, path, Object.fromEntries(headers)],
      ["PUT", "/a?b", { host: "hé", origin: "a, b" }],
    );
    for (const [text, status] of [
      ["GET / HTTP/2\r\n\r\n", 400],
      ["GET /a b HTTP/1.1\r\n\r\n", 400],
      ["GET / HTTP/1.1\r\nno colon\r\n\r\n", 400],
      [`GET /${"a".repeat(1600)}`, 431],
      [`GET / HTTP/1.1\r\n${cookie}\r\n${cookie}`, 431],
    ])
      assert.equal(readHead(text, size), status, text.slice(0, 30));
  });

  test(`a body in pieces of ${size}`, () => {
    const chunked = { "transfer-encoding": "Chunked" };
    for (const [headers, text, wanted] of [
      [{ "content-length": "5" }, "hello, and more", "hello"],
      [{ "content-length": "5" }, "hell", "unfinished"],
      [{ "content-length": "-5" }, "hello", "malformed"],
      [{ "content-length": "5, 6" }, "hello", "malformed"],
      [{ "transfer-encoding": "gzip" }, "hello", "malformed"],
      [
        chunked,
        "4;name=a long value\r\nWiki\r\nA\r\npedia in\r\n\r\n0\r\nTrailer: x\r\n\r\n",
        "Wikipedia in\r\n",
      ],
      [chunked, "4\r\nWiki\r\n0\r\n", "unfinished"],
      [chunked, "4\r\nWikip\r\n", "malformed"],
      [chunked, "g\r\n", "malformed"],
    ])
      assert.equal(readBody(headers, text, size), wanted, text);
  });
}
