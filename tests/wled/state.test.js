import assert from "node:assert/strict";
import { test } from "node:test";
import { seeded } from "../support/random.js";
import { createDevice } from "./device.js";

const ranges = ({ seg }) => seg.map(({ start, stop }) => [start, stop]);

test("power and brightness are written in all of WLED's ways", async () => {
  const { set } = await createDevice();
  for (const [change, on, bri] of [
    [{ on: "t" }, false, 255],
    [{ on: "t" }, true, 255],
    [{ bri: 100 }, true, 100],
    [{ bri: 0 }, false, 100],
    [{ bri: "~10" }, true, 110],
    [{ bri: "~-" }, true, 109],
    [{ bri: "~200" }, true, 255],
    [{ on: 0, bri: "40" }, false, 40],
  ]) {
    const state = set(change);
    assert.deepEqual([state.on, state.bri], [on, bri], JSON.stringify(change));
  }
  assert.equal(set({ transition: 12 }).transition, 12);
});

test("an effect, its speed, intensity and palette are a pattern and its controls", async () => {
  const { get, set, state } = await createDevice();
  const { effects, palettes } = get("/json");
  const wanted = { fx: effects.indexOf("fire"), sx: 255, ix: 51, pal: palettes.indexOf("ocean") };
  const [{ fx, sx, ix, pal }] = set({ seg: [wanted] }).seg;
  assert.deepEqual({ fx, sx, ix, pal }, wanted);
  const { pattern, controls } = state();
  assert.deepEqual(
    [pattern, controls.intensity, Object.values(controls).includes("ocean")],
    ["fire", 0.2, true],
  );
  assert.equal(palettes[set({ seg: { pal: 0 } }).seg[0].pal], "fire");
  assert.equal(set({ seg: { fx: "Solid", sx: 3 } }).seg[0].fx, 0);
  assert.equal(set({ seg: { fx: "~-" } }).seg[0].fx, effects.length - 1);
  assert.equal(set({ seg: { fx: "~" } }).seg[0].fx, 0);
});

test("a colour in any spelling shows, on solid if the pattern has none", async () => {
  const { set, state } = await createDevice();
  set({ seg: { fx: "rainbow", col: [[1, 2, 3]] } });
  assert.equal(state().pattern, "rainbow");
  for (const [color, hex] of [
    [[1, 2, 3], "010203"],
    ["FF8000", "ff8000"],
    [[250, 2, 3, 10], "ff0c0d"],
    [{ g: 9 }, "000900"],
  ]) {
    set({ seg: [{ col: [color] }] });
    assert.deepEqual([state().pattern, state().controls.color], ["solid", hex]);
  }
  set({ seg: { fx: "chase", col: [[9, 9, 9]] } });
  assert.deepEqual(set({ seg: { col: [null, [4, 5, 6], []] } }).seg[0].col, [
    [9, 9, 9],
    [4, 5, 6],
    [0, 0, 0],
  ]);
  assert.equal(state().pattern, "chase");
});

test("segments are added, changed one by one or all together, and deleted", async () => {
  const { get, set, state } = await createDevice();
  const made = set({
    seg: [{ stop: 20 }, { start: 20, len: 10, n: "Door", rev: true }, { id: 7, start: 30, stop: 999 }],
  });
  assert.deepEqual(ranges(made), [
    [0, 20],
    [20, 30],
    [30, 60],
  ]);
  assert.deepEqual(
    [state().segments[1].name, state().segments[1].reverse, get("/json/info").leds.seglc],
    ["Door", true, [1, 1, 1]],
  );
  assert.deepEqual(
    set({ seg: { id: 1, on: "t" } }).seg.map(({ on }) => on),
    [true, false, true],
  );
  assert.deepEqual(
    set({ seg: { bri: 7, mi: true } }).seg.map(({ bri, mi }) => bri === 7 && mi),
    [true, true, true],
  );
  assert.deepEqual(
    ranges(
      set({
        seg: [
          { id: 0, stop: 0 },
          { id: 2, start: 40 },
        ],
      }),
    ),
    [
      [20, 30],
      [40, 60],
    ],
  );
  assert.deepEqual(ranges(set({ seg: Array(32).fill({ stop: 0 }) })), [[0, 60]]);
});

test("16 segments are taken and 17 are not", async () => {
  const { board, set } = await createDevice();
  const seg = (length) => Array.from({ length }, (_, start) => ({ start, stop: start + 1 }));
  assert.equal(set({ seg: seg(16) }).seg.length, 16);
  assert.match(board.request("POST", "/json", { seg: seg(17) }).body.error, /16 segments at most/);
});

