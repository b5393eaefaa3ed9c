// What each LED should show was worked out from WLED's source.
import assert from "node:assert/strict";
import { test } from "node:test";
import { EFFECT_BY_ID } from "../../convert/wled/effects";
import { importWled } from "../../convert/wled/import";
import { listBuiltIns } from "../../tools/built-ins";
import { rgbwOf } from "../show/rig.js";
import { seeded } from "../support/random.js";
import { BLUE, bus, cfg, GREEN, moveIn, preset, RED, seg } from "./wled-files.js";

const panel = (x, y, w, h, flags = "") => ({
  x,
  y,
  w,
  h,
  ...Object.fromEntries([..."brvs"].map((key) => [key, flags.includes(key)])),
});
const rows = (startY, stopY) => ({ startY, stopY });
const many = (count, make) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [at + 1, make(at + 1)]));

test("outputs, orders, the limit and the live settings are carried", async () => {
  const live = { en: true, port: 6454, rlm: false, timeout: 50, dmx: { uni: 3, addr: 5, mode: 6 } };
  const ins = [
    bus(10, 5, 2, { type: 30, order: 0x21, rgbwm: 2 }),
    bus(0, 10, 16, { order: 2, skip: 1, rev: true, ledma: 255, maxpwr: 100 }),
  ];
  const { config, warnings } = await moveIn({
    "cfg.json": cfg(ins, { maxpwr: 5000, rgbwm: 255 }, { if: { live } }),
  });
  const brief = ({ pin, chip, pixels, order, skip, reverse, white, maxMilliamps }) =>
    [pin, chip, pixels, order, skip, reverse, white, maxMilliamps].join();
  assert.deepEqual(config.outputs.map(brief), ["16,ws2815,10,BRG,1,true,,0", "2,sk6812-rgbw,5,WGBR,,,,0"]);
  assert.deepEqual([config.name, config.maxMilliamps, config.gamma, warnings], ["Porch", 5000, 1, []]);
  assert.deepEqual(config.live.artnet, {
    enabled: true,
    firstUniverse: 3,
    startAddress: 5,
    channelsPerUniverse: 512,
    channelsPerPixel: 4,
  });
  assert.deepEqual([config.live.timeoutMillis, config.live.followMap], [5000, false]);
});

test("the current limit is carried as each version of WLED saves it", async () => {
  const two = (more) => [bus(0, 9, 4, more), bus(9, 9, 5, more)];
  for (const [what, led, eachBus, wanted] of [
    ["0.13 and 0.14", { maxpwr: 850, ledma: 55 }, {}, "850 0 0"],
    ["0.14, switched off", { maxpwr: 850, ledma: 0 }, {}, "- 0 0"],
    ["0.15", { maxpwr: 850, ledma: 0 }, { maxpwr: 425, ledma: 55 }, "850 0 0"],
    ["0.15, for each output", { maxpwr: 0, ledma: 0 }, { maxpwr: 425, ledma: 55 }, "- 425 425"],
    ["16", { maxpwr: 850 }, { maxpwr: 425, ledma: 55 }, "850 0 0"],
    ["16, switched off", { maxpwr: 0 }, { maxpwr: 0, ledma: 55 }, "- 0 0"],
  ]) {
    const { config, said } = await moveIn({ "cfg.json": cfg(two(eachBus), led) });
    const limits = [config, ...config.outputs].map(({ maxMilliamps = "-" }) => maxMilliamps).join(" ");
    assert.deepEqual([limits, /no current limit/.test(said("carried"))], [wanted, wanted === "- 0 0"], what);
    assert.equal(said("approximated"), "");
  }
  const frugal = await moveIn({ "cfg.json": cfg(two({ ledma: 9 }), { maxpwr: 6000, ledma: 0 }) });
  assert.match(frugal.said("approximated"), /reckoned with 9 mA for each LED/);
});

test("WLED's switch for realtime packets leaves the other streams on, and DMX mode 0 does not", async () => {
  const enabled = async (live) => {
    const { config } = await moveIn({ "cfg.json": cfg([bus(0, 1, 4)], {}, { if: { live } }) });
    return ["wled", "ddp", "sacn"].filter((protocol) => config.live[protocol].enabled).join();
  };
  assert.equal(await enabled({ en: false }), "ddp,sacn");
  assert.equal(await enabled({ en: true, dmx: { mode: 0 } }), "wled,ddp");
});

