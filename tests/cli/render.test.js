import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { PNG } from "pngjs";
import { pixelwire, scratch } from "../support/programs.js";

const STRIP = ["--chip", "ws2812b", "--pixels", 4];
const IMPORTS = 'import { rgb, time, type Color, type Pixel } from "pixelwire/pattern";\n';

function file(name, content) {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return path;
}

async function render(name, ...args) {
  const out = join(scratch(), name);
  const { status, stderr } = await pixelwire(["render", ...args, "--out", out]);
  assert.equal(status, 0, stderr);
  return readFileSync(out);
}

async function frames(...args) {
  return JSON.parse(await render("out.json", ...args)).frames.map(({ outputs }) =>
    outputs.map(({ pixels }) => pixels),
  );
}

describe("render", { concurrency: 2 }, () => {
  test("takes Pixelblaze's files, and a text with a comma in it", async () => {
    const main = "// Not an import: './x'\nexport function render(index) { rgb(index % 2, 0, 1) }";
    const epe = `\ufeff${JSON.stringify({ name: "Blues", sources: { main } })}`;
    for (const path of [file("blues.EPE", epe), file("blues.js", main)])
      assert.deepEqual(await frames(...STRIP, "--raw", "--pattern", path), [["0000ffff00ff0000ffff00ff"]]);
    const words = file(
      "words.ts",
      `import { rgb, slider, textInput } from "pixelwire/pattern";
      export const words = textInput(), blue = slider();
      export const pixel = ({ index }) => rgb(+(words.value[index] === ","), 0, blue.value);`,
    );
    assert.deepEqual(await frames(...STRIP, "--raw", "--pattern", words, "--set", "words=1,2,blue=0"), [
      ["000000ff0000000000000000"],
    ]);
  });

  test("colours repeat along the strip, and --raw leaves them as they are", async () => {
    const shown = await frames(...STRIP, "--color", "010203,#FF8000,ffffff", "--raw", "--frames", 2);
    assert.deepEqual(shown, Array(2).fill(["010203ff8000ffffff010203"]));
  });

  test("without --raw, gamma applies", async () => {
    const [[pixels]] = await frames(...STRIP, "--color", "800000", "--fps", 10);
    assert.equal(parseInt(pixels.slice(0, 2), 16), Math.round(255 * (128 / 255) ** 2.2));
  });

  test("--at and --fps set each frame's uptime", async () => {
    const pattern = file(
      "Mön tèst.ts",
      `${IMPORTS}export function pixel(): Color { return rgb(time(10), 0, 0); }`,
    );
    const shown = await frames(
      ...STRIP,
      "--pattern",
      pattern,
      "--raw",
      "--at",
      4_000_002_000,
      "--fps",
      0.5,
      "--frames",
      3,
    );
    assert.deepEqual(
      shown.map(([pixels]) => pixels.slice(0, 2)),
      ["33", "66", "99"],
    );
  });

  test("a config in UTF-16 with comments, a map and controls", async () => {
    const text =
      '\ufeff// Porch\r\n{"Outputs": [{"pin": 4, "chip": "WS2815", "pixels": 2}, {"pin": 13, "chip": "ws2811", "pixels": 3},],}';
    const flags = [
      "--config",
      file("porch.json", Buffer.from(text, "utf16le")),
      "--map",
      file("m.json", '{"map":[0,1,4,3]}'),
    ];
    const shown = await frames(...flags, "--pattern", "solid", "--set", "color=112233", "--raw");
    assert.deepEqual(shown, [["112233112233", "000000112233112233"]]);
  });

  test("a VCD has one pulse a bit, and frames follow at the wire's pace", async () => {
    const vcd = String(
      await render(
        "out.VCD",
        "--chip",
        "ws2812b",
        "--pixels",
        1024,
        "--timing",
        "fast",
        "--pattern",
        "rainbow",
        "--frames",
        2,
      ),
    );
    const rises = [...vcd.matchAll(/^#(\d+)\n1/gm)].map(([, nanos]) => Number(nanos));
    assert.equal(rises.length, 2 * 1024 * 24);
    assert.equal(rises[1024 * 24] - rises[0], 1024 * 24 * 1000 + 55_000);
  });

  test("pictures", async () => {
    const png = PNG.sync.read(await render("out.png", ...STRIP, "--color", "ff0000"));
    const [across, down] = [Math.floor(png.width / 8), Math.floor(png.height / 200)];
    assert.deepEqual([...png.data.subarray((down * png.width + across) * 4).subarray(0, 3)], [255, 0, 0]);
    assert.equal(String((await render("out.gif", ...STRIP, "--pattern", "fire")).subarray(0, 6)), "GIF89a");
  });

  test("a pattern that is stopped fails the render, and leaves the earlier file", async () => {
    const source =
      "const a = new Float32Array(2); export function pixel({ index }: Pixel): Color { return rgb(a[index], 0, 0); }";
    const out = file("out.json", "earlier");
    const { status, stderr } = await pixelwire([
      "render",
      ...STRIP,
      "--pattern",
      file("bad.ts", IMPORTS + source),
      "--out",
      out,
    ]);
    assert.equal(status, 1);
    assert.match(stderr, /"bad.ts" was stopped in frame 1/);
    assert.deepEqual([readFileSync(out, "utf8"), readdirSync(join(out, ".."))], ["earlier", ["out.json"]]);
  });

  for (const [args, message] of [
    [["--chip", "ws2182", "--pixels", 4, "--color", "ff0000"], /ws2182.*Did you mean/],
    [["--chip", "ws2812b", "--pixels", 4097, "--color", "ff0000"], /--pixels.*4096/],
    [["--chip", "ws2812b", "--pixels", "-1", "--color", "ff0000"], /--pixels.*4096/],
    [
      ["--config", file("broken.json", '{"outputs": [\n{"pin" 4}]}'), "--color", "ff0000"],
      /broken.json.*line 2/,
    ],
    [[...STRIP, "--color", "red"], /six hex digits/],
    [[...STRIP, "--pattern", "rainbo"], /Did you mean "rainbow"/],
    [[...STRIP, "--pattern", "absent.ts"], /absent.ts/],
    [[...STRIP], /--pattern/],
    [["--chip", "ws2812b", "--pixels", 4096, "--color", "ff0000", "--frames", 489], /488 frames/],
    [[...STRIP, "--colour", "ff0000"], /Did you mean --color/],
  ])
    test(`one clear message: ${message.source}`, async () => {
      const out = join(scratch(), "out.vcd");
      const { status, stderr } = await pixelwire(["render", ...args, "--out", out]);
      assert.equal(status, 1);
      assert.match(stderr, message);
      assert.equal(stderr.trim().split("\n").length, 1);
      assert.ok(!existsSync(out));
    });
});

test("a map of more points than a device can store is refused with its real limit", async () => {
  const folder = scratch();
  const renderWith = (count, dimensions) => {
    const file = join(folder, "map.json");
    writeFileSync(
      file,
      JSON.stringify(Array.from({ length: count }, (_, at) => [at, at % 7, 1].slice(0, dimensions))),
    );
    return pixelwire([
      "render",
      "--chip",
      "ws2812b",
      "--pixels",
      9,
      "--pattern",
      "solid",
      "--map",
      file,
      "--out",
      join(folder, "a.json"),
    ]);
  };
  // Of 128 KB, 18 bytes are not for points, which take 4 for each axis.
  for (const [dimensions, most] of [
    [2, 16_381],
    [3, 10_921],
  ]) {
    assert.equal((await renderWith(most, dimensions)).status, 0);
    assert.match(
      (await renderWith(most + 1, dimensions)).stderr,
      new RegExp(`limit of ${most} points in ${dimensions}D`),
    );
  }
});
