import assert from "node:assert/strict";
import { test } from "node:test";
import { ByteQueue } from "../../modules/text/byte-queue";
import { JsonReader } from "../../modules/text/json-reader";
import {
  lenientShape,
  listShape,
  objectShape,
  PLAIN,
  recordShape,
  textShape,
} from "../../modules/text/shape";
import { ShapedBuilder } from "../../modules/text/shaped-builder";
import { TextList } from "../../modules/text/text-list";
import { seeded } from "../support/random.js";

const memory = { offHeap: (length) => new Uint8Array(length) };
const ROW = objectShape(["name", "controls"], {
  name: textShape(8),
  controls: recordShape(3, textShape(32)),
});
const SHAPE = objectShape(["on", "levels", "rows", "other"], {
  levels: listShape(PLAIN, 1, 3),
  rows: listShape(ROW, 1, 2),
  other: lenientShape(["bri"]),
});

function read(text, pieceBytes = 1) {
  const builder = new ShapedBuilder(memory, SHAPE, "The body");
  const reader = new JsonReader(builder, "The body", memory);
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length; at += pieceBytes)
    reader.write(new Uint8Array(bytes.subarray(at, at + pieceBytes)));
  return { reader, builder };
}

test("a document that suits its shape reads as JSON.parse reads it, however it is cut", () => {
  const wanted = {
    on: true,
    levels: [1, -2.5e-7, null],
    rows: [{ name: 'é"🎄\n', controls: { ["€".repeat(60)]: 1, 'a":{"': "b", b: false } }, {}],
    other: { bri: 3 },
  };
  const text = JSON.stringify({ ...wanted, other: { skipped: [{ bri: 9 }], bri: 3 } }).replace(
    '"on"',
    '"ON"',
  );
  for (const pieceBytes of [1, 2, 7, 1024]) {
    const { reader, builder } = read(text, pieceBytes);
    reader.end();
    const { rows, ...rest } = builder.result;
    assert.deepEqual({ ...rest, rows: Array.from({ length: rows.length }, (_, at) => rows.at(at)) }, wanted);
  }
});

// None of these has ended, so each is refused as it arrives.
for (const [start, error] of [
  ['{"of"', /unknown key "of"/],
  ['{"on":1,"On"', /"on" twice/],
  ['{"on":[', /on must be a number, text, true or false, not a list/],
  ['{"levels":[1,2,3,4,', /levels must have 1 to 3 entries/],
  ['{"rows":[{},{},{', /rows must have 1 to 2 entries/],
  [`{"rows":[{},{"name":"${"x".repeat(40)}`, /rows\[1\]\.name is longer than the limit of 8/],
  ['{"rows":[{"controls":{"a":1,"a"', /"a" twice/],
  ['{"rows":[{"controls":{"a":1,"b":1,"c":1,"d"', /rows\[0\]\.controls has more than 3 keys/],
  [`{"other":{${'"x":1,'.repeat(129)}`, /other has more than 128 unknown keys/],
  [`{"${"k".repeat(257)}`, /longer than 256/],
])
  test(`${start.slice(0, 44)} is refused at once`, () => assert.throws(() => read(start), error));

test("a text list and a byte queue do what an array and a buffer do", () => {
  const random = seeded(1);
  const [list, queue, texts] = [new TextList(memory), new ByteQueue(memory), []];
  let bytes = Buffer.alloc(0);
  for (let left = 300; left; left--) {
    const text = random.pick(["", "a", "é🎄"]).repeat(random.integer(0, 50));
    const [place, count] = [random.integer(0, texts.length), random.integer(1, 150)];
    list.insert(place, text);
    texts.splice(place, 0, text);
    queue.append(text);
    bytes = Buffer.concat([bytes, Buffer.from(text)]);
    assert.deepEqual(Buffer.from(queue.take(count) ?? []), bytes.subarray(0, count));
    bytes = bytes.subarray(count);
  }
  assert.deepEqual(
    texts.map((_, at) => list.at(at)),
    texts,
  );
  assert.throws(() => list.push("x".repeat(65_536)), /up to 65535 bytes/);
});