test("a preset that only switches or dims leaves the picture, also as the first one", async () => {
  const device = await moveIn({
    "cfg.json": cfg([bus(0, 1, 4)], {}, { def: { ps: 3 } }),
    "presets.json": { 1: preset("Blue", seg(0, 0, 1, BLUE)), 2: { on: false }, 3: { win: "A=51" } },
  });
  assert.deepEqual(device.settled(), ["332000"]);
  assert.deepEqual([1, 2, 3].map(device.under), ["B", ".", "(000033)"]);
});

test("an effect's number means what it meant in the WLED that saved it", async () => {
  const patternOf = async (more, files) => {
    const device = await moveIn({
      ...files,
      "p.json": { 1: preset("A", seg(0, 0, 9, RED, { fx: 114, ...more })) },
    });
    return device.ok("GET", "/api/scenes/A").segments[0].pattern;
  };
  const built = (vid) => ({ "cfg.json": cfg([bus(0, 9, 4)], {}, { vid }) });
  assert.equal(await patternOf({}, built(2_208_222)), "candy-cane");
  assert.equal(await patternOf({ sel: true }), "candy-cane");
  assert.equal(await patternOf({}, built(2_605_010)), "kaleidoscope");
  assert.equal(await patternOf({ sel: true, c1: 128 }), "kaleidoscope");
});

test("all 250 of WLED's presets come, with a playlist of its 100 steps", async () => {
  const presets = many(250, (id) => preset(`Preset number ${id}`, seg(0, 0, 1, id < 250 ? RED : BLUE)));
  const scenes = await moveIn({ "cfg.json": cfg([bus(0, 1, 4)]), "presets.json": presets });
  assert.deepEqual([scenes.under(250), scenes.said("dropped")], ["B", ""]);
  presets[250] = { n: "All", playlist: { ps: Array.from({ length: 100 }, (_, at) => at + 1) } };
  const played = await moveIn({ "presets.json": presets });
  assert.equal(played.ok("GET", "/api/playlists/All").steps[99].scene, "Preset number 100");
});

test("the same solid colours are on the same LEDs under the same numbers", async () => {
  const device = await moveIn({
    "cfg.json": cfg(
      [bus(0, 6, 4, { skip: 1 }), bus(6, 4, 5, { rev: true })],
      {},
      { def: { ps: 7, bri: 255 } },
    ),
    "presets.json": {
      0: {},
      7: preset("Halves", seg(0, 0, 7, RED), seg(1, 7, 10, BLUE)),
      3: preset("Stripes", seg(0, 0, 10, GREEN, { grp: 2, spc: 1, of: 1 })),
      12: preset(
        "halves",
        seg(0, 0, 5, RED, { spc: 1, mi: true, on: false }),
        seg(1, 0, 0),
        seg(2, 4, 99, GREEN),
      ),
      40: { n: "No bounds", seg: [{ col: ["00FF00"] }] },
      41: { win: "T=1&A=255&R=0&G=0&B=255&FX=0", n: "Old API" },
      42: { ps: 3, n: "Alias" },
      43: preset("Dots", seg(0, 0, 10, RED, { fx: 83, sx: 0, ix: 1 })),
      250: { on: false },
    },
  });
  assert.equal(device.settled()[1], "ff0000");
  assert.deepEqual([7, 3, 12, 40, 41, 42, 43, 250].map(device.under), [
    ".RRRRRRBBBR",
    ".GGG.GG.GG.",
    ".....GGGGGG",
    ".GGGGGGBBBG",
    ".BBBBBBBBBB",
    ".GGG.GG.GG.",
    ".R..R..R..R",
    "...........",
  ]);
  assert.equal(device.ok("GET", "/presets.json")[12].n, "halves (12)");
});

