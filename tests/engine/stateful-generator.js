// Writes random patterns that keep things from frame to frame: loops over arrays, lists of objects, and slow feedback.
import { seeded } from "../support/random";

const writerFor = (seed) => {
  const random = seeded(Math.imul(seed, 0x9e3779b1));
  const some = (least, most, write) => Array.from({ length: random.integer(least, most) }, write).join("\n");
  return { ...random, some, choose: (...writers) => random.pick(writers)() };
};

/** Whole numbers only, so that there are no edges. Some of the loops can be batched, and others must not be. */
export function loopPattern(seed) {
  const { pick, integer, choose, some } = writerFor(seed);
  const array = () => pick(["a", "a", "b", "now", "next", "rows[k & 1]", "rows[1]"]);
  const index = () =>
    pick([
      "i",
      "i",
      "i",
      "i - 1",
      "i + 1",
      "i + 2",
      "i - 8",
      "i + 8",
      "i + gap",
      "i - gap",
      "LAST - i",
      "k & 7",
      "(i * 7) % N",
      "i >> 1",
    ]);
  const element = () => `${array()}[${index()}]`;
  const value = (depth = 1) =>
    depth < 0
      ? pick([
          element,
          element,
          () => "i",
          () => "k",
          () => "sum",
          () => "ring",
          () => "Math.floor(random() * 9)",
          () => integer(1, 9),
        ])()
      : `(${value(depth - 1)} ${pick(["+", "+", "-", "^"])} ${value(depth - 1)})`;
  const statement = (depth = 1) =>
    choose(
      () => `${element()} = ${value(integer(-1, 1))} & 255;`,
      () => `${element()} = ${value(0)} & 255;`,
      () => `sum += ${pick(["3", "gap", "i & 3", `${element()} & 7`, `(${element()} & 1 ? 2 : 0)`])};`,
      () =>
        `ring = ${pick(["(ring + 5) & 63", `(ring + ${element()}) & 63`, "(ring + gap) % 50", "mod(ring - 7, 61)", "Math.max(ring, i)", "i"])};`,
      () =>
        depth
          ? `if (${pick([`${value(-1)} & 1`, "k & 1", "random() < 0.3"])}) { ${statement(0)} }${pick(["", ` else { ${statement(0)} }`])}`
          : "",
      () =>
        depth
          ? pick([
              "",
              "",
              `if (${value(-1)} % 5 === 1) continue;`,
              `if (${value(-1)} === 77) break;`,
              `for (let j = 0; j < 2; j++) { ${statement(0)} }`,
            ])
          : "",
    );
  const head = () =>
    pick([
      "let i = 9; i < N - 9; i++",
      "let i = N - 10; i >= 9; i--",
      "let i = 9; i <= N - 10; i += 2",
      "let i = 9; i < 9 + (k % 20); i++",
      "let i = 9; i < now.length - 9; i++",
    ]);
  const whole = () =>
    pick([
      "[now, next] = [next, now];",
      "now = now.map((v, i) => (v + now[(i + 1) % N]) & 255);",
      "a.copyWithin(gap, 0);",
      "b.copyWithin(0, gap);",
      "rows.reverse();",
      "a.reverse();",
      "",
    ]);
  return `const N = pixelCount, LAST = N - 1, make = (salt) => Array.from({ length: N }, (_, i) => Math.floor(hash(i, salt) * 256));
const a = make(1), b = Uint8Array.from(make(2)), rows = [3, 4].map(make);
let now = make(5), next = make(6), k = 0, ring = 1, total = 0;
export function frame() {
  k = (k + 1) % 100;
  const gap = 1 + (k % 8);
  let sum = k;
  ${some(1, 3, () => `for (${head()}) { ${some(1, 3, () => statement())} }\n${whole()}`)}
  total = sum & 255;
}
export const pixel = ({ index }) => rgb((a[index] ^ total) / 255, (b[index] ^ now[index] ^ ring) / 255, (next[index] ^ rows[0][index] ^ rows[1][index]) / 255);`;
}

