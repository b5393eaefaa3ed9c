import assert from "node:assert/strict";
import { test } from "node:test";
import { MAX_BACKUP_BYTES } from "../../modules/backup/format";
import { Store } from "../../modules/store/store";
import { bootDevice, colorPackage, PASSWORD } from "../support/device.js";
import { copyOf, FragileStorage, outcomesOfEveryCut, Supply } from "../support/power-cut.js";
import { seeded } from "../support/random.js";

const pattern = await colorPackage(1, 0, 0);
/** With a source of about `length` bytes that packing cannot shorten much. */
const bulky = (length) => ({
  ...pattern,
  source: Buffer.from(seeded(length).bytes(length * 0.75)).toString("base64"),
});
const backupOf = (board) => board.request("GET", "/api/backup").text;
const dataOf = (storage) =>
  JSON.stringify([...storage.files].filter(([file]) => !file.startsWith("starts")).sort());

async function furnished(name, pixels) {
  const board = await bootDevice();
  board.ok("PUT", "/api/config", { name, outputs: [{ pin: 4, chip: "ws2815", pixels }] });
  board.ok("PUT", "/api/map", { map: [0, 1, 4, pixels - 1] });
  for (const each of ["shared", name])
    board.ok("PUT", `/api/patterns/${encodeURIComponent(each)}?play`, {
      ...pattern,
      source: `// ${name} 😀\n`,
    });
  board.ok("PUT", `/api/scenes/${encodeURIComponent(name)}`);
  board.ok("PUT", "/api/playlists/all", { steps: [{ scene: name, seconds: 5 }] });
  board.ok("PATCH", "/api/state", { brightness: pixels });
  return board;
}

const source = await furnished("Café", 6);
const backup = backupOf(source);

test("a restore makes another device the same, at once, and leaves its password", async () => {
  const board = await furnished("Shed", 9);
  assert.deepEqual(board.ok("PUT", "/api/backup", backup), { restored: 7, warnings: [] });
  board.clock.advance(6000);
  const restarted = await bootDevice({ storage: board.storage, launch: {} });
  for (const each of [board, restarted])
    for (const path of ["config", "state", "map", "patterns", "patterns/shared", "scenes", "playlists/all"])
      assert.deepEqual(
        each.ok("GET", `/api/${path}`, undefined, { authorization: `Bearer ${PASSWORD}` }),
        source.ok("GET", `/api/${path}`),
      );
});

test("a backup reads the same however it was saved", async () => {
  const indented = JSON.stringify(JSON.parse(backup), null, "\t").replaceAll("\n", "\r\n");
  for (const saved of [
    `\ufeff${indented}`,
    Buffer.from(`\ufeff${indented}`, "utf16le"),
    `// Before the winter\n${indented.replace(/\r\n(\t*[}\]])/g, ", /* */\n$1")}`,
    JSON.stringify(JSON.parse(backup), (_, value) =>
      value?.constructor === Object
        ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
        : value,
    ),
    backup.replace('"version":2', '"version":"2"'),
    backup.replace(/"\w+":/g, (key) => key.toUpperCase()),
  ]) {
    const board = await bootDevice();
    board.ok("PUT", "/api/backup", saved);
    assert.deepEqual(board.ok("GET", "/api/config"), source.ok("GET", "/api/config"));
    assert.deepEqual(board.ok("GET", "/api/state"), source.ok("GET", "/api/state"));
    assert.deepEqual(board.ok("GET", "/api/patterns/shared"), source.ok("GET", "/api/patterns/shared"));
  }
});

test("a backup that is wrong anywhere changes nothing", async () => {
  const board = await furnished("Shed", 9);
  board.device.flush();
  const footprint = () => [dataOf(board.storage), board.core.pw_allocated_bytes()];
  const before = footprint();
  const assertRefused = (body, message) => {
    const response = board.request("PUT", "/api/backup", body);
    assert.ok(response.status >= 400 && response.status < 500, `${response.text} for ${body}`);
    assert.match(response.body.error, message);
    assert.deepEqual(footprint(), before);
  };
  const whole = JSON.parse(backup);
  const plus = (...entries) => ({ ...whole, entries: [...whole.entries, ...entries] });
  const badPin = { kind: "config", value: { outputs: [{ pin: 6, chip: "ws2815", pixels: 1 }] } };
  for (const wrong of [
    {},
    [],
    5,
    "null",
    badPin.value,
    { ...whole, format: undefined },
    { ...whole, entries: {} },
  ])
    assertRefused(wrong, /not a Pixelwire backup/);
  assertRefused({ ...whole, version: 3 }, /version 3.*Update the firmware/);
  assertRefused({ ...whole, entries: [badPin] }, /config cannot be restored.*GPIO 6/);
  assertRefused(plus({ kind: "access", value: {} }), /"kind" must be one of/);
  assertRefused(plus({ kind: "pattern", name: "SHARED", value: pattern }), /"SHARED" twice/);
  assertRefused(
    plus({ kind: "pattern", name: "x", value: { ...pattern, program: "AAAA" } }),
    /pattern "x" cannot/,
  );
  assertRefused(plus({ kind: "playlist", name: "x", value: { steps: [] } }), /playlist "x" cannot/);
  assertRefused(plus({ kind: "scene", name: "x".repeat(49), value: { segments: [{}] } }), /1 to 48/);
  const scenes = (length, width) =>
    Array.from({ length }, (_, at) => ({
      kind: "scene",
      name: `${at}`.padEnd(width, "x"),
      value: { segments: [{}] },
    }));
  assertRefused(plus(...scenes(250, 3)), /up to 250 scenes/);
  assertRefused(plus({ kind: "scene", name: "x" }), /no "value"/);
  assertRefused(
    plus(...Array.from({ length: 40 }, (_, at) => ({ kind: "pattern", name: `p${at}`, value: bulky(4000) }))),
    /needs more than/,
  );
  assertRefused(backup.replace('"pixels":6', '"pixels":7'), /config does not match its checksum/);
  const random = seeded(6);
  const bytes = Buffer.from(backup.trim());
  for (let round = 0; round < 150; round++) {
    const at = random.integer(0, bytes.length - 1);
    assertRefused(bytes.subarray(0, at), /./);
    if (bytes[at] !== 0x0a) assertRefused(bytes.with(at, bytes[at] ^ 1), /./);
  }
});