test("panels in an even grid become a matrix, in the files of 0.14's betas too", async () => {
  const presets = {
    1: preset(
      "Box",
      seg(0, 1, 3, RED, rows(0, 1)),
      seg(1, 0, 4, BLUE, rows(3, 4)),
      seg(2, 16, 18, GREEN, rows(0, 1)),
    ),
  };
  const panels = [
    panel(2, 0, 2, 2, "s"),
    panel(0, 0, 2, 2, "s"),
    panel(0, 2, 2, 2, "s"),
    panel(2, 2, 2, 2, "s"),
  ];
  const beta = {
    ph: 2,
    pw: 2,
    mph: 2,
    mpv: 2,
    pb: false,
    pr: true,
    pv: false,
    ps: true,
    panels: Array(4).fill({ s: true }),
  };
  for (const matrix of [{ mpc: 4, panels }, beta]) {
    const device = await moveIn({
      "cfg.json": cfg([bus(0, 16, 4), bus(16, 2, 5)], { matrix }),
      "presets.json": presets,
    });
    assert.equal(device.under(1), "R....R....BB..BBGG");
    assert.deepEqual(
      [device.config.matrix.panels.flipX, device.board.request("GET", "/api/map").status],
      [true, 404],
    );
  }
});

test("unlike panels, gaps and a ledmap become a map", async () => {
  const presets = { 1: preset("Column", seg(0, 0, 3, RED, rows(0, 3)), seg(1, 1, 2, BLUE, rows(0, 3))) };
  const withPanels = (count, ...panels) => ({
    "wled_cfg.json": cfg([bus(0, count, 4)], { matrix: { panels } }),
    "wled_presets.json": presets,
  });
  const square = panel(0, 0, 3, 3, "vb");
  assert.equal((await moveIn(withPanels(7, panel(0, 0, 2, 2, "r"), panel(0, 2, 3, 1)))).under(1), "BRBRRBR");
  assert.equal(
    (await moveIn({ ...withPanels(6, square), "2d-gaps.json": [-1, 1, -1, 1, 1, 1, 0, 1, -1] })).under(1),
    ".RBBBR",
  );
  assert.equal(
    (await moveIn({ ...withPanels(9, square), "ledmap.json": { map: [8, 0, 7, 6, 1, 5, -1, 2, 3] } })).under(
      1,
    ),
    "BBBR.RRRR",
  );
  const strip = await moveIn({
    "cfg.json": cfg([bus(0, 4, 4)]),
    "ledmap.json": { map: [3, 2, 1, 0] },
    "p.json": { 1: preset("First", seg(0, 0, 1, RED)) },
  });
  assert.equal(strip.under(1), "...R");
});

test("a bus that we cannot drive is reported, and the others keep their numbers", async () => {
  const device = await moveIn(
    {
      "cfg.json": cfg([bus(0, 2, 4), bus(2, 3, 13, { type: 51 }), bus(5, 2, 6)]),
      "presets.json": { 1: preset("Ends", seg(0, 1, 6, RED)) },
    },
    { board: "esp32" },
  );
  assert.equal(device.under(1), ".RR.");
  assert.match(device.said("dropped"), /LEDs 2 to 4: they are LEDs with a clock wire/);
  assert.match(
    device.said("approximated"),
    /GPIO 6 is wired to the ESP32's flash memory, so its LEDs are set to GPIO \d+/,
  );
  assert.equal((await moveIn({ "cfg.json": cfg([bus(0, 2, 48)]) })).config.board, "esp32s3");
});

test("a colour's white is kept where WLED shows it", async () => {
  for (const [more, wanted] of [
    [{ type: 30, order: 1, rgbwm: 0 }, "0a141e28"],
    [{ type: 30, order: 1, rgbwm: 2 }, "000a140a"],
  ]) {
    const device = await moveIn({
      "cfg.json": cfg([bus(0, 1, 4, more)]),
      "presets.json": { 1: preset("White", seg(0, 0, 1, [10, 20, 30, 40])) },
    });
    assert.deepEqual((device.under(1), rgbwOf(device)), [wanted]);
  }
  const plain = await moveIn({
    "cfg.json": cfg([bus(0, 1, 4)]),
    "presets.json": { 1: preset("White", seg(0, 0, 1, [255, 0, 0, 200])) },
  });
  assert.equal(plain.under(1), "R");
});

