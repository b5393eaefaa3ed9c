// Devices and backups as each format stored them, with what WLED's clients then saw. Never make one again: add another.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

export const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

/** `files` has each file's bytes, by its name. */
export function houseOf(version) {
  const { files, seen } = JSON.parse(fixture(`house-${version}.json`));
  const decoded = Object.entries(files).map(([name, base64]) => [name, Buffer.from(base64, "base64")]);
  return { files: new Map(decoded), seen, backup: fixture(`house-${version}-backup.json`) };
}

/** Each scene plays a pattern of the owner's, whose red is its place here. */
const SCENES = ["Night", "Noël", "Dusk", "Party", "alarm"];

/** `get` gives the JSON at a path. Later firmware may have more built-ins, and the device more presets. */
export async function assertWhole({ seen }, get) {
  assert.deepEqual((await get("/json/eff")).slice(0, seen.effects.length), seen.effects);
  assert.deepEqual((await get("/json/pal")).slice(0, seen.palettes.length), seen.palettes);
  const presets = await get("/presets.json");
  for (const id in seen.presets) assert.deepEqual(presets[id], seen.presets[id], `preset ${id}`);
  for (const [at, scene] of SCENES.entries()) {
    const { pattern } = (await get(`/api/scenes/${encodeURIComponent(scene)}`)).segments[0];
    assert.match(
      (await get(`/api/patterns/${encodeURIComponent(pattern)}`)).source,
      new RegExp(`rgb\\(${at + 1} / 255`),
    );
  }
  const { warnings, fault, storage } = await get("/api/info");
  assert.deepEqual(
    [warnings, fault, storage.damaged, (await get("/api/state")).pattern],
    [[], null, [], "zigzag"],
  );
}
