import assert from "node:assert/strict";
import { test } from "node:test";
import { InputError } from "../../modules/text/errors";
import { compilePattern } from "../../language/compiler/compile";
import { seeded } from "../support/random";
import { generatePattern } from "./generator";
import { compile, withImports } from "./support";

const PIXEL = "export function pixel({ index, x }: Pixel): Color {";
const inPixel = (body, top = "") => `${top}\n${PIXEL} ${body}; return rgb(x, 0, 0); }`;
const atTop = (top) => inPixel("", top);

/** Each source has » where the message must point. */
const MISTAKES = [
  [inPixel("const a: number = »Date.now()"), /Date is not defined.*time\(seconds\)/],
  [inPixel("const a: Array<[number, number]> = [], b: number = »sin(x)"), /Write Math\.sin/],
  [inPixel("const level = 1; return rgb(»levle, 0, 0)"), /did you mean level\?/],
  [inPixel("const dx = 1; return rgb(»SDF, dx, 0)"), /Declare it with const or let\.$/],
  [inPixel("»console.log(x)"), /Show the value as a colour/],
  [inPixel("»Math.sine(x)"), /Did you mean sin\?/],
  [inPixel("const a: number = 1 + »;"), /Unexpected token/],
  [inPixel("let a: number = 1; let »a: number = 2"), /already been declared/],
  [inPixel("const a = 1; »a = 2"), /Declare it with let/],
  [inPixel("const a = »later; const later = 1"), /Move its declaration up/],
  [inPixel("»try { x } catch { x }"), /Check with if/],
  [inPixel("»for (const k in [1]) x"), /for\.\.\.of/],
  [inPixel("const a = »`${x}`"), /Draw each part in turn/],
  [inPixel('const a = »"a" + x'), /Draw each part in turn/],
  [inPixel("const a = »BLACK * 2"), /scaleColor/],
  [inPixel("if (»hsv(x, 1, 1) === WHITE) x"), /Compare their fields/],
  [inPixel("if (»(x > 0.5) === 1) x"), /never equal/],
  [inPixel("const c = hsv(x, 1, 1); »c.r = 0"), /Make another with rgb/],
  [inPixel("return »rgb(x, 1)"), /rgb needs 3 arguments/],
  [inPixel("»slider()"), /Move it to the top level/],
  [inPixel("const a = »x * speed", "export const speed = slider();"), /Add \.value/],
  [inPixel("»speed.value = 1", "export const speed = slider();"), /Only the owner/],
  [inPixel("»list.sort()", "const list = [2, 1];"), /Write sort\(\(a, b\) => a - b\)/],
  ...["»list.map((_, i) => i)", "»list.reduce(Math.max, 0)"].map((use) => [
    inPixel(use, "const list = new Array(pixelCount);"),
    /new Array\(n\)\.fill/,
  ]),
  [inPixel("»colors(x)", 'const colors = palette("ice");'), /fields: at, cycle/],
  ["export const pixel = (index) => hsv(»index / 9, 1, 1);", /fields: index, x/],
  [inPixel("f(index)", "function f(n: number): number { return n ? »f(n - 1) : 0; }"), /Write a loop/],
  [inPixel("»canvas()"), /Move it to the top level/],
  [inPixel("»list.push(1)", "const list = new Uint8Array(3);"), /Use a plain array/],
  [inPixel('»words.value.split(" ")', "export const words = textInput();"), /It has length, its letters/],
  [atTop("const a = »new Array(2.5).fill(0);"), /Math\.floor/],
  [atTop("const dots = »Array.from({ length: 5 }, () => { at: 0 });"), /object in brackets/],
  [atTop("const f = »async () => 1;"), /cannot wait/],
  [atTop('import { readFileSync } from »"node:fs"; readFileSync;'), /Import from "pixelwire\/pattern"/],
  [atTop('import { a } from »"./absent"; a;'), /no file absent\.ts/],
  [atTop('import { »niose } from "pixelwire/pattern"; niose;'), /Did you mean noise\?/],
  [atTop("export const s = »slider({ min: 1, max: 0 });"), /min must be below its max/],
  [atTop("export const s = »slider({ value: 2 });"), /from 0 to 1/],
  [atTop("export const s = »slider({ max: 9, step: 2, value: 3.2 });"), /Write 4/],
  [atTop("export const s = »slider({ vaule: 1 });"), /Did you mean value\?/],
  [atTop("export const s = »slider({ max: pixelCount });"), /fixed number/],
  [atTop('export const p = »palette("oecan");'), /Did you mean "ocean"\?/],
  [atTop('const c = »hex("orange");'), /six hex digits/],
  ["export function pixel({ x, »width }: Pixel): Color { return BLACK; }", /A pixel has no width/],
  [`»${PIXEL} if (x > 0.5) return WHITE; }`, /on every path/],
  [`»${PIXEL} return x; }`, /Make one with rgb/],
];

for (const [marked, message] of MISTAKES)
  test(`refuses ${marked.replace(PIXEL, "").replace("; return rgb(x, 0, 0); }", "").trim().replaceAll("\n", "")}`, async () => {
    const lines = withImports(marked).split("»")[0].split("\n");
    await assert.rejects(compile(withImports(marked.replace("»", ""))), (error) => {
      assert.ok(error instanceof InputError, error.stack);
      assert.match(error.diagnostic.message, message);
      assert.equal(
        error.message,
        `main.ts:${lines.length}:${lines.at(-1).length + 1}: ${error.diagnostic.message}`,
      );
      return true;
    });
  });

test("says what a pattern without pixel lacks", async () => {
  for (const source of ["", "// nothing", "function pixel() {}"])
    await assert.rejects(compile(source), /main\.ts:1:1: .*export function pixel/);
});

test("suggests the import that is missing", () =>
  assert.rejects(
    compile("export const pixel = () => hsv(0, 1, 1);"),
    /1:28: .*import \{ hsv \} from "pixelwire\/pattern"/,
  ));

test("points into the imported file", async () => {
  const main = 'import { glow } from "./lib/glow"; export const pixel = () => glow(1);';
  const files = {
    "main.ts": main,
    "lib/glow.ts": "\nexport const glow = (v: number): Color => v.toFixed(1);",
  };
  await assert.rejects(compilePattern(files, "main.ts"), /^Error: lib\/glow\.ts:2:43: /);
  files["lib/glow.ts"] = 'export { pixel as glow } from "../main";';
  await assert.rejects(compilePattern(files, "main.ts"), /glow\.ts:1:31: main\.ts imports this file in turn/);
});

test("a damaged source gets a message with a place, never a crash", async () => {
  const random = seeded(1);
  for (let seed = 0; seed < Number(process.env.PATTERNS ?? 200); seed++) {
    const parts = generatePattern(seed).split(/(\w+)/);
    const anyWord = () => random.integer(0, parts.length / 2 - 1) * 2 + 1;
    parts[anyWord()] = parts[anyWord()];
    const source = withImports(parts.join(""));
    await compile(source).catch((error) =>
      assert.ok(error.diagnostic?.line > 0, `${error.stack}\n${source}`),
    );
  }
});