test("every effect and palette of WLED's has a pattern that plays", async () => {
  const ids = Array.from({ length: 220 }, (_, id) => id).filter((id) => ![142, 169, 170, 171].includes(id));
  assert.deepEqual(
    [...EFFECT_BY_ID.keys()].sort((one, other) => one - other),
    ids,
  );
  const names = listBuiltIns().map(({ name }) => name);
  assert.deepEqual(
    [...EFFECT_BY_ID.values()].filter(({ pattern }) => !names.includes(pattern)),
    [],
  );
  const presets = many(72, (id) =>
    preset(
      `P${id}`,
      ...[0, 1, 2].map((at) =>
        seg(at, 4 * at, 4 * at + 4, RED, {
          fx: ids[3 * (id - 1) + at],
          pal: id - 1,
          sx: at * 127,
          ix: 255 - at * 127,
        }),
      ),
    ),
  );
  const device = await moveIn({ "cfg.json": cfg([bus(0, 12, 4)]), "presets.json": presets });
  for (let ps = 1; ps <= 72; ps++) {
    device.ok("POST", "/json/state", { ps });
    device.wait(30);
    assert.equal(device.info().fault, null);
    device.ok("PUT", "/api/scenes/check", device.ok("GET", `/api/scenes/P${ps}`));
  }
  assert.equal(device.said("dropped"), "");
  assert.match(device.said("approximated"), /Preset 23: The effect Fire 2012 plays as "fire"/);
});

test("the owner's palettes come too, under their numbers before WLED 16 and since", async () => {
  const device = await moveIn({
    "cfg.json": cfg([bus(0, 4, 4)]),
    "palette1.json": { palette: [0, "ff0000", 255, "0000ff"] },
    "palette0.json": { palette: [0, 0, 0, 0, 51, 255, 255, 255, 255, 255, 255, 255] },
    "presets.json": many(3, (id) =>
      preset(`P${id}`, seg(0, 0, 4, RED, { fx: 65, pal: [254, 200, 250][id - 1] })),
    ),
  });
  const palettes = device.ok("GET", "/api/palettes");
  assert.deepEqual(
    [palettes["Custom 1"][5], ...palettes["Custom 0"].slice(0, 4)],
    ["aa0055", "000000", "555555", "aaaaaa", "ffffff"],
  );
  assert.deepEqual(
    [1, 2].map((id) => device.ok("GET", `/api/scenes/P${id}`).segments[0].controls.colors),
    ["Custom 1", "Custom 0"],
  );
  assert.match(device.said("dropped"), /Preset 3: The palette 250, whose file was not given/);
});

test("playlists keep their times, their rounds and their end", async () => {
  const device = await moveIn({
    "cfg.json": cfg([bus(0, 1, 4)]),
    "presets.json": {
      ...many(3, (id) => preset(`P${id}`, seg(0, 0, 1, [RED, GREEN, BLUE][id - 1]))),
      9: { n: "Twice", playlist: { ps: [1, 2, 77], dur: [10, 20], transition: [0], repeat: 2, end: 3 } },
      10: { n: "Long", playlist: { ps: Array(101).fill(1), dur: 5, repeat: 0, r: 1 } },
    },
  });
  let seen = device.under(9);
  for (let second = 0; second < 8; second++)
    seen += (device.wait(1000), { ff0000: "R", "00ff00": "G", "0000ff": "B" }[device.pixels()[0]]);
  assert.equal(seen, "RGGRGGBBB");
  const { steps, repeat, shuffle } = device.ok("GET", "/api/playlists/Long");
  assert.deepEqual([steps.length, steps[99].seconds, repeat, shuffle], [100, 0.5, true, true]);
  assert.match(device.said("approximated"), /^Preset 10: It is cut to 100 steps/m);
  assert.match(device.said("dropped"), /Preset 9: The steps that have no scene to play: 77/);
});

