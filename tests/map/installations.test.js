// Layouts that real installations have, each as the numbers that its LEDs show.
import assert from "node:assert/strict";
import { test } from "node:test";
import { boot, COUNTER, plainConfig, reds, repeat, solid } from "../show/rig.js";
import { load, range, storeWith } from "./rig.js";

/** Each LED shows its place in its segment, from 1, or 0 if it is dark. */
async function counting(lengths, more) {
  const device = await boot({ config: plainConfig(lengths, more) });
  await device.push("count", COUNTER.replace("index /", "(index + 1) /"));
  return { ...device, shown: (segments) => (segments && device.patch({ segments }), reds(device.settled())) };
}

test("like panels make one picture, whichever way the wire goes from one to the next", () => {
  const order = (panels, more) =>
    load(storeWith(), 16, {
      width: 2,
      height: 2,
      panels: { across: 2, down: 2, ...panels },
      ...more,
    }).order.join(" ");
  assert.equal(order({}), "0 1 4 5 2 3 6 7 8 9 12 13 10 11 14 15");
  assert.equal(order({ serpentine: true }, { serpentine: true }), "0 1 4 5 3 2 7 6 12 13 8 9 15 14 11 10");
  assert.equal(order({ vertical: true, flipY: true }), "4 5 12 13 6 7 14 15 0 1 8 9 2 3 10 11");
  assert.equal(order({ serpentine: true, turnsOver: true }), "0 1 4 5 2 3 6 7 15 14 11 10 13 12 9 8");
  assert.equal(order({ across: 4, down: 1 }, { rotate: 90 }), "13 15 12 14 9 11 8 10 5 7 4 6 1 3 0 2");
  assert.throws(() => order({ down: 3 }), /4 by 6, which takes 24 pixels, and the outputs have 16/);
});

test("a strip beside a matrix has segments of its own, after the matrix's pixels", async () => {
  const device = await counting([4, 3], { matrix: { width: 2, height: 2, serpentine: true } });
  assert.deepEqual(device.shown(), [1, 2, 4, 3, 0, 0, 0]);
  assert.deepEqual(device.shown([{}, { start: 4 }]), [1, 2, 4, 3, 1, 2, 3]);
  device.refused(
    "PATCH",
    "/api/state",
    { segments: [{ length: 5 }] },
    /strip beside it a segment of its own/,
  );
  device.refused("PATCH", "/api/state", { segments: [{ start: 4, length: 4 }] }, /last one is 6/);
  device.ok("PUT", "/api/config", plainConfig([3, 4], { matrix: { width: 2, height: 2, start: 2 } }));
  assert.deepEqual(device.shown(), [1, 2, 1, 2, 3, 4, 3]);
  device.refused(
    "PUT",
    "/api/config",
    plainConfig([3, 4], { matrix: { width: 2, height: 2, start: 4 } }),
    /after the first 4/,
  );
  device.ok("PUT", "/api/map", [
    [0, 0],
    [1, 1],
    [2, 0],
    [3, 1],
  ]);
  assert.deepEqual(device.shown(), [1, 2, 3, 4, 1, 2, 3]);
});

test("a rectangle is a picture of its own, which can be turned over", async () => {
  const device = await counting([12], { matrix: { width: 4, height: 3 } });
  const rectangle = { column: 1, row: 1, width: 3, height: 2 };
  const inside = (more) => device.shown([{ ...rectangle, ...more }]).join("");
  assert.equal(inside({}), "000001230456");
  assert.equal(inside({ reverse: true }), "000003210654");
  assert.equal(inside({ reverseY: true }), "000004560123");
  assert.equal(inside({ mirror: true, mirrorY: true }), "000001210121");
  assert.equal(inside({ transpose: true }), "000001350246");
  assert.equal(inside({ transpose: true, reverse: true }), "000002460135");
  assert.equal(inside({ width: null, height: null, column: 3, row: undefined }), "000100020003");
  await device.push(
    "size",
    `import { height, width } from "pixelwire/pattern";
    export const pixel = ({ x }: Pixel): Color => rgb((10 * width + height + 3 * x) / 255, 0, 0);`,
  );
  assert.deepEqual(device.shown([rectangle]).slice(5, 8), [32, 33, 34]);
  for (const more of [{ width: 4 }, { height: 3 }, { column: 4, width: 1 }])
    device.refused(
      "PATCH",
      "/api/state",
      { segments: [{ ...rectangle, ...more }] },
      /past the matrix, which is 4 by 3/,
    );
  device.refused("PATCH", "/api/state", { segments: [{ ...rectangle, start: 2 }] }, /one or the other/);
});

test("a rectangle is stored, put back and changed key by key, and is cut short on a smaller matrix", async () => {
  const device = await counting([12], { matrix: { width: 4, height: 3 } });
  device.shown([{ name: "Box", column: 2, row: 1, width: 2, height: 2 }]);
  device.ok("PUT", "/api/scenes/Box");
  device.patch(device.state());
  device.patch({ segment: { name: "Box", row: 0 } });
  assert.equal(device.shown().join(""), "001200340000");
  device.patch({ segment: { name: "Box", start: 10 } });
  assert.equal(device.shown().join(""), "000000000012");
  device.ok("PUT", "/api/config", plainConfig([6], { matrix: { width: 3, height: 2 } }));
  device.patch({ scene: "Box" });
  assert.equal(device.shown().join(""), "000001");
  device.ok("PUT", "/api/config", plainConfig([6]));
  device.refused("PATCH", "/api/state", { segments: [{ row: 1 }] }, /no matrix/);
});

