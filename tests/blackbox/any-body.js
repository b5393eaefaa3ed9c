// Bodies of every shape: a sound one for each kind of route, and seeded ways of making it awkward.
import { generateKeyPairSync } from "node:crypto";
import { makeImage } from "../support/firmware-image.js";
import { LARGEST_CONFIG, LARGEST_SEGMENTS, many } from "../support/full-house.js";
import { packageOf, redPattern } from "../support/packages.js";

const KB = 1024;
const LETTERS = ["x", "é", "€", "🎄", '"', "\n", "\u0001", " "];

const wled = {
  on: true,
  bri: 9,
  v: true,
  seg: many(16, (id) => ({
    id,
    n: `Part ${id}`,
    fx: id,
    sx: 9,
    pal: 2,
    col: [[1, 2, 3], "ff0000", [0, 0, 0]],
  })),
};

const wledExtras = [
  { seg: many(16, (id) => ({ id, i: [0, "ff0000", 2, 9, [1, 2, 3]], frz: true })), tt: 0 },
  { seg: { i: many(512, () => "102030") } },
  { ...wled, psave: 200, n: "other", ib: true },
  { psave: 201, n: "other", playlist: { ps: many(50, () => 1), dur: many(50, () => 6000), transition: [7] } },
  { nl: { on: true, dur: 30, mode: 3, tbri: 9 }, ps: "1~9~", pdel: 200 },
  { win: "A=~10&FX=r&SX=9&CL=hff0000&NL=5&SM=3" },
];
const wledSettings = {
  id: { name: "é".repeat(64) },
  hw: { led: { ins: LARGEST_CONFIG.outputs.map(({ pin }) => ({ pin: [pin], len: 64, order: 1 })) } },
  if: { live: { en: true, port: 5568, dmx: { uni: 2, addr: 1 } } },
};

/** By the start of a path: what its routes take, the most bytes that are sent to them, and what else they take. */
export async function soundBodies(backup, password) {
  const { publicKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const pattern = { ...JSON.parse(await packageOf(redPattern(9))), files: { "a.ts": "1" }, entry: "b.ts" };
  return Object.entries({
    "/api/state": [
      { on: true, brightness: 9, transitionMillis: 60_000, segments: LARGEST_SEGMENTS },
      64 * KB,
    ],
    "/api/scenes": [{ on: true, segments: LARGEST_SEGMENTS }, 64 * KB],
    "/api/playlists": [{ steps: many(100, () => ({ scene: "full", seconds: 600 })) }, 64 * KB],
    "/api/config": [{ ...LARGEST_CONFIG, live: { sacn: {} } }, 16 * KB],
    "/api/patterns": [pattern, 96 * KB],
    "/api/palettes": [many(16, () => "102030"), 8 * KB],
    "/api/map": [{ width: 8, map: many(200, (at) => at) }, 64 * KB],
    "/api/backup": [backup, 128 * KB],
    "/api/password": [{ password }, 8 * KB],
    "/api/wifi": [{ ssid: "Home", key: "correct horse" }, 8 * KB],
    "/api/firmware/key": [
      { publicKey: publicKey.export({ type: "spki", format: "pem" }), consent: "" },
      8 * KB,
    ],
    "/api/firmware": [makeImage(), 32 * KB],
    "/json/cfg": [wledSettings, 16 * KB],
    "/json": [wled, 8 * KB, wledExtras],
    "/ws": [wled, 2 * KB, wledExtras],
    "/api/socket": [{ preview: true }, 2 * KB],
    "/": [{}, 8 * KB],
  });
}

/** A value of about `bytes` that is as costly to hold as JSON allows, in one of its ways. */
function awkwardValue({ integer, pick }, bytes, sibling) {
  const fitting = (eachBytes, make) => many(Math.ceil(bytes / eachBytes), make);
  const letter = pick(LETTERS);
  const text = (length) => letter.repeat(length / Buffer.byteLength(JSON.stringify(letter).slice(1, -1)));
  const small = pick([0, 0.123456789012345, null, "é", {}, [], [0]]);
  return pick([
    () => text(bytes),
    () => letter.repeat(pick([32, 40, 48, 64, 80, 128, 253, 500])),
    () => fitting(1 + JSON.stringify(small).length, () => small),
    () => fitting(1 + JSON.stringify(sibling ?? 0).length, () => sibling),
    () => Object.fromEntries(fitting(9, (at) => [at.toString(36), small])),
    () =>
      Object.fromEntries(
        many(pick([16, 24]), (at) => [at + letter.repeat(integer(1, 40)), text(pick([4, 80]))]),
      ),
    () =>
      Object.fromEntries(fitting(300, (at) => [at + letter.repeat(integer(1, 250) / letter.length), small])),
    () => many(integer(2, 18), () => 0).reduce((inner) => (integer(0, 1) ? [inner] : { a: inner }), small),
    () => pick([-1e308, 2 ** 53, -0.5, true, null, ""]),
  ])();
}

/** A copy of `value` in which one part, at any depth, has been replaced or added. */
function alter(random, value, bytes) {
  const keys = typeof value === "object" && value ? Object.keys(value) : [];
  if (!keys.length || !random.integer(0, 4)) return awkwardValue(random, bytes, value?.[keys[0]]);
  const key = random.pick(keys);
  const copy = Array.isArray(value) ? [...value] : { ...value };
  const place = random.integer(0, 7) ? key : Array.isArray(value) ? value.length : `${key}2`;
  return Object.assign(copy, { [place]: alter(random, value[key], bytes) });
}

export function awkwardBody(random, [usual, limitBytes, others = []]) {
  const { integer, pick } = random;
  const sound = pick([usual, usual, ...others]);
  if (!integer(0, 19)) return Buffer.from(random.bytes(integer(1, limitBytes)));
  if (sound instanceof Uint8Array) return Buffer.concat([sound, random.bytes(integer(0, limitBytes))]);
  const room = Math.max(100, limitBytes - Buffer.byteLength(JSON.stringify(sound)));
  let value = sound;
  for (let changes = pick([0, 1, 1, 1, 1, 3]); changes; changes--)
    value = alter(random, value, pick([50, 1000, 4000, room * 0.9]));
  const text = JSON.stringify(value);
  const padding = (letter) => letter.repeat(Math.max(0, limitBytes - Buffer.byteLength(text) - 4));
  return pick([
    ...many(6, () => () => Buffer.from(text)),
    () => Buffer.from(`\ufeff${text}`, "utf16le"),
    () => Buffer.from(`/*${padding("*")}*/${text}`),
    () => Buffer.from(padding("\n") + text),
    () => Buffer.from(text.slice(0, integer(0, text.length))),
  ])();
}