test("scenes and playlists are presets, by id or by name", async () => {
  const { ask, get, set, state } = await createDevice();
  const stamps = new Set([get("/json/info").fs.pmt]);
  for (const [name, pattern, brightness] of [
    ["Dusk", "fire", 50],
    ['Noël "1"', "solid", 90],
  ]) {
    ask("PUT", `/api/scenes/${encodeURIComponent(name)}`, { brightness, segments: [{ pattern }] });
    stamps.add(get("/json/info").fs.pmt);
  }
  ask("PUT", "/api/playlists/Dusk", {
    steps: [
      { scene: 'Noël "1"', seconds: 5 },
      { scene: "Dusk", seconds: 0.5 },
    ],
  });
  assert.equal(stamps.add(get("/json/info").fs.pmt).size, 4);
  assert.deepEqual(get("/presets.json"), {
    0: {},
    1: { n: "Dusk" },
    2: { n: 'Noël "1"' },
    3: { n: "Dusk", playlist: { ps: [2, 1], dur: [50, 5], repeat: 0, r: false } },
  });
  for (const [asked, ps, pl, bri] of [
    [1, 1, -1, 50],
    ["~", 2, -1, 90],
    ["dusk", 1, -1, 50],
    [3, 2, 3, 90],
  ]) {
    const after = set({ ps: asked });
    assert.deepEqual([after.ps, after.pl, after.bri], [ps, pl, bri], `ps ${asked}`);
  }
  const read = get("/json/state");
  assert.equal(set(read).pl, 3, "a state sent back as it was read changes nothing");
  read.seg[0].rev = true;
  assert.deepEqual([set(read).ps, state().segments[0].reverse], [-1, true]);
});