/** Objects come and go, and are shared among lists and variables, so a row that is reused too soon shows. */
export function listPattern(seed) {
  const { pick, integer, some, choose } = writerFor(seed);
  const list = () => pick(["one", "one", "other", "groups[k % 3]"]);
  const fresh = () => pick(["new Dot(k)", "new Dot(k)", "new Big(k)", "make()"]);
  const dot = () => pick([fresh, fresh, () => "chosen", () => `(${list()}[${integer(0, 3)}] ?? chosen)`])();
  const statement = () => {
    const own = list();
    return choose(
      () => `if (${own}.length < 9) ${own}.${pick(["push", "unshift"])}(${dot()});`,
      () => `for (let n = 0; n < 3; n++) if (${own}.length < 11) ${own}.push(${dot()});`,
      () => `${own}.push(${dot()}); while (${own}.length > 7) ${own}.shift();`,
      () =>
        `chosen = ${own}.${pick(["pop()", "shift()", "at(-1)", "find((dot) => dot.age > 4)"])} ?? ${fresh()};`,
      () =>
        `${own} = ${list()}.${pick(["filter((dot) => dot.age % 7 !== 5)", "slice(1)", "slice(-3)", "toReversed()", "map((dot) => new Dot(dot.age))"])};`,
      () => `${own} = [...${list()}, ${dot()}, ...${list()}].slice(0, 8);`,
      () => `${own} = ${pick([list, () => `[${dot()}]`, () => "[]"])()};`,
      () => `${own}.splice(${integer(-2, 2)}, ${integer(0, 2)});`,
      () =>
        `if (${own}.length) { const old = ${own}[0]; ${own}[0] = ${fresh()}; old.grow(); chosen.age = old.age; }`,
      () => `${own}.sort((p, q) => p.age - q.age);`,
      () => `for (const dot of ${own}) dot.grow();`,
      () => `if (${own}.includes(chosen)) chosen.grow();`,
    );
  };
  return `class Dot { constructor(age) { this.age = age; } grow() { this.age = (this.age + 1) % 50; } }
class Big extends Dot { inner = { size: 1 }; grow() { super.grow(); this.inner.size = (this.inner.size + 3) % 11; this.age ^= this.inner.size; } }
let k = 0, one = [], other = [new Dot(3)], chosen = new Dot(9);
const groups = [[], [], []], make = () => new Dot(k * 3 % 40);
export function frame() {
  k = (k + 1) % 47;
  ${some(3, 5, () => (integer(0, 2) ? statement() : `if (k % ${integer(2, 4)}) { ${statement()} }`))}
  chosen.grow();
}
const level = (dots, index) => (dots[index % 12]?.age ?? 63) / 64;
export const pixel = ({ index }) => rgb(level(one, index), (level(other, index) + chosen.age / 64) / 2, level(groups[Math.floor(index / 12) % 3], index));`;
}

/** State that takes from minutes to hours to move, kept in each way that there is. */
export function slowPattern(seed) {
  const { pick } = writerFor(seed);
  const span = pick([60, 600, 1800, 7200]);
  const rate = pick([
    `seconds / ${span}`,
    `(seconds * speed.value) / ${span}`,
    `1 - Math.exp(-seconds / ${span})`,
    `${1 / span / 60}`,
  ]);
  const kept = pick([`0.5 ** (seconds / ${span})`, `1 - ${rate.replace(/^1 - (.*)/, "(1 - $1)")}`]);
  const isColor = seed % 2;
  const [first, step, shown] = isColor
    ? pick([
        ["BLACK", `mixColors($, hex("e08830"), ${rate})`, "$"],
        ["hsv(0.6, 0.5, 1)", `scaleColor($, ${kept})`, "$"],
        ["BLACK", `addColors($, scaleColor(hsv(0.1, 0.8, 1), ${rate}))`, "$"],
        ["WHITE", `rgb($.r * (${kept}), $.g - (${rate}), $.b)`, "$"],
      ])
    : pick([
        [span, "Math.max(0, $ - seconds)", "hsv($ / 10, 1, 1)"],
        [0.1, "fract($ + seconds * 0.731)", "hsv($, 1, 1)"],
        [0.3, "($ + seconds * 7.3) % 360", "hsv($ / 3, 1, 1)"],
        [0.9, `$ * (${kept})`, "rgb($, 0, 0)"],
        [0, `mix($, 0.8, ${rate})`, "rgb($, 0, 0)"],
        [0.2, `Math.min(1, $ + (${rate}))`, "rgb($, 0, 0)"],
      ]);
  const next = (place) => step.replaceAll("$", place);
  const each = `for (let i = 0; i < pixelCount; i++)`;
  const [top, frame, read] = pick([
    [`let state = ${first};`, `state = ${next("state")};`, "state"],
    [
      `const all = new Array(pixelCount).fill(${first});`,
      `${each} all[i] = ${next("all[i]")};`,
      "all[index]",
    ],
    [
      `let all = new Array(pixelCount).fill(${first});`,
      `all = all.map((old) => ${next("old")});`,
      "all[index]",
    ],
    [
      `const few = [1, 2, 3].map(() => ({ own: ${first} })), many = Array.from({ length: 9 }, () => ({ own: ${first} }));`,
      `for (const it of few) it.own = ${next("it.own")}; for (const it of many) it.own = ${next("it.own")};`,
      "(index & 1 ? few[index % 3] : many[index]).own",
    ],
    [
      `const all = new Array(pixelCount).fill(${first}); let seconds = 0;`,
      "",
      `(all[index] = ${next("all[index]")})`,
    ],
    isColor
      ? [
          `const sky = canvas(); sky.fill(${first});`,
          step.startsWith("scale") ? `sky.fade(${kept});` : `${each} sky.set(i, 0, ${next("sky.get(i)")});`,
          "sky.at(index)",
        ]
      : [
          `const grid = [0, 1].map(() => new Array(pixelCount).fill(${first}));`,
          `for (const row of grid) ${each} row[i] = ${next("row[i]")};`,
          "grid[index & 1][index]",
        ],
  ]);
  return `export const speed = slider({ min: 0, max: 2, value: 0.7 }); ${top}
export function frame(${frame ? "seconds" : "passed"}) { ${frame || "seconds = passed;"} }
export function pixel({ index }) { const now = ${read}; return ${shown.replaceAll("$", "now")}; }`;
}
