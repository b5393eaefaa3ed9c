import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { crc32 } from "../../modules/store/checksum";
import { LONGEST_NAME } from "../../modules/store/layout";
import { Store } from "../../modules/store/store";
import { loadCore } from "../../targets/node/core";
import { MemoryStorage } from "../../targets/virtual/memory-storage";
import { copyOf, FragileStorage, outcomesOfEveryCut, Supply } from "../support/power-cut.js";
import { seeded } from "../support/random.js";

const core = await loadCore();
const open = (storage = new MemoryStorage()) => ({ storage, store: new Store(storage, core) });

function put(store, kind, name, bytes) {
  const draft = store.create(kind, name);
  draft.write(bytes);
  draft.commit();
}

function namesIn(store, kind) {
  const names = store.names(kind);
  return Array.from({ length: names.length }, (_, at) => names.at(at));
}

test("the checksum is zlib's", () => {
  const bytes = seeded(4).bytes(1000);
  const zipped = gzipSync(bytes);
  assert.equal(
    crc32(core, bytes.subarray(333), crc32(core, bytes.subarray(0, 333))),
    zipped.readUInt32LE(zipped.length - 8),
  );
});

test("behaves as a map of names in any letter case, across restarts", () => {
  const random = seeded(5);
  const names = ["Été", "été", "a b", "A B", "😀", "../x", "__proto__", ..."cdefghij"];
  const model = new Map();
  let { storage, store } = open();
  for (let round = 0; round < 400; round++) {
    const name = random.pick(names);
    const action = random.integer(0, 9);
    if (action === 0) ({ store } = open(storage));
    else if (action < 4) assert.equal(store.remove("scene", name), model.delete(name.toLowerCase()));
    else {
      const value = { round, text: "é".repeat(random.integer(0, 1500)) };
      store.write("scene", name, value);
      model.set(name.toLowerCase(), { name, value });
    }
    const asked = random.pick(names);
    assert.deepEqual(store.read("scene", asked), model.get(asked.toLowerCase())?.value);
    assert.deepEqual(
      namesIn(store, "scene"),
      [...model.keys()].sort().map((key) => model.get(key).name),
    );
    assert.deepEqual(store.report(), open(copyOf(storage)).store.report());
  }
});

test("power lost after each byte of a save leaves the old or the new data, whole", async () => {
  for (const [kind, name, change, after] of [
    ["state", undefined, (store) => store.write("state", undefined, { new: true }), '{"new":true}'],
    ["playlist", "b", (store) => store.write("playlist", "b", ["new"]), '["new"]'],
    ["playlist", "b", (store) => store.remove("playlist", "b"), undefined],
  ]) {
    const before = open();
    before.store.write("playlist", "a", "neighbour");
    before.store.write(kind, name, "old");
    const outcomes = await outcomesOfEveryCut((supply, steps) => {
      const { storage, store } = open(new FragileStorage(supply, before.storage));
      Object.assign(supply, { stepsLeft: steps, byteByByte: true });
      try {
        change(store);
      } catch (error) {
        assert.match(error.message, /power is off/);
      }
      const next = open(copyOf(storage));
      assert.equal(next.store.read("playlist", "a"), "neighbour");
      assert.deepEqual(next.storage.list().sort(), before.storage.list().sort());
      return JSON.stringify(next.store.read(kind, name));
    });
    assert.deepEqual(outcomes, ['"old"', after]);
  }
});

test("any changed or missing byte is noticed, reported, and kept through the next save", () => {
  const original = open();
  original.store.write("config", undefined, { name: "Porch" });
  const bytes = original.storage.files.get("config");
  const changed = Array.from(bytes, (byte, at) => bytes.with(at, byte ^ 1));
  const cut = Array.from(bytes, (_, at) => bytes.slice(0, at));
  for (const [index, damaged] of [...changed, ...cut].entries()) {
    const { storage, store } = open();
    storage.files.set("config", damaged);
    if (index % 2) assert.equal(store.read("config"), undefined);
    store.write("config", undefined, { name: "New" });
    assert.deepEqual(store.report().damaged, ["config"]);
    assert.deepEqual(store.openDamaged("config").read(0, 99), damaged);
    store.discardDamaged();
    assert.deepEqual(storage.list(), ["config"]);
  }
});