test("a request that is wrong, or not covered, is explained and changes nothing", async () => {
  const { board, state } = await createDevice();
  const before = state();
  for (const [change, message] of [
    [{ bri: 256 }, /bri must be a whole number from 0 to 255/],
    [{ seg: [{ fx: 999 }] }, /seg\[0\]\.fx must be/],
    [{ seg: [{ col: ["red"] }] }, /col\[0\] must be a colour/],
    [{ seg: [{ id: 3, on: true }] }, /no segment 3/],
    [{ seg: [{ start: 70, stop: 80 }] }, /last one is 59/],
    [{ seg: { i: [0, "red"] } }, /colour in i must be a colour/],
    [{ seg: { i: ["FF0000", 3] } }, /i ends with a pixel's number/],
    [{ seg: { i: [[[1]]] } }, /i must be a list such as/],
    [{ seg: { i: 5 } }, /i must be a list of pixels/],
    [{ seg: { fx: "Juggle" } }, /"Juggle" is not a name/],
    [{ ps: 1 }, /no presets/],
    [{ psave: 1, playlist: { ps: [4] } }, /has 4, which is no scene/],
    [{ pdel: 1 }, /there is no 1 on this device/],
    [{ playlist: { ps: [1] } }, /does not cover a playlist that is not saved/],
    [{ nl: { on: true, dur: 1441 } }, /nl.dur must be a whole number from 1 to 1440/],
    [{ tt: 864_001 }, /tt must be a number from 0 to 864000/],
    [{ win: "A=1&OL=1" }, /does not cover the parameter "OL"/],
    [{ lor: 3 }, /lor must be/],
  ]) {
    const { status, body } = board.request("POST", "/json/state", { on: false, ...change });
    assert.ok(status >= 400 && status < 500);
    assert.match(body.error, message);
    assert.deepEqual(state(), before);
  }
});

test("a body of 8,192 bytes is read, and a longer one is refused", async () => {
  const { board } = await createDevice();
  const statusOf = (bytes) => board.request("POST", "/json", '{"on":true}'.padEnd(bytes)).status;
  assert.deepEqual([statusOf(8192), statusOf(8193)], [200, 413]);
});

test("seeded nonsense is taken or refused, and is never a fault of the device", async () => {
  const { board, get } = await createDevice();
  const { pick, integer } = seeded(14);
  const values = [
    0,
    1,
    2,
    30,
    255,
    -1,
    1.5,
    1e9,
    true,
    false,
    null,
    "",
    "t",
    "r",
    "~",
    "~-3",
    "~x",
    "fire",
    [],
    [[1, 2, 3]],
    [{}],
    {},
  ];
  const some = (keys) =>
    Object.fromEntries(Array.from({ length: integer(0, 2) }, () => [pick(keys.split(" ")), pick(values)]));
  const segment = () =>
    some("id n start stop len on bri fx sx ix pal col rev mi frz i sel c1 o1 spc stopY fxdef");
  const statuses = new Set();
  for (let round = 0; round < 1500; round++) {
    const change = {
      seg: pick([segment(), [segment(), segment()]]),
      ...some("on bri tt transition ps nl lor live seg pl np psave pdel n playlist win rSeg"),
    };
    const { status, text } = board.request("POST", "/json/si", { ...change, v: true });
    assert.ok(status < 500, `${JSON.stringify(change)}: ${text}`);
    statuses.add(status);
  }
  assert.ok(statuses.has(200) && statuses.has(400));
  assert.doesNotMatch(JSON.stringify(get("/json/state")), /null/);
});

test("numbers and ids step in all of WLED's forms", async () => {
  const { ask, set } = await createDevice();
  for (const psave of [2, 3, 5, 9]) set({ psave });
  ask("PUT", "/api/playlists/Ten", { steps: [{ scene: "Preset 2", seconds: 9 }] });
  const walk = (forms, step) => forms.split(" ").map(step).join(" ");
  const preset = (ps) => {
    const state = set({ ps });
    return state.pl > 0 ? state.pl : state.ps;
  };
  assert.equal(walk("~ ~ ~ ~ ~ ~ ~- ~-", preset), "2 3 5 9 10 2 10 9");
  assert.equal(walk("3~5~ 3~5~ 3~5~ 3~9~- ~-2 ~-9 w~-2 ~9 w~3 ~0", preset), "3 5 3 9 3 2 10 10 2 2");
  const picks = walk(Array(40).fill("3~9r").join(" "), preset).split(" ");
  assert.deepEqual([...new Set(picks)].sort(), ["3", "5", "9"]);
  assert.ok(picks.every((id, at) => id !== picks[at + 1]));
  assert.equal(
    walk(
      "250 w~10 w~10 ~-40 10~20~ 10~20~- 10~20~30 ~+5",
      (ix) => set({ seg: { fx: "fire", ix } }).seg[0].ix,
    ),
    "250 255 0 0 10 20 20 25",
  );
});

test("a pattern's other sliders and its switches are c1 to c3 and o1 to o3", async () => {
  const { set, state } = await createDevice();
  const [{ c1, o1 }] = set({ seg: { fx: "sunrise", c1: 51, o1: true } }).seg;
  assert.deepEqual([c1, o1, state().controls], [51, true, { minutes: 12, sunset: true }]);
});

test("one object with no id changes the segments that are selected", async () => {
  const { set } = await createDevice();
  set({
    seg: [
      { stop: 20, sel: false },
      { start: 20, stop: 40 },
    ],
  });
  assert.deepEqual(
    set({ seg: { bri: 9 } }).seg.map(({ sel, bri }) => [sel, bri]),
    [
      [false, 255],
      [true, 9],
    ],
  );
});

test("single pixels go by place, by range or in turn, add up, and stay until the pattern is asked for again", async () => {
  const { set, pixelsAfter } = await createDevice({ gamma: 1 });
  const shown = () => pixelsAfter(500).match(/.{6}/g).slice(0, 8).join(" ").replaceAll("000000", "-");
  set({ seg: [{ stop: 8, col: ["000011"] }] });
  assert.equal(set({ seg: { i: ["ff0000", [0, 255, 0], 5, 7, "0000ff", 70, "ffffff"] } }).seg[0].frz, true);
  assert.equal(shown(), "ff0000 00ff00 - - - 0000ff 0000ff -");
  set({ seg: { i: [1, "123456", "654321"], rev: true } });
  assert.equal(shown(), "- 0000ff 0000ff - - 654321 123456 ff0000");
  for (const thawing of [{ seg: { frz: false } }, { seg: { fx: "fire" } }, { seg: { col: ["000022"] } }]) {
    assert.equal(set(thawing).seg[0].frz, false);
    set({ seg: { i: [] } });
    assert.equal(shown(), "- - - - - - - -");
  }
});

test("a frozen pattern stands still, goes on from where it was, and is not stored so", async () => {
  const { ask, set, pixelsAfter } = await createDevice();
  pixelsAfter(500);
  set({ seg: { frz: "t" } });
  const frozen = pixelsAfter(100);
  set({ bri: 255, seg: { n: "All" } });
  assert.equal(pixelsAfter(2345), frozen);
  assert.equal(ask("PUT", "/api/scenes/Still").segments[0].frozen, undefined);
  set({ seg: { frz: "t" }, tt: 0 });
  const firstGreen = (pixels) => parseInt(pixels.slice(2, 4), 16);
  assert.ok(Math.abs(firstGreen(pixelsAfter(30)) - firstGreen(frozen)) < 25);
  assert.notEqual(pixelsAfter(500), frozen);
});

test("the nightlight ends at its brightness, at once or by a fade, and leaves the level for the morning", async () => {
  const { get, set, pixelsAfter } = await createDevice({ maxFps: 2, gamma: 1 });
  const redAfter = (seconds) => parseInt(pixelsAfter(1000 * seconds).slice(0, 2), 16);
  for (const [on, nl, halfWay, atEnd] of [
    [true, { mode: 1, tbri: 0 }, 100, 0],
    [true, { fade: false, tbri: 40 }, 200, 40],
    [false, { mode: 1, tbri: 100 }, 50, 100],
    [true, { mode: 2, tbri: 200 }, 100, 0],
  ]) {
    set({ on, bri: 200, tt: 0, seg: { col: ["ff0000"] } });
    assert.deepEqual(set({ nl: { on: true, dur: 10, ...nl } }).nl.rem, 600);
    assert.ok(Math.abs(redAfter(300) - halfWay) <= 1, JSON.stringify(nl));
    assert.equal(set(get("/json/state")).nl.rem, 300, "a state that is put back leaves it running");
    assert.equal(redAfter(303), atEnd);
    const state = get("/json/state");
    assert.deepEqual([state.on, state.bri, state.nl.on], [nl.tbri > 0, nl.tbri || 200, false]);
  }
});

test("the nightlight stops when asked to or when the lights are switched, and its sunset gives the pattern back", async () => {
  const { set, state, pixelsAfter } = await createDevice({ maxFps: 2, gamma: 1 });
  set({ seg: { col: ["ff0000"] }, nl: { on: true, dur: 1 } });
  pixelsAfter(30_000);
  assert.deepEqual([set({ nl: { on: false } }).nl.rem, pixelsAfter(60_000).slice(0, 6)], [-1, "ff0000"]);
  set({ nl: { on: true } });
  assert.equal(set({ on: false }).nl.on, false);
  set({ nl: { on: true, mode: 3 } });
  assert.deepEqual([state().on, state().controls], [true, { minutes: 1, sunset: false }]);
  pixelsAfter(61_000);
  set({ seg: { fx: 0 } });
  set({ nl: { on: true } });
  assert.deepEqual(state().controls, { minutes: 1, sunset: true });
  pixelsAfter(61_000);
  assert.deepEqual([state().on, state().controls], [false, { color: "ff0000" }]);
});

test("a preset is saved under the id that is given, replaces what has it, and is deleted", async () => {
  const { ask, board, get, set } = await createDevice();
  const refusal = (change) => board.request("POST", "/json/state", change).body.error;
  set({ bri: 50, seg: { fx: "fire" }, psave: 7, n: "Hearth", ib: true });
  set({ psave: 3 });
  assert.deepEqual(
    ["Hearth", "Preset%203"].map((name) => ask("GET", `/api/scenes/${name}`).brightness),
    [50, undefined],
  );
  assert.equal(
    set({ psave: 4, n: "Both", playlist: { ps: [7, 3], dur: [25], transition: 5, repeat: 1 } }).pl,
    4,
  );
  assert.deepEqual(ask("GET", "/api/playlists/Both").steps[1], {
    scene: "Preset 3",
    seconds: 2.5,
    transitionMillis: 500,
  });
  assert.equal(set({ np: true }).ps, 3);
  assert.match(refusal({ psave: 9, n: "hearth" }), /Preset 7 is named/);
  assert.match(refusal({ psave: 7, n: "Stove" }), /"Both" plays this scene/);
  assert.equal(set({ pdel: 4 }).pl, -1);
  set({ psave: 7, n: "Stove" });
  set({ pdel: 3 });
  ask("PUT", "/api/scenes/Next");
  assert.deepEqual(get("/presets.json"), { 0: {}, 7: { n: "Stove" }, 8: { n: "Next" } });
});
