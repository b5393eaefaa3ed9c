import assert from "node:assert/strict";
import { test } from "node:test";
import { readControlValue } from "../../modules/engine/control";
import { inspectProgram } from "../../modules/engine/program";
import { seeded } from "../support/random";
import { assertSamePicture, compile, core, EnginePlayer, matrix, strip, withImports } from "./support";

const drawing = (body, top = "") =>
  withImports(`const board = canvas(); ${top}
    export function frame(seconds) { ${body} }
    export const pixel = ({ index }) => board.at(index);`);

/** The first frame's red, in eighths, as rows of digits. */
async function picture(body, width, height) {
  const player = new EnginePlayer((await compile(drawing(body))).program, matrix(width, height));
  const digits = player.frame(0, 0.02).map(([red]) => Math.round(red * 8));
  player.close();
  return digits
    .join("")
    .match(new RegExp(`.{${width}}`, "g"))
    .join(" ");
}

for (const [body, expected] of [
  ["board.set(1.9, 0, WHITE); board.set(-0.5, 1, WHITE); board.set(4, 1, WHITE);", "0800 0000 0000"],
  ["board.fill(WHITE); board.fade(0.25); board.add(0, 2, rgb(0.5, 0, 0));", "2222 2222 6222"],
  ["board.point(0.5, 1.5, WHITE);", "0000 2200 2200"],
  ["board.line(-9, 0.75, 2, 0.75, WHITE);", "2220 6660 0000"],
  ["board.set(1, 1, WHITE); board.blur(1);", "2020 0000 2020"],
  ["board.fill(WHITE); board.scroll(1, -2);", "0888 0000 0000"],
])
  test(body, async () => assert.equal(await picture(body, 4, 3), expected));

test("text is seven pixels high, and reads as it should", async () => {
  const rows = (await picture('board.text("L", board.text("T", 0, 0, WHITE), 0, WHITE);', 12, 8)).split(" ");
  assert.deepEqual(
    [rows[0], rows[3], rows[5], rows[7]].map((row) =>
      row.replace(/8+/g, (run) => (run.length > 1 ? "-" : "|")).replace(/0/g, ""),
    ),
    ["-|", "||", "|-", ""],
  );
});

test("seeded drawing, on and off the canvas, shows what plain JavaScript shows", async () => {
  const random = seeded(3);
  const place = () => random.pick(["randomBetween(-4, 14)", "randomBetween(0, 5)", "3", "-1e12", "0 / 0"]);
  const color = () => "hsv(random(), 0.8, random())";
  const strokes = [
    () => `set(${place()}, ${place()}, ${color()})`,
    () => `add(${place()}, ${place()}, board.get(${place()}, ${place()}))`,
    () => `point(${place()}, ${place()}, ${color()})`,
    () => `line(${place()}, ${place()}, ${place()}, ${place()}, ${color()})`,
    () => `text(${random.pick(['"Wg~é"', "randomBetween(-200, 200)"])}, ${place()}, ${place()}, ${color()})`,
    () => "fade(randomBetween(0.6, 1.2))",
    () => "blur(randomBetween(-0.2, 1.2))",
    () => `scroll(${place()} / 4, ${place()} / 4)`,
  ];
  for (let round = 0; round < 40; round++) {
    const body = Array.from({ length: 6 }, () => `board.${random.pick(strokes)()};`).join("\n");
    const layout = random.pick([matrix(9, 8), strip(11), { ...matrix(9, 8), first: 9, count: 30 }]);
    await assertSamePicture(drawing(`${body} board.set(1, +(height > 1), WHITE);`), {
      layout,
      frames: 12,
    }).catch((error) => assert.fail(`${error.message}\n${body}`));
  }
});

test("a text control scrolls by, at any length", async () => {
  const top = 'export const words = textInput("Hi"); let at = 0;';
  const body =
    "at = mod(at + 7, textWidth(words.value) + 1); board.fill(BLACK); board.text(words.value.toUpperCase(), 2 - at, 0, WHITE); board.set(0, 7, WHITE);";
  for (const controls of [{}, { words: "" }, { words: "Snow 🎄 <b>" }, { words: "w".repeat(64) }])
    await assertSamePicture(drawing(body, top), { layout: matrix(9, 8), frames: 60, controls });
});

test("a pattern has two text controls, each a line of 64 characters", async () => {
  const texts = (names) => drawing("", names.map((name) => `export const ${name} = textInput();`).join(""));
  const { program, controls } = await compile(texts(["a", "b"]));
  assert.deepEqual(inspectProgram(core, program), controls);
  await assert.rejects(compile(texts(["a", "b", "c"])), /may have 2 text controls/);
  assert.equal(readControlValue(controls[0], "🎄".repeat(32), "it"), "🎄".repeat(32));
  for (const wrong of ["x".repeat(65), `x${"🎄".repeat(32)}`, "a\nb", 7])
    assert.throws(() => readControlValue(controls[0], wrong, "it"), /one line of text, at most 64/);
});
