import assert from "node:assert/strict";
import { test } from "node:test";
import { boot, repeat, solid } from "./rig.js";

async function withScenes() {
  const show = await boot();
  show.patch({ transitionMillis: 0 });
  for (const [name, color] of Object.entries({ Red: "ff0000", Green: "00ff00", Blue: "0000ff" }))
    show.ok("PUT", `/api/scenes/${name}`, { segments: [solid("All", color)] });
  const steps = ["red", "green", "blue"].map((scene) => ({ scene, seconds: 10 }));
  const nextScenes = (count) => Array.from({ length: count }, () => (show.wait(10_000), show.state().scene));
  return { ...show, steps, nextScenes };
}

test("a scene brings back power, brightness and segments", async () => {
  const show = await boot();
  const name = 'Fête <b>x</b>"/';
  const saved = show.patch({
    brightness: 128,
    segments: [solid("Door", "ff0000", { length: 3, reverse: true })],
  });
  show.ok("PUT", `/api/scenes/${encodeURIComponent(name)}`);
  show.patch({ on: false, brightness: 1, segments: [{}] });
  assert.deepEqual(show.ok("GET", "/api/scenes"), [{ name }]);
  assert.deepEqual(show.patch({ scene: name.toUpperCase() }), { ...saved, scene: name });
  assert.deepEqual(show.settled(), [...repeat("800000", 3), ...repeat("000000", 7)]);
  assert.equal(show.patch({ pattern: "fire" }).scene, null);
});

test("a scene with no segments switches and dims what is playing, by itself or as a step", async () => {
  const show = await withScenes();
  show.ok("PUT", "/api/scenes/Dim", { brightness: 51 });
  show.ok("POST", "/json/state", { on: false, psave: 9, n: "Off", o: true });
  assert.deepEqual(show.ok("GET", "/api/scenes/Off"), { on: false });
  show.refused("PUT", "/api/scenes/Empty", {}, /segments/);
  const after = (patch) => (show.patch(patch), show.settled()[0]);
  assert.deepEqual([{ scene: "Blue" }, { scene: "Off" }, { on: true }, { scene: "Dim" }].map(after), [
    "0000ff",
    "000000",
    "0000ff",
    "000033",
  ]);

  const steps = ["Red", "Off", "Dim"].map((scene) => ({ scene, seconds: 10 }));
  show.ok("PUT", "/api/playlists/Night", { steps });
  const seen = [after({ playlist: "Night", brightness: 255 })];
  for (let left = 2; left--;) seen.push((show.wait(10_000), show.settled()[0]));
  assert.deepEqual(seen, ["ff0000", "000000", "330000"]);
  assert.equal(show.patch(show.state()).playlist, "Night");
  assert.equal(show.patch({ scene: "Dim" }).playlist, null);
});

test("the scenes' names may take as many bytes as 100 of the longest, when saved and when restored", async () => {
  const show = await boot();
  const sceneOf = (name) => ({ kind: "scene", name, value: { on: false } });
  const longest = Array.from({ length: 100 }, (_, at) =>
    sceneOf(String.fromCodePoint(0x1f300 + at).repeat(48)),
  );
  const backupOf = (entries) => ({ format: "pixelwire-backup", version: 2, entries });
  show.ok("PUT", "/api/backup", backupOf(longest.slice(1)));
  show.ok("PUT", `/api/scenes/${encodeURIComponent(longest[0].name)}`);
  show.refused("PUT", "/api/scenes/a", undefined, /19200 bytes in all/);
  show.ok("PUT", "/api/backup", backupOf(longest));
  show.refused("PUT", "/api/backup", backupOf([...longest, sceneOf("a")]), /19200 bytes in all/);
});

