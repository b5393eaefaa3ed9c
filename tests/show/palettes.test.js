import assert from "node:assert/strict";
import { test } from "node:test";
import { boot, plainConfig, repeat } from "./rig.js";

async function withFlag() {
  const device = await boot({ config: plainConfig([2]) });
  device.ok("PUT", "/api/palettes/Our%20flag", ["#FF0000", "0000ff"]);
  await device.push(
    "ends",
    `import { palette } from "pixelwire/pattern";
    export const colors = palette("candy");
    export const pixel = ({ index }: Pixel): Color => colors.at(index * 0.5);`,
  );
  device.patch({ controls: { colors: "our FLAG" } });
  return device;
}

test("the owner's palette plays, follows an edit, and gives way to the pattern's own when it is deleted", async () => {
  const device = await withFlag();
  assert.deepEqual([device.state().controls.colors, device.settled()[0]], ["Our flag", "ff0000"]);
  assert.deepEqual(device.ok("GET", "/api/palettes")["Our flag"], ["ff0000", "0000ff"]);
  device.ok("PUT", "/api/palettes/Our%20flag", ["00ff00", "ffff00", "000000"]);
  assert.deepEqual(device.settled(), ["00ff00", "ffff00"]);
  device.patch({ pattern: "solid" });
  device.ok("DELETE", "/api/palettes/our%20flag");
  device.patch({ pattern: "ends" });
  assert.deepEqual([device.state().controls.colors, device.settled()[0]], ["candy", "ff3090"]);
  device.refused("DELETE", "/api/palettes/Our%20flag", undefined, /no palette "Our flag"/);
});

test("it outlasts a power cut, and moves with a backup", async () => {
  const device = await withFlag();
  const backup = device.board.request("GET", "/api/backup").text;
  assert.equal((await boot({ storage: device.board.storage })).settled()[0], "ff0000");
  const other = await boot();
  other.ok("PUT", "/api/backup", backup);
  assert.equal(other.settled()[0], "ff0000");
  other.refused("PUT", "/api/backup", backup.replace('"name":"Our flag"', '"name":"Fire"'), /built in/);
});

test("WLED's clients choose it by name, and do not lose it by sending back what they read", async () => {
  const device = await withFlag();
  device.ok("POST", "/json/state", device.ok("GET", "/json/state"));
  assert.equal(device.state().controls.colors, "Our flag");
  device.ok("POST", "/json/state", { seg: { pal: "Default" } });
  assert.equal(device.state().controls.colors, "candy");
  device.ok("POST", "/json/state", { seg: { pal: "our flag" } });
  assert.equal(device.state().controls.colors, "Our flag");
});

test("a device holds 100, each with 2 to 16 colours and a name of 32 characters", async () => {
  const device = await boot();
  const put = (name, count) => ["PUT", `/api/palettes/${name}`, repeat("102030", count)];
  device.refused(...put("few", 1), /2 to 16/);
  device.refused(...put("many", 17), /2 to 16/);
  device.refused(...put("n".repeat(33), 2), /1 to 32 characters/);
  device.refused(...put("Ocean", 2), /built in/);
  device.refused("PUT", "/api/palettes/white", ["000000ff", "000000"], /colour 1 must be .* six hex digits/);
  for (let at = 0; at < 100; at++) device.ok(...put(`${at}`.padEnd(32, "n"), at % 2 ? 2 : 16));
  device.refused(...put("last", 2), /up to 100 palettes/);
  assert.equal(Object.keys(device.ok("GET", "/api/palettes")).length, 126);
});
