// Every later version must open these. Never make the fixtures again: add a new pair for a new format.
import assert from "node:assert/strict";
import { test } from "node:test";
import { MemoryStorage } from "../../targets/virtual/memory-storage";
import { bootDevice } from "../support/device.js";
import { fixture } from "./house.js";

function assertAllThere(board, headers) {
  const get = (path) => board.ok("GET", `/api/${path}`, undefined, headers);
  const shown = () => {
    board.clock.advance(1000);
    return get("frame").outputs.map(({ pixels }) => pixels);
  };
  // The pattern is rgb(1, green, index). The map [0, 1, 4, 3] leaves LED 2 dark, and "Right" is reversed.
  assert.deepEqual(shown(), ["ff0000ff00ff000000", "ffff00ffffff"]);
  const { name, warnings, fault, storage } = get("info");
  assert.deepEqual([name, warnings, fault, storage.damaged], ["Véranda", [], null, []]);
  assert.deepEqual(
    get("config").outputs.map(({ chip }) => chip),
    ["ws2812b", "ws2815"],
  );
  assert.deepEqual(
    get("state").segments.map((segment) => segment.name),
    ["Left", "Right"],
  );
  assert.match(get("patterns/%C3%89t%C3%A9").source, /rgb\(1, green.value, index\)/);
  assert.deepEqual(get("playlists/Evening").steps, [{ scene: "Dusk", seconds: 60 }]);
  board.ok("PATCH", "/api/state", { scene: "Dusk" });
  assert.deepEqual(shown(), ["ff0000ff00ff000000", "ff0000ff00ff"]);
}

test("a device that was stored in format 1 starts as it was, with its secrets", async () => {
  const storage = new MemoryStorage();
  for (const [name, base64] of Object.entries(JSON.parse(fixture("device-1.json"))))
    storage.append(name, Buffer.from(base64, "base64"));
  const board = await bootDevice({ storage, launch: {} });
  const headers = { authorization: "Bearer correct horse" };
  assertAllThere(board, headers);
  assert.equal(board.ok("GET", "/api/wifi", undefined, headers).ssid, "Home");
  assert.match(board.ok("GET", "/api/firmware", undefined, headers).key.publicKey, /^04[0-9a-f]{128}$/);
});

test("a backup in format 1 is restored", async () => {
  const board = await bootDevice();
  board.ok("PUT", "/api/backup", fixture("backup-1.json"));
  assertAllThere(board);
});