test("grouping, spacing and offset", async () => {
  const device = await counting([10]);
  const shown = (segment) => device.shown([segment]).join("");
  assert.equal(shown({ group: 3 }), "1112223334");
  assert.equal(shown({ group: 2, spacing: 1 }), "1102203304");
  assert.equal(shown({ group: 2, spacing: 1, reverse: true }), "4403302201");
  assert.equal(shown({ start: 1, length: 8, group: 2, mirror: true }), "0112222110");
  assert.equal(shown({ length: 6, offset: 2 }), "5612340000");
  assert.equal(shown({ group: 4096, spacing: 4096, offset: 65_535 }), "1111111111");
  for (const segment of [
    { group: 0 },
    { group: 4097 },
    { spacing: -1 },
    { spacing: 4097 },
    { offset: 65_536 },
  ])
    device.refused("PATCH", "/api/state", { segments: [segment] }, /must be a whole number from/);
  device.patch({ segments: [solid("Red", "ff0000"), solid("Blue", "0000ff", { spacing: 1 })] });
  assert.deepEqual(device.settled().slice(0, 3), ["0000ff", "ff0000", "0000ff"]);
  device.ok("PUT", "/api/config", plainConfig([16], { matrix: { width: 4, height: 4 } }));
  assert.equal(shown({ group: 2, pattern: "count" }), "1122112233443344");
});

test("skipped pixels are dark and have no number, and an output may run backwards", async () => {
  const [one, other] = plainConfig([3, 2]).outputs;
  const device = await counting([], {
    outputs: [
      { ...one, skip: 1, reverse: true },
      { ...other, skip: 2, invertLevels: true },
    ],
  });
  assert.deepEqual(device.shown(), [0, 3, 2, 1, 0, 0, 4, 5]);
  assert.equal(device.info().pixels, 5);
  device.ok("PUT", "/api/config", { outputs: [{ ...one, skip: 4093 }] });
  device.refused("PUT", "/api/config", { outputs: [{ ...one, skip: 4094 }] }, /skip .* 0 to 4093/);
});

test("WLED's gaps: 1 is lit, 0 is an LED that stays dark, and -1 is no LED", async () => {
  const device = await counting([9], { matrix: { width: 3, height: 3, serpentine: true } });
  const cross = [0, 1, 0, 1, 1, 1, 0, 1, 0];
  device.ok("PUT", "/api/map", cross);
  assert.deepEqual(device.shown(), [0, 2, 0, 6, 5, 4, 0, 8, 0]);
  device.ok("PUT", "/api/backup", device.board.request("GET", "/api/backup").text);
  assert.deepEqual([device.ok("GET", "/api/map"), device.shown()[1]], [cross, 2]);
  device.ok("PUT", "/api/map", [-1, 1, -1, 1, 1, 1, -1, 1, -1]);
  assert.deepEqual(device.shown([{}, { start: 9 }]), [2, 6, 5, 4, 8, 1, 2, 3, 4]);
  for (const count of [8, 10])
    device.refused("PUT", "/api/map", repeat(1, count), new RegExp(`gaps file .* matrix of ${count} places`));
  assert.deepEqual(load(storeWith([1, 0, -1]), 2).order, [1, 0, -1]);
  assert.deepEqual(load(storeWith(cross), 4).order, range(4));
});

test("a 3D map gives its box and each LED's depth", async () => {
  const device = await counting([130]);
  device.ok(
    "PUT",
    "/api/map",
    range(129).map((at) => [at % 3, at % 5, at]),
  );
  const { box, depths, beside } = device.ok("GET", "/api/layout");
  assert.deepEqual(
    [box, depths.length, depths[64], depths[128], beside],
    [[2, 4, 128], 129, 32_768, 65_535, 1],
  );
});

test("a file of a kind that we know is named, with the way forward", async () => {
  const device = await counting([4]);
  const cfg = { rev: [1, 0], vid: 2412100, hw: { led: { total: 30 } } };
  const mapFunction = "// A ring\nfunction (pixelCount) {\n  var map = []\n  return map\n}";
  for (const [path, body, message] of [
    ["config", cfg, /WLED's cfg.json.*pixelwire import/],
    ["backup", cfg, /WLED's cfg.json.*pixelwire import/],
    ["backup", { 0: {}, 1: { on: true } }, /WLED's presets.json/],
    ["map", cfg, /WLED's cfg.json/],
    ["map", { palette: [0, "ff0000"] }, /palette of WLED's/],
    ["map", mapFunction, /Pixelblaze map function. Run it/],
    ["map", Buffer.from(`\ufeff${mapFunction}`, "utf16le"), /Pixelblaze map function/],
    ["map", '<?xml version="1.0"?><custommodel/>', /xLights model.*pixelwire map/],
    ["map", "x,y\n1,2\n", /CSV.*pixelwire map/],
    ["map", "1,2\n3,4\n", /CSV.*pixelwire map/],
  ])
    device.refused("PUT", `/api/${path}`, body, message);
});