test("damage to one record spares the others in its file, and a damaged secret is not given out", () => {
  const { storage, store } = open();
  store.write("playlist", "a", "first");
  store.write("playlist", "b", "second");
  store.write("wifi", undefined, "secret");
  for (const file of ["playlists.0", "wifi"]) storage.files.get(file)[1] ^= 1;
  assert.deepEqual([store.read("playlist", "b"), store.read("wifi")], [undefined, undefined]);
  assert.equal(store.read("playlist", "a"), "first");
  assert.deepEqual(store.report().damaged.sort(), ["playlists.0", "wifi"]);
  assert.equal(store.openDamaged("wifi"), undefined);
});

test("full storage is a refusal that loses nothing, and the settings are still saved", () => {
  const { storage, store } = open();
  // Half of 80 blocks less 8, less 4 for the settings. A record adds 16 bytes and its name.
  const room = 32 * 4096 - 17;
  assert.throws(() => put(store, "pattern", "a", new Uint8Array(room + 1)), /storage is full. Delete/);
  assert.deepEqual(storage.list(), []);
  put(store, "pattern", "a", new Uint8Array(room));
  assert.throws(() => store.write("scene", "b", {}), { status: 413 });
  assert.match(store.report().failure, /The scene was not saved/);
  for (const kind of ["config", "state", "wifi", "access", "key"]) store.write(kind, undefined, kind);
  put(store, "pattern", "a", new Uint8Array(room).fill(1));
  assert.deepEqual(store.open("pattern", "a").read(room - 1, 9), Uint8Array.of(1));
  assert.equal(store.report().failure, undefined);
});

test("each limit holds just below, and refuses just past", () => {
  const { store } = open();
  store.write("scene", "€".repeat(LONGEST_NAME), 1);
  assert.throws(() => store.write("scene", "x".repeat(LONGEST_NAME + 1), 1), /1 to 64 characters/);
  for (let count = 1; count < 250; count++) store.write("scene", `s${count}`, 1);
  assert.throws(() => store.write("scene", "one more", 1), /up to 250 scenes/);
  store.write("scene", "s1", 2);
  assert.equal(store.names("scene").length, 250);
  for (let at = 0; at < 100; at++) store.write("playlist", `${100 + at}${"🎄".repeat(45)}`, 1);
  assert.equal(store.names("playlist").length, 100);
  assert.throws(() => store.write("playlist", "one more", 1), /up to 100 playlists/);
});

test("saving what is there already does not touch the flash", () => {
  const supply = new Supply();
  const { store } = open(new FragileStorage(supply));
  store.write("state", undefined, { on: true });
  supply.stepsLeft = 0;
  store.write("state", undefined, { on: true });
  assert.equal(supply.isCut, false);
});

test("a reader follows its record past other saves, and never mixes two versions", () => {
  const { store } = open();
  // One that is packed is read whole at once.
  store.write("playlist", "a", 1);
  const source = store.open("playlist", "a");
  store.write("playlist", "b", "moves it along");
  assert.equal(Buffer.from(source.read(0, 9)).toString(), "1");
  store.write("playlist", "a", 4);
  assert.throws(() => source.read(0, 1), /changed while/);
});

test("a damaged name is noticed when the names are listed, and its record is not left to take up room", () => {
  const before = open();
  before.store.write("pattern", "mine", 1);
  const [file, bytes] = [...before.storage.files].find(([name]) => name !== "ids");
  bytes[2] ^= 1;
  const { store } = open(before.storage);
  assert.deepEqual([namesIn(store, "pattern"), store.report().damaged], [[], [file]]);
});