test("an entry without its checksum may be edited", async () => {
  const edited = JSON.parse(backup);
  edited.entries[0].value.name = "Copy";
  delete edited.entries[0].checksum;
  const board = await bootDevice();
  board.ok("PUT", "/api/backup", edited);
  assert.equal(board.ok("GET", "/api/info").name, "Copy");
});

test("a power cut at every write step of a restore, and of the start after it, leaves the old or the new", async () => {
  const old = await furnished("Shed", 9);
  old.device.flush();
  const finished = await bootDevice({ storage: copyOf(old.storage) });
  finished.ok("PUT", "/api/backup", backup);
  const names = new Map([
    [dataOf(old.storage), "old"],
    [dataOf(finished.storage), "new"],
  ]);
  const outcomes = await outcomesOfEveryCut(async (supply, steps) => {
    const board = await bootDevice({ storage: new FragileStorage(supply, old.storage) });
    supply.stepsLeft = steps;
    board.request("PUT", "/api/backup", backup);
    // Each further start gets one write step before the power fails again.
    for (let { storage } = board; ;) {
      storage = new FragileStorage(Object.assign(new Supply(), { stepsLeft: 1 }), storage);
      const { failure } = new Store(storage, board.core).report();
      if (!failure) return names.get(dataOf(storage));
      assert.match(failure, /power is off/);
    }
  });
  assert.deepEqual(outcomes, ["old", "new"]);
});

test("the backup of a full device is restored onto another full one", async () => {
  const [one, other] = [await furnished("One", 6), await furnished("Other", 7)];
  for (const [board, size] of [
    [one, 30_000],
    [other, 9000],
  ]) {
    const push = (name, length) => board.request("PUT", `/api/patterns/${name}`, bulky(length));
    let count = 0;
    for (const length of [size, 1000]) while (push(`${size}-${count++}`, length).status === 200);
    assert.match(push("last", 4000).body.error, /storage is full/);
  }
  const [first, second] = [backupOf(one), backupOf(other)];
  other.ok("PUT", "/api/backup", first);
  one.ok("PUT", "/api/backup", second);
  const entriesOf = (text) => JSON.parse(text).entries;
  assert.deepEqual([backupOf(one), backupOf(other)].map(entriesOf), [second, first].map(entriesOf));
});

test("one restore goes at a time, and a backup may reach its limit, and no more", async () => {
  const board = await bootDevice();
  const sink = board.begin("PUT", "/api/backup");
  assert.equal(board.request("PUT", "/api/backup", backup).status, 409);
  sink.abort();
  const padded = (size) => Buffer.alloc(size, " ").fill(backup, 0, Buffer.byteLength(backup));
  assert.equal(board.request("PUT", "/api/backup", padded(MAX_BACKUP_BYTES + 1)).status, 413);
  board.ok("PUT", "/api/backup", padded(MAX_BACKUP_BYTES));
});

test("a restore leaves the room that is kept for the config and the state", async () => {
  const board = await bootDevice();
  // A point takes 8 bytes, and 16,381 of them fill the 128 KB.
  const map = { kind: "map", value: Array.from({ length: 16_381 }, (_, at) => [at, 0]) };
  const withEntries = (...entries) => ({ ...JSON.parse(backup), entries });
  assert.equal(
    board.request("PUT", "/api/backup", withEntries(map, { kind: "pattern", name: "p", value: pattern }))
      .status,
    413,
  );
  board.ok("PUT", "/api/backup", withEntries(map));
  board.ok("PUT", "/api/config", source.ok("GET", "/api/config"));
});

test("a restore says so when its outputs cannot be driven here", async () => {
  const board = await bootDevice();
  const open = board.outputs.open.bind(board.outputs);
  board.outputs.open = (outputs, onSent) =>
    outputs[0].pixels === 6 ? assert.fail("No memory.") : open(outputs, onSent);
  assert.match(board.ok("PUT", "/api/backup", backup).warnings[0], /cannot be driven. No memory/);
});
