// No id that a client has seen ever changes its meaning.
import assert from "node:assert/strict";
import { test } from "node:test";
import { sourceOf } from "../../modules/board/sources";
import { LAST_EFFECT_ID } from "../../modules/store/ids";
import { indexOf } from "../../tools/built-ins";
import { bootDevice, colorPackage } from "../support/device.js";
import { seeded } from "../support/random.js";
import { createTestBoard } from "../support/test-board.js";

const pattern = await colorPackage(1, 0, 0);
const { assets } = await createTestBoard();
const standard = JSON.parse(Buffer.from(assets.open("patterns.json").read(0, 99_999)));

/** The assets of a firmware with `count` more built-ins, which all look like `solid`. */
function withMoreBuiltIns(count) {
  const added = Array.from({ length: count }, (_, at) => ({ name: `added-${at}`, description: "New." }));
  const index = sourceOf(Buffer.from(indexOf([...standard, ...added])));
  return {
    open: (name) => (name === "patterns.json" ? index : assets.open(name.replace(/added-\d+/, "solid"))),
  };
}

for (const seed of [1, 2, 3])
  test(`through saves, deletions, restores, restarts and firmware that adds built-ins (seed ${seed})`, async () => {
    const { pick, integer } = seeded(seed);
    let board = await bootDevice();
    let added = 0;
    const backups = [board.ok("GET", "/api/backup")];
    const meanings = new Map();
    const restart = async () =>
      (board = await bootDevice({ storage: board.storage, assets: withMoreBuiltIns(added) }));
    const actions = [
      (name) => board.ok("PUT", `/api/patterns/${name}`, pattern),
      (name) => board.ok("PUT", `/api/scenes/${name}`, { segments: [{}] }),
      (name) => board.request("PUT", `/api/playlists/${name}`, { steps: [{ scene: "a", seconds: 9 }] }),
      ...["patterns", "scenes", "playlists"].map(
        (kind) => (name) => board.request("DELETE", `/api/${kind}/${name}`),
      ),
      () => backups.push(board.ok("GET", "/api/backup")),
      () => board.ok("PUT", "/api/backup", pick(backups)),
      () => ((added += integer(0, 3) ? 0 : 2), restart()),
    ];
    for (let round = 0; round < 250; round++) {
      await pick(actions)(pick(["a", "b", "c", "z", "fire"]));
      const { effects, info } = board.ok("GET", "/json");
      const presets = Object.entries(board.ok("GET", "/presets.json"));
      const seen = [
        ...effects.map((name, id) => [`effect ${id}`, name]).filter(([, name]) => name !== "RSVD"),
        ...presets.map(([id, { n, playlist }]) => [
          `preset ${id}`,
          `${playlist ? "playlist" : "scene"} ${n}`,
        ]),
      ];
      for (const [id, meaning] of seen)
        assert.equal(meanings.get(id) ?? meanings.set(id, meaning).get(id), meaning, id);
      const names = board.ok("GET", "/api/patterns").map(({ name }) => name);
      assert.deepEqual(
        [effects.filter((name) => name !== "RSVD").sort(), info.fxcount],
        [names.sort(), effects.length],
      );
      const fx = effects.indexOf(pick(names.slice(-6)));
      assert.equal(board.ok("POST", "/json/state", { seg: { fx }, v: true }).seg[0].fx, fx);
      assert.equal(board.ok("GET", "/api/state").pattern, effects[fx]);
    }
    assert.ok(
      added > 2 && meanings.size > 55 + 30,
      `${added} built-ins were added, and ${meanings.size} ids seen`,
    );
  });

test("a deleted pattern's id is refused and stepped over, and is used again only when all have been", async () => {
  const board = await bootDevice();
  const setEffect = (fx) => board.request("POST", "/json/state", { seg: { fx }, v: true });
  for (const name of ["one", "two"]) board.ok("PUT", `/api/patterns/${name}`, pattern);
  board.ok("DELETE", "/api/patterns/one");
  assert.deepEqual(board.ok("GET", "/json/eff").slice(standard.length), ["RSVD", "two"]);
  assert.deepEqual(
    [setEffect(standard.length).status, setEffect(standard.length - 1).status, setEffect("~").body.seg[0].fx],
    [400, 200, standard.length + 1],
  );

  // The built-ins past the first 55 then follow the owner's, and leave one id.
  const lastUsed = LAST_EFFECT_ID - 1 - (standard.length - 55);
  board.ok("PUT", "/api/backup", { ...board.ok("GET", "/api/backup"), ids: `0 55 ${lastUsed}` });
  for (const name of ["last", "again"]) board.ok("PUT", `/api/patterns/${name}`, pattern);
  assert.deepEqual(
    ["last", "again"].map((name) => setEffect(name).body.seg[0].fx),
    [LAST_EFFECT_ID, 55],
  );
});

test("a backup whose ids cannot be right is refused", async () => {
  const board = await bootDevice();
  const backup = board.ok("GET", "/api/backup");
  const scene = (name, id) => ({ kind: "scene", name, id, value: { segments: [{}] } });
  for (const [change, message] of [
    [{ entries: [scene("a", 3), scene("b", 3)] }, /preset 3 twice/],
    [{ entries: [scene("a", 65_536)] }, /"id" must be a whole number from 1 to 65535/],
    [{ entries: [{ kind: "pattern", name: "a", id: 54, value: pattern }] }, /from 55 to 999/],
    [{ ids: "3 55" }, /"ids" is damaged/],
    [{ ids: "x" }, /"ids" is damaged/],
  ])
    assert.match(board.request("PUT", "/api/backup", { ...backup, ...change }).body.error, message);
});

test("a segment keeps its id while others come and go, through scenes and a restart", async () => {
  let board = await bootDevice();
  const segmentsOf = (names) =>
    [...names].map((name) => ({ name, start: name.charCodeAt(0) - 65, length: 1 }));
  const idsAfter = (method, path, body) => {
    board.ok(method, path, body);
    return board
      .ok("GET", "/json/state")
      .seg.map(({ n, id }) => n + id)
      .join(" ");
  };
  const set = (names) => idsAfter("PATCH", "/api/state", { segments: segmentsOf(names) });
  assert.equal(set("ABCD"), "A0 B1 C2 D3");
  board.ok("PUT", "/api/scenes/Four");
  assert.equal(idsAfter("POST", "/json/state", { seg: [{ id: 1, stop: 0 }] }), "A0 C2 D3");
  assert.equal(set("CA"), "C2 A0");
  board.device.flush();
  board = await bootDevice({ storage: board.storage });
  assert.equal(set("CAE"), "C2 A0 E4");
  assert.equal(set("ABD"), "A0 B1 D3");
  assert.equal(idsAfter("PATCH", "/api/state", { scene: "Four" }), "A0 B1 C2 D3");
  assert.equal(idsAfter("POST", "/json/state", { seg: { id: 2, n: "F", stop: 9 } }), "A0 B1 F2 D3");
  assert.equal(set("XY"), "X0 Y1", "segments with nothing in common with the old ones start again");
});
