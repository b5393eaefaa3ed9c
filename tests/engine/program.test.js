import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { readControlValue } from "../../modules/engine/control";
import { inspectProgram } from "../../modules/engine/program";
import { costOf, OPERATIONS } from "../../language/compiler/operations";
import { inPackage } from "../../targets/node/package-paths";
import { compile, core, distance, EnginePlayer, plainPlayer, strip, TOLERANCE, withImports } from "./support";

const { program, controls } = await compile(
  withImports(`export const speed = slider({ min: 0.1, max: 1, step: 0.2, value: 0.5 });
    export const on = toggle(true);
    export const tint = colorPicker("#F80");
    export const colors = palette("ice");
    export const pixel = ({ x }) => (on.value ? colors.at(x * speed.value) : tint.value);`),
);

test("a program carries its controls", () => {
  const expected = [
    { name: "speed", kind: "slider", value: 0.5, min: 0.1, max: 1, step: 0.2 },
    { name: "on", kind: "toggle", value: true },
    { name: "tint", kind: "color", value: "ff8800" },
    { name: "colors", kind: "palette", value: "ice" },
  ];
  assert.deepEqual(controls, expected);
  assert.deepEqual(inspectProgram(core, program), expected);
});

test("a control's value is checked, and a slider's moves to a step", () => {
  const read = (at, raw) => readControlValue(controls[at], raw, "it");
  assert.deepEqual(
    [read(0, 0.33), read(0, 1), read(1, false), read(2, " #A0B0C0"), read(3, "Ocean")],
    [0.3, 0.9, false, "a0b0c0", "ocean"],
  );
  for (const [at, raw] of [
    [0, 1.01],
    [0, NaN],
    [0, "0.5"],
    [1, 1],
    [2, "red"],
    [2, 123456],
    [3, "constructor"],
  ])
    assert.throws(() => read(at, raw), /^Error: it must be /);
});

test("a program that is cut short, lengthened, or not one at all is refused", () => {
  for (let length = 0; length < program.length; length++)
    assert.throws(() => inspectProgram(core, program.subarray(0, length)), /damaged/);
  assert.throws(() => inspectProgram(core, Uint8Array.of(...program, 0)), /damaged/);
  assert.throws(
    () => inspectProgram(core, Buffer.from("export function pixel() { return 1; }")),
    /not a pattern program/,
  );
  const badControl = Buffer.from(program).toString("latin1").replace('"ice"', '"ick"');
  assert.throws(() => inspectProgram(core, Buffer.from(badControl, "latin1")), /damaged/);
});

test("a program of a later format says what to do", () =>
  assert.throws(() => inspectProgram(core, program.with(3, 3)), /Update the firmware/));

test("the compiler and the engine list the same operations, at the same costs", () => {
  const rows = readFileSync(inPackage("modules/engine/pw_operations.h"), "utf8").matchAll(
    /^ {2}[A-Z]+\((\w+), (\d+)/gm,
  );
  assert.deepEqual(
    OPERATIONS.map((name) => [name, costOf(name).withoutFpu]),
    [...rows].map(([, name, cost]) => [name, Number(cost)]),
  );
});

test("stored programs of format 1 still play, and no operation has changed its number", () => {
  const stored = JSON.parse(readFileSync(inPackage("tests/engine/fixtures/format-1.json"), "utf8"));
  assert.deepEqual(OPERATIONS.slice(0, stored.operations.split(" ").length), stored.operations.split(" "));
  for (const { program: bytes, source } of stored.programs) {
    const players = [
      new EnginePlayer(Buffer.from(bytes, "base64"), strip(70)),
      plainPlayer({ "main.ts": source }, strip(70)),
    ];
    const [actual, expected] = players.map((player) => player.frame(1234, 0.02));
    expected.forEach((color, at) => assert.ok(distance(color, actual[at]) <= TOLERANCE));
  }
});
