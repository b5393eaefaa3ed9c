import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { asDeviceMap } from "../../convert/map-file";
import { project } from "../../convert/projection";
import { pixelwire, scratch } from "../support/programs.js";
import { startSimulator } from "../support/simulator.js";

const read = (content) => JSON.parse(Buffer.from(asDeviceMap(Buffer.from(content), "the file")));
const model = (attributes) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<custommodel name="A > B" ${attributes} >\n<subModel name="x"/></custommodel>`;

test("CSV reads as people save it", () => {
  for (const content of [
    "0,1.5\n2,-3",
    "\ufeffX,Y\r\n0,1.5\r\n2,-3\r\n,\r\n",
    Buffer.from("\ufeffx\ty\n0\t1,5\n2\t-3\n", "utf16le"),
    "sep=;\nx;y\n0;1,5\n2;-3",
    '# made by hand\n"Name","y (cm)","x (cm)"\n"a","1.5","0"\n"b","-3","2",\n',
    "LED,x,y\n2,2,-3\n1,0,1.5",
    "My tree\nMeasured in May\n\nx;y;z\n0;1,5;\n2;-3;",
    "0,1.5\n2,\u22123",
    "0 1.5\n\n2   -3\n",
  ])
    assert.deepEqual(
      read(content),
      [
        [0, 1.5],
        [2, -3],
      ],
      String(content),
    );
  assert.deepEqual(read("x,z,-y\n1,2,3"), [[1, -3, 2]]);
  assert.deepEqual(read("0,1,2,3\n1,4,5,6"), [
    [1, 2, 3],
    [4, 5, 6],
  ]);
});

test("LEDs that a camera never saw lie between their neighbours", () => {
  assert.deepEqual(read("index,u,v\n1,0.5,1\n4,2,4").join(" "), "0.5,1 0.5,1 1,2 1.5,3 2,4");
  assert.deepEqual(read("index,x,y,z,xn,yn,zn,error\n0,0,0,0,9,9,9,9\n2,2,4,6,9,9,9,9")[1], [1, 2, 3]);
  assert.equal(read("index,u,v\n49999,0,0").length, 50_000);
  for (const rows of ["50000,0,0", "3,0,0\n3,1,1"])
    assert.throws(() => read(`index,u,v\n${rows}`), /should be next/);
});

test("CSV that is wrong is refused by its line", () => {
  for (const [content, message] of [
    ["1,2\n3,oops", /line 2: column 2 must be a number, not "oops"/],
    ["1,2\n#DIV/0!,4", /line 2: column 1 must be a number/],
    ["1,2\n3,4,5", /line 2, has 3 columns/],
    ["1,2,3,4,5", /has 5 columns/],
    ["index,x,y\n0,1,1\n2,1,1", /LED 1 should be next, not 2/],
    ["x,y\n", /lists no pixels. Give each LED a line/],
    ["Dear diary", /name the columns x and y/],
    ["function (pixelCount) { return [] }", /Pixelblaze map function/],
  ])
    assert.throws(() => read(content), message);
});

test("an xLights custom model is a grid, in either of its forms, and points if it has layers or is mostly empty", () => {
  const grid = { width: 3, height: 2, map: [0, -1, 1, -1, 2, -1] };
  assert.deepEqual(read(model('parm1="3" parm2="2" CustomModel="1,,2;,3,"')), grid);
  assert.deepEqual(
    read(model('CustomWidth="3" CustomHeight="2" CustomModel="" CustomModelCompressed="1,0,0;2,0,2;3,1,1"')),
    grid,
  );
  assert.deepEqual(read(model('CustomModel="1,;,2|,3;,"')), [
    [0, 0, 0],
    [1, 1, 0],
    [1, 0, 1],
  ]);
  assert.deepEqual(read(model('CustomModelCompressed="2,300,400;1,0,0"')), [
    [0, 0],
    [400, 300],
  ]);
  assert.deepEqual(read(model('CustomModel="1,1,2"')), [
    [0.5, 0],
    [2, 0],
  ]);
  for (const [content, message] of [
    ['<treemodel DisplayAs="Tree 360"/>', /"Tree 360".*Export as Custom/],
    ["<xrgb><models><model/><model/></models></xrgb>", /has 2 xLights models/],
    [model('CustomModel=",;,"'), /no nodes/],
    [model('CustomModel="1,x"'), /not a whole number/],
    [model('CustomModel="50001"'), /up to 50000/],
  ])
    assert.throws(() => read(content), message);
});

test("seen from the front a box keeps its sides, and from the side its depth runs across", () => {
  const layout = {
    kind: "points",
    box: [1, 1, 1],
    points: [0, 0, 65_535, 0, 0, 65_535, 0, 0],
    depths: [0, 0, 0, 65_535],
  };
  const [left, top, right, , , bottom, far] = project(layout, { turn: 0, tilt: 0 }).points;
  assert.ok(
    left < far && far < 32_768 && right === 65_535 - left && bottom === 65_535 - top,
    "further is smaller",
  );
  const turned = project(layout, { turn: Math.PI / 2, tilt: 0 }).points;
  assert.ok(turned[0] < 32_768 && turned[6] > 32_768);
});

test("render and map take these files", async (context) => {
  const folder = scratch();
  const write = (name, content) => (writeFileSync(join(folder, name), content), join(folder, name));
  const config = { outputs: [{ pin: 4, chip: "ws2812b", pixels: 9 }], matrix: { width: 3, height: 3 } };
  const flags = [
    "--config",
    write("config.json", JSON.stringify(config)),
    "--pattern",
    "solid",
    "--out",
    join(folder, "out.json"),
  ];
  async function litBy(file) {
    const { status, stderr } = await pixelwire(["render", ...flags, "--map", file]);
    assert.equal(status, 0, stderr);
    const [{ pixels }] = JSON.parse(readFileSync(join(folder, "out.json"))).frames[0].outputs;
    return pixels.replace(/.{6}/g, (color) => Number(color !== "000000"));
  }
  assert.equal(await litBy(write("2d-gaps.json", "[0,1,0,1,1,1,0,1,0]")), "010111010");
  assert.equal(await litBy(write("star.XMODEL", model('CustomModel="1,4;,2"'))), "110100000");
  const simulator = await startSimulator({ config });
  context.after(simulator.stop);
  const sent = await pixelwire([
    "map",
    write("tree.csv", "0,0,0\n1,2,3"),
    "--to",
    simulator.url,
    "--password",
    simulator.password,
  ]);
  assert.match(sent.stdout, /a map of points/, sent.stderr);
  assert.deepEqual((await simulator.get("/api/layout")).box, [1, 2, 3]);
});
