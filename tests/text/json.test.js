import assert from "node:assert/strict";
import { test } from "node:test";
import { InputError } from "../../modules/text/errors";
import { JsonBuilder, parseJson } from "../../modules/text/json";
import { DEEPEST_JSON, JsonReader, LONGEST_JSON_KEY } from "../../modules/text/json-reader";
import { seeded } from "../support/random.js";

function readInPieces(bytes, nextLength, handler = new JsonBuilder("It")) {
  const reader = new JsonReader(handler, "It");
  for (let at = 0; at < bytes.length;) reader.write(new Uint8Array(bytes.subarray(at, (at += nextLength()))));
  reader.end();
  return handler.result;
}
const readLimited = (value) => readInPieces(Buffer.from(JSON.stringify(value)), () => 1024);

const LETTERS = [...'ab "\\/*\n\t\0u{}[],:é€😀', "\\ud83d"];
function randomValue(random, depth = 0) {
  const several = (make) => Array.from({ length: random.integer(0, 5) }, make);
  const text = () => several(() => random.pick(LETTERS)).join("");
  const nested = () => randomValue(random, depth + 1);
  const makers = [text, () => random.pick([true, false, null, 0, -1.5e-7, 1e21, 4096])];
  if (depth < 3)
    makers.push(
      () => several(nested),
      () => Object.fromEntries(several(() => [text(), nested()])),
    );
  return random.pick(makers)();
}

test("agrees with JSON.parse in every encoding, wherever the pieces are cut", () => {
  const random = seeded(1);
  const escaped = (text) =>
    text.replace(/[^\0-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  const encodings = [
    (text) => Buffer.from(text),
    (text) => Buffer.from(escaped(text)),
    (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    (text) => Buffer.from(text, "utf16le").swap16(),
  ];
  for (let round = 0; round < 1500; round++) {
    const text = JSON.stringify(randomValue(random), null, random.pick([0, 2]));
    const bytes = random.pick(encodings)(text);
    assert.deepEqual(
      readInPieces(bytes, () => random.integer(1, 9)),
      JSON.parse(text),
      text,
    );
  }
});

test("a damaged document gives JSON.parse's value or an InputError, never anything else", () => {
  const random = seeded(2);
  let refused = 0;
  for (let round = 0; round < 3000; round++) {
    const bytes = Buffer.from(JSON.stringify([randomValue(random), randomValue(random)]));
    bytes[random.integer(0, bytes.length - 1)] = random.pick([...Buffer.from('"\\,:[]{}0-e. x')]);
    let value;
    try {
      value = readInPieces(bytes, () => random.integer(1, 20));
    } catch (error) {
      assert.ok(error instanceof InputError, error);
      refused++;
      continue;
    }
    if (!/, ?[\]}]/.test(bytes.toString())) assert.deepEqual(value, JSON.parse(bytes.toString()));
  }
  assert.ok(refused > 1000);
});

test("no piece of a string splits a surrogate pair", () => {
  const pieces = [];
  const handler = { text: (piece) => pieces.push(piece) };
  readInPieces(Buffer.from('"a\\ud83d\\ude00\\uD83D\\uDE00😀"'), () => 1, handler);
  assert.deepEqual(pieces.filter(Boolean), ["a", "😀", "😀", "😀"]);
});

test("takes comments, trailing commas and any letter case in true, false and null", () => {
  const text = '// top\r{"a": /* 1, **/ [1, True, NULL,], "b//": "/* kept */", } // end';
  const expected = { a: [1, true, null], "b//": "/* kept */" };
  assert.deepEqual(parseJson(text, "It"), expected);
  assert.deepEqual(
    readInPieces(Buffer.from(text), () => 1),
    expected,
  );
});

test("an error gives the line, the column and what was expected", () => {
  for (const [text, message] of [
    ['{\n  "a": 1\n  "b": 2}', /line 3, column 3: expected a comma or }/],
    ["{\n name: 1}", /line 2, column 2: expected a key in straight double quotes/],
    ['{"a": “b”}', /line 1, column 7: expected a value/],
    ['{"a": "b\n"}', /line 1, column 8: .*closing quote/],
    ["[1,,2]", /column 4: expected a value/],
    ['{"a":}', /expected a value/],
    ["[01]", /found "01"/],
    ["[1e999]", /found "1e999"/],
    ["{} {}", /expected nothing more/],
    ['{"a": [1', /ends too soon/],
    ['"abc', /ends too soon/],
    ["{} /* open", /ends too soon/],
    [" // nothing", /is empty/],
    ['{"a": 1, "a": 2}', /"a" twice/],
  ])
    assert.throws(() => parseJson(text, "It"), message, text);
});

test("a key named __proto__ is only a key", () => {
  const text = '{"__proto__": {"on": true}, "constructor": 1}';
  assert.deepEqual(parseJson(text, "It"), JSON.parse(text));
});

test("each limit holds just below, and refuses just past", () => {
  const cases = [
    [DEEPEST_JSON, (depth) => JSON.parse("[".repeat(depth) + "]".repeat(depth))],
    [LONGEST_JSON_KEY, (length) => ({ ["k".repeat(length)]: 0 })],
  ];
  for (const [limit, make] of cases) {
    assert.deepEqual(readLimited(make(limit)), make(limit));
    assert.throws(() => readLimited(make(limit + 1)), new RegExp(`than ${limit} `));
  }
});
