import assert from "node:assert/strict";
import { test } from "node:test";
import { InputError } from "../../modules/text/errors";
import { mapJsonParts } from "../../modules/map/stored-map";
import { core, load, range, storeWith } from "./rig.js";

const exported = (store) => JSON.parse([...mapJsonParts(store.open("map"))].join(""));

test("all 2,048 entries of a WLED map arrive, compact or indented", () => {
  const map = range(2048).reverse();
  for (const text of [JSON.stringify({ map }), JSON.stringify({ n: "Wall", map }, undefined, 4)])
    assert.deepEqual(load(storeWith(text), 2048).order, map);
});

test("[0,1,4,3] on five LEDs leaves only LED 2 dark", () => {
  for (const file of [[0, 1, 4, 3], { map: [0, 1, 4, 3] }])
    assert.deepEqual(load(storeWith(file), 5).order, [0, 1, 4, 3]);
});

test("as in WLED, LEDs after a short map keep their places, and -1 or an LED that is not there is a gap", () => {
  assert.deepEqual(load(storeWith({ map: [0, 2, 1, 3] }), 6).order, range(6).with(1, 2).with(2, 1));
  assert.deepEqual(load(storeWith({ map: [1, -1, 0, 2, 70_000] }), 2).order, [1, -1, 0, -1, -1]);
});

test("a WLED map's size comes from the file, before or after the list, or else from the matrix", () => {
  const map = [0, 1, 2, 6, 5, 4];
  const wanted = { width: 3, height: 2, order: map, coordinates: undefined };
  for (const file of [
    { width: 3, height: 2, map },
    { map, width: "3" },
    { map, height: 2 },
  ])
    assert.deepEqual(load(storeWith(file), 8, { width: 2, height: 4 }), {
      ...wanted,
      order: [...map, -1, 7],
    });
  assert.deepEqual(load(storeWith({ map }), 7, { width: 3, height: 2, serpentine: true }), wanted);
});

test("a map that lights none of the LEDs is passed over", () => {
  const before = core.pw_allocated_bytes();
  assert.deepEqual(
    load(storeWith({ map: [100, 101] }), 4, { width: 2, height: 2, serpentine: true }).order,
    [0, 1, 3, 2],
  );
  assert.equal(core.pw_allocated_bytes(), before);
});

test("each axis of a Pixelblaze map is scaled to fill 0 to 1", () => {
  const flat = load(
    storeWith([
      [-10, 2.5],
      [30, 2.5],
      [0, 3],
    ]),
    3,
  );
  assert.deepEqual(flat.coordinates, [0, 0, 0, 65_535, 0, 0, 16_384, 65_535, 0]);
  const solid = load(
    storeWith([
      [1, 7, 0],
      [2, 7, 5],
      [3, 7, 1],
    ]),
    3,
  );
  assert.deepEqual(solid.coordinates, [0, 0, 0, 32_768, 0, 65_535, 65_535, 0, 13_107]);
});

test("coordinates give the pattern their proportions, and those past the last LED are left out", () => {
  const grid = range(2048).map((at) => [(at % 64) * 1.5, Math.floor(at / 64) * 1.5]);
  const { width, height, coordinates } = load(storeWith([...grid, [999, 999]]), 2048);
  assert.deepEqual([width, height, coordinates.slice(-3)], [64, 32, [65_535, 65_535, 0]]);
  assert.equal(
    load(
      storeWith([
        [0, 4],
        [1, 4],
        [5, 4],
      ]),
      3,
    ).height,
    1,
  );
  assert.equal(load(storeWith([[4, 4]]), 3).coordinates.length, 3);
});

test("a file reads the same however it was saved, and however it is cut up", () => {
  const text =
    '\ufeff// Vordach\r\n{ "n": "Café", "other": {"map": [[9]]}, "WIDTH": 2, "Map": [3, 2, /* gap */ -1, 0,], }\r\n';
  for (const bytes of [
    Buffer.from(text),
    Buffer.from(text, "utf16le"),
    Buffer.from(text, "utf16le").swap16(),
  ])
    for (const pieceBytes of [1, 7, 1024])
      assert.deepEqual(exported(storeWith(bytes, pieceBytes)), { width: 2, map: [3, 2, -1, 0] });
});

test("a stored map reads back as it was written", () => {
  const points = range(300).map((at) => [at / 10, -at, 1234.567]);
  for (const file of [points.with(0, [0, 0, 0]), { width: 10, height: 10, map: range(100) }])
    assert.deepEqual(exported(storeWith(file)), file);
});

test("a map stored in format 1 loads, and one in a later format is passed over", () => {
  const stored = (version) => {
    const store = storeWith();
    const draft = store.create("map");
    draft.write(Uint8Array.of(1, 0, 255, 255, 0, 0, 2, 0, 2, 0, 2, 0, 0, version));
    draft.commit();
    return load(store, 3);
  };
  assert.deepEqual(stored(1), { width: 2, height: 2, order: [1, -1, 0, 2], coordinates: undefined });
  assert.deepEqual(stored(2).order, [0, 1, 2]);
});

test("50,000 places are taken, and one more is refused", () => {
  const gaps = Array(49_999).fill(-1);
  assert.equal(load(storeWith([...gaps, 0]), 1).order.at(-1), 0);
  assert.throws(() => storeWith([...gaps, 0, 1]), /limit of 50000/);
  assert.throws(() => storeWith({ width: 250, height: 201, map: [0] }), /limit of 50000/);
});

for (const [text, message] of [
  ["[]", /lists no pixels/],
  ['{"outputs": [{"pin": 4}]}', /lists no pixels. It must be WLED's/],
  ["[0, 1.5]", /entry 2 must be an LED's number from 0, or -1 for a gap, not 1.5/],
  ['{"map": [0, "1"]}', /entry 2 must be an LED's number/],
  ["[0, [1, 2]]", /entry 2 must be an LED's number, like the first/],
  ["[[0, 1], 2]", /entry 2 must be \[x, y\], like the first/],
  ["[[0, 1], [1, 2, 3]]", /entry 2 must be \[x, y\], like the first/],
  ["[[0, 1, 2, 3]]", /entry 1 must be .*\[x, y, z\]/],
  ["[[]]", /entry 1 must be/],
  ['[{"x": 1}]', /entry 1 must be/],
  ["[[0, null]]", /entry 1: each coordinate must be a number/],
  ["[[0, 1e39]]", /entry 1: each coordinate must be a number/],
  ['{"width": -2, "map": [0]}', /width must be a whole number/],
  ['{"map": [0], "map": [1]}', /"map" twice/],
  ["[[0, 1], [1,", /ends too soon/],
])
  test(`${text} is refused with the cause`, () =>
    assert.throws(
      () => storeWith(text),
      (error) => error instanceof InputError && message.test(error.message),
    ));
