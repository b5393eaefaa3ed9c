import assert from "node:assert/strict";
import { test } from "node:test";
import { Store } from "../../modules/store/store";
import { loadCore } from "../../targets/node/core";
import { MemoryStorage } from "../../targets/virtual/memory-storage";
import { copyOf, FragileStorage, Supply } from "../support/power-cut.js";
import { seeded } from "../support/random.js";

const core = await loadCore();
const FILE = "playlists.0";
// Each record takes 32 bytes, so that one changed bit of a length can lead exactly over its neighbours.
const NAMES = [..."abcde"];
const valueOf = (name) =>
  [...seeded(name.charCodeAt(0)).bytes(13)].map((byte) => String.fromCharCode(65 + (byte % 26))).join("");

const original = new MemoryStorage();
for (const name of NAMES) new Store(original, core).write("playlist", name, valueOf(name));

function withDamage(change) {
  const storage = copyOf(original);
  storage.files.set(FILE, change(Uint8Array.from(original.files.get(FILE))));
  return storage;
}

function survivorsIn(store) {
  const names = store.names("playlist");
  const listed = Array.from({ length: names.length }, (_, at) => names.at(at));
  for (const name of NAMES) {
    const isThere = listed.includes(name);
    assert.equal(store.read("playlist", name), isThere ? valueOf(name) : undefined);
    assert.equal(names.idOf(name), isThere ? NAMES.indexOf(name) + 1 : 0);
  }
  return listed;
}

test("any one changed bit costs the record that it is in, and no other record or id", () => {
  const { length } = original.files.get(FILE);
  assert.equal(length, 32 * NAMES.length);
  for (let bit = 0; bit < 8 * length; bit++) {
    const storage = withDamage((bytes) => bytes.with(bit >> 3, bytes[bit >> 3] ^ (1 << (bit % 8))));
    const store = new Store(storage, core);
    // The newest record comes first in its file.
    const hit = NAMES.at(-1 - (bit >> 8));
    assert.deepEqual(
      survivorsIn(store),
      NAMES.filter((name) => name !== hit),
      `bit ${bit}`,
    );
    assert.deepEqual(store.report().damaged, [FILE]);
  }
});

test("a file that is cut short, or has a stretch wiped, keeps the records that are whole", () => {
  const survivors = (change) => survivorsIn(new Store(withDamage(change), core)).join("");
  assert.equal(
    survivors((bytes) => bytes.slice(0, 100)),
    "cde",
  );
  assert.equal(
    survivors((bytes) => bytes.fill(0xff, 60, 70)),
    "abe",
  );
  assert.equal(
    survivors((bytes) => Buffer.concat([bytes, Buffer.alloc(2000, "P")])),
    "abcde",
  );
});

test("a record behind the damage is found by the first request for it, and on flash that takes no more writes", () => {
  const damaged = () => withDamage((bytes) => bytes.with(-6, 0));
  assert.equal(new Store(damaged(), core).find("playlist", "E"), "e");
  const supply = Object.assign(new Supply(), { stepsLeft: 0 });
  assert.equal(survivorsIn(new Store(new FragileStorage(supply, damaged()), core)).join(""), "bcde");
});

test("if the record of ids is lost, those in use stay, and new ones come after them", () => {
  const storage = copyOf(original);
  storage.files.set("ids", Uint8Array.of(1, 2, 3));
  const store = new Store(storage, core);
  store.write("scene", "new", 1);
  assert.deepEqual([survivorsIn(store), store.names("scene").idOf("new")], [NAMES, 6]);
});
