// Made-up installations, imported and played, against a model of what WLED shows. PIXELWIRE_SEEDS takes other seeds.
import assert from "node:assert/strict";
import { test } from "node:test";
import { seeded } from "../support/random.js";
import { bus, cfg, moveIn, preset, seg } from "./wled-files.js";
import { shownByWled } from "./wled-model.js";

const SEEDS = (process.env.PIXELWIRE_SEEDS ?? "1").split(",").map(Number);
const [HOUSES, PRESETS] = [40, 8];
const many = (length, make) => Array.from({ length }, (_, at) => make(at));

function makeHouse({ integer, pick, next }) {
  const flags = (...names) => Object.fromEntries(names.map((name) => [name, next() < 0.35]));
  const shuffled = (list) =>
    list
      .map((each) => [next(), each])
      .sort((one, other) => one[0] - other[0])
      .map(([, each]) => each);
  const [across, down, w, h] =
    next() < 0.5 ? [0, 0, 0, 0] : [integer(1, 3), integer(1, 2), integer(2, 4), integer(2, 4)];
  const [width, height] = [across * w, down * h];
  const like = next() < 0.5 && flags("b", "r", "v", "s");
  const panels = shuffled(
    many(across * down, (at) => ({
      x: (at % across) * w,
      y: Math.floor(at / across) * h,
      w,
      h,
      ...(like || flags("b", "r", "v", "s")),
    })),
  );
  const area = width * height;
  const total = area ? area + pick([0, 0, 7]) : integer(5, 40);
  const extra = pick(["", "", "ledmap", "gaps"]);
  const gaps = area && extra === "gaps" ? many(area, (at) => (at ? pick([1, 1, 1, 0, -1]) : 1)) : undefined;
  const holed = (led, at) => (at && next() < 0.1 ? -1 : led);
  const ledmap =
    extra === "ledmap" ? { map: shuffled(many(area || total, (led) => led)).map(holed) } : undefined;
  const split = pick([total, integer(1, total - 1)]);
  const ins = [bus(0, split, 4), bus(split, total - split, 5)]
    .filter(({ len }) => len)
    .map((each) => ({ ...each, skip: pick([0, 0, 2]), ...flags("rev") }));

  const span = (from, to) => {
    const start = integer(from, to - 1);
    return [start, integer(start + 1, to)];
  };
  function makeSegment(id) {
    const isRectangle = area && (total === area || next() < 0.7);
    const [start, stop] = isRectangle ? span(0, width) : span(area, total);
    const [startY, stopY] = isRectangle ? span(0, height) : [0, 1];
    const fx = pick([0, 0, 83, 84]);
    return seg(id, start, stop, undefined, {
      ...{ startY, stopY, fx, sx: integer(0, 3), ix: fx === 83 ? integer(0, 3) : integer(0, 100) },
      // Where groups meet their mirror image, which band wins is left open.
      ...{ grp: fx ? 1 : pick([1, 2, 3]), spc: pick([0, 0, 1, 2]) },
      ...{ of: isRectangle ? 0 : pick([0, integer(0, stop - start - 1)]), on: next() < 0.85 },
      ...flags("rev", "mi", ...(isRectangle ? ["rY", "mY", "tp"] : [])),
      col: many(3, () => many(3, () => integer(0, 255))),
    });
  }
  return {
    cfg: cfg(ins, area ? { matrix: { mpc: panels.length, panels } } : {}, {
      vid: pick([2_412_100, 2_605_010]),
    }),
    presets: Object.fromEntries(
      many(PRESETS, (at) => [3 * at + 2, preset(`P${at}`, ...many(integer(1, 4), makeSegment))]),
    ),
    gaps,
    ledmap,
  };
}

for (const seed of SEEDS)
  test(`each preset lights the LEDs as WLED does, unless the report says otherwise (seed ${seed})`, async () => {
    const random = seeded(seed);
    let compared = 0;
    for (let round = 0; round < HOUSES; round++) {
      const house = makeHouse(random);
      const files = Object.entries(house).flatMap(([name, value]) =>
        value ? [[`${name}.json`, value]] : [],
      );
      const device = await moveIn(Object.fromEntries(files));
      assert.equal(device.said("dropped"), "");
      const excused = device.said("approximated").match(/\d+/g)?.map(Number) ?? [];
      for (const [id, wanted] of Object.entries(house.presets)) {
        if (excused.includes(Number(id))) continue;
        device.ok("POST", "/json/state", { ps: Number(id) });
        const about = { ...house, presets: wanted.seg.filter(({ stop }) => stop) };
        assert.equal(device.settled().join(), shownByWled(house, wanted).join(), JSON.stringify(about));
        compared++;
      }
    }
    assert.ok(compared > 0.9 * HOUSES * PRESETS, `only ${compared} presets were exact`);
  });