test("what is past a limit, or is no state, is reported by its number", async () => {
  const segments = (count) => Array.from({ length: count }, (_, id) => seg(id, id, id + 1, RED));
  const device = await moveIn({
    "cfg.json": cfg(
      [bus(0, 4097, 4)],
      {},
      { um: { Temperature: { enabled: true } }, id: { mdns: "porch-lights" }, hw2: 1, eth: { type: 1 } },
    ),
    "ledmap3.json": { map: [1] },
    "wsec.json": { nw: { ins: [{ psk: "secret" }] }, ap: { psk: "secret" } },
    "presets.json": {
      ...many(258, (id) => preset("x".repeat(60), ...segments(id === 1 ? 17 : id === 2 ? 16 : 1))),
      3: { n: "Toggle", win: "T=2" },
      4: { n: "Next", seg: { fx: "~" } },
      5: preset("Wrong", seg(0, 0, 1, "no colour")),
      6: preset("Painted", seg(0, 0, 1, RED, { i: [0, "FF0000"], fx: 999 })),
      7: { n: "Usermod", relay: 1 },
      8: [1, 2],
      9: { n: "Bedtime", on: true, nl: { on: true, dur: 20 } },
    },
  });
  assert.equal(device.ok("GET", "/api/scenes").length, 250);
  for (const line of [
    /past the first 4096/,
    /usermod "temperature"/,
    /"hw2"/,
    /Ethernet/,
    /ledmap3.json/,
    /wsec.json holds passwords/,
    /^Preset 1: Segments past the first 16/m,
    /Preset 3: "Toggle". It is the command "T=2"/,
    /Preset 4: "Next"/,
    /Preset 5: "Wrong". col\[0\] must be a colour/,
    /Preset 6: Pixels that are set one by one/,
    /Preset 6: The effect 999/,
    /Preset 7: "Usermod"/,
    /Presets 256 to 258: .* up to 250 scenes/,
    /Preset 8: It is not a preset/,
    /Preset 9: Starting the nightlight/,
    /address porch-lights.local/,
  ])
    assert.match(device.said("dropped"), line);
});

test("the limits on files, on a file's size and on a layout's places hold on both sides", async () => {
  const file = (text, length = text.length) => ({ name: "a.json", bytes: Buffer.from(text.padEnd(length)) });
  const ledmap = (length) => [file(JSON.stringify({ map: Array(length).fill(0) }))];
  for (const [filesOf, most, message] of [
    [(count) => Array(count).fill(file('{"palette":[]}')), 200, /up to 200 files/],
    [(bytes) => [file("{}", bytes)], 8 * 1024 * 1024, /a.json is larger than the limit/],
    [ledmap, 50_000, /the limit is 50000/],
  ]) {
    const options = { controlsOf: async () => [] };
    assert.match((await importWled(filesOf(most), options)).backup, /"entries"/);
    await assert.rejects(importWled(filesOf(most + 1), options), message);
  }
});

test("whatever a value is, the files give a backup that restores, or a clear refusal", async () => {
  const random = seeded(15);
  const odd = [null, -1, 0, 1.5, 300, 1e9, "", "~", true, [], [[]], {}, { 0: null }];
  const files = {
    "cfg.json": cfg(
      [bus(0, 4, 4), bus(4, 4, 5, { type: 30 })],
      { matrix: { panels: [panel(0, 0, 2, 3)] } },
      { if: { live: { port: 5568, timeout: 1, dmx: { uni: 1, addr: 1 } } } },
    ),
    "presets.json": {
      1: { n: "A", bri: 9, seg: [seg(0, 0, 2, RED, { ...rows(0, 2), fx: 66, pal: 3 }), seg(1, 6, 8, RED)] },
      2: { playlist: { ps: [1], dur: [3], transition: 2, repeat: 2, end: 1 } },
    },
    "palette0.json": { palette: [0, "ff0000", 255, "00ff00"] },
  };
  for (let round = 0; round < 150; round++) {
    const damaged = JSON.parse(JSON.stringify(files), (key, value) =>
      key && !key.includes(".") && random.next() < 0.02 ? random.pick(odd) : value,
    );
    const outcome = await moveIn(damaged).catch((error) => error);
    assert.ok(
      outcome instanceof Error ? outcome.status === 400 : !outcome.warnings.length,
      `${outcome.stack} ${JSON.stringify(damaged)}`,
    );
  }
});

test("numbers in quotes count as numbers, and the report gives presets in runs", async () => {
  const quoted = (value) =>
    JSON.parse(JSON.stringify(value), (_, each) => (typeof each === "number" ? `${each}` : each));
  const device = await moveIn({
    "cfg.json": quoted(cfg([bus(0, 3, 13)])),
    "presets.json": quoted(many(4, (id) => preset(`202${id}`, seg(0, 1, 3, RED)))),
  });
  assert.equal(device.under(2), ".RR");
  assert.equal(device.state().scene, "2022");
  assert.match(device.said("carried"), /^Presets 1 to 4: /m);
});