test("a scene whose pattern has been deleted plays the default one, and says so", async () => {
  const show = await boot();
  await show.push("gone", "export function pixel(): Color { return rgb(1, 0, 0); }");
  show.ok("PUT", "/api/scenes/Old");
  show.ok("DELETE", "/api/patterns/gone");
  assert.equal(show.patch({ scene: "Old" }).pattern, "rainbow");
  assert.equal(show.info().fault.pattern, "gone");
  assert.equal(show.ok("GET", "/api/scenes/Old").segments[0].pattern, "gone");
});

test("a playlist steps through its scenes and repeats, with no write to flash", async () => {
  const show = await withScenes();
  show.ok("PUT", "/api/playlists/Evening", { steps: show.steps });
  assert.equal(show.patch({ playlist: "evening" }).scene, "Red");
  show.wait(5000);
  show.board.storage.append = () => assert.fail("A step was saved.");
  assert.deepEqual(show.nextScenes(4), ["Green", "Blue", "Red", "Green"]);
  assert.deepEqual(show.pixels(), repeat("00ff00", 10));
  assert.equal(show.info().storage.failure, undefined);
});

test("a playlist that does not repeat stays on its last scene", async () => {
  const show = await withScenes();
  show.ok("PUT", "/api/playlists/Once", { steps: show.steps, repeat: false });
  show.patch({ playlist: "Once" });
  assert.deepEqual(show.nextScenes(4), ["Green", "Blue", "Blue", "Blue"]);
  assert.equal(show.state().playlist, null);
});

test("a shuffled playlist has each scene once a round, and none twice running", async () => {
  const show = await withScenes();
  show.ok("PUT", "/api/config", { ...show.ok("GET", "/api/config"), maxFps: 1 });
  show.ok("PUT", "/api/playlists/Mix", { steps: show.steps, shuffle: true });
  const seen = [show.patch({ playlist: "Mix" }).scene, ...show.nextScenes(119)];
  const rounds = Array.from({ length: 40 }, (_, round) => seen.slice(round * 3, round * 3 + 3));
  for (const round of rounds) assert.deepEqual([...round].sort(), ["Blue", "Green", "Red"]);
  assert.ok(new Set(rounds.map(String)).size > 1);
  assert.ok(seen.every((scene, at) => scene !== seen[at + 1]));
});

test("a playlist leaves the lights off, survives a power cut, and stops when a pattern is chosen", async () => {
  const first = await withScenes();
  first.ok("PUT", "/api/playlists/Evening", { steps: first.steps });
  first.patch({ playlist: "Evening" });
  first.patch({ on: false });
  assert.deepEqual([first.nextScenes(1), first.settled()], [["Green"], repeat("000000", 10)]);
  const show = await boot({ storage: first.board.storage });
  show.wait(10_000);
  assert.deepEqual([show.state().on, show.state().playlist, show.state().scene], [false, "Evening", "Green"]);
  show.patch({ pattern: "fire" });
  show.wait(30_000);
  assert.deepEqual([show.state().pattern, show.state().playlist], ["fire", null]);
});

test("scenes and playlists that could not play are refused", async () => {
  const show = await withScenes();
  const many = (count) => ({ steps: Array(count).fill(show.steps[0]) });
  show.ok("PUT", "/api/playlists/Long", many(100));
  show.refused("PUT", "/api/playlists/Long", many(101), /1 to 100/);
  show.refused("PUT", "/api/playlists/A", { steps: [{ scene: "Rde", seconds: 1 }] }, /no scene "Rde".*"Red"/);
  show.refused("PUT", "/api/playlists/A", { steps: [{ scene: "Red", seconds: 0 }] }, /0.1 to 86400/);
  show.refused("PUT", "/api/scenes/A", { segments: [{ pattern: "nope" }] }, /no pattern/);
  show.refused("PUT", `/api/scenes/${"x".repeat(49)}`, undefined, /48/);
  show.refused("DELETE", "/api/scenes/red", undefined, /"Long" plays this scene/);
  show.ok("DELETE", "/api/playlists/long");
  assert.deepEqual(show.ok("DELETE", "/api/scenes/red"), [{ name: "Blue" }, { name: "Green" }]);
});
