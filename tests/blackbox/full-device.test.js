// Every limit of the store at once, in a heap that is a board's.
import assert from "node:assert/strict";
import { test } from "node:test";
import { MAX_STEPS } from "../../modules/show/playlist";
import { MAX_SEGMENTS } from "../../modules/show/state";
import { mostOf } from "../../modules/store/layout";
import { xsEngineLack } from "../../tools/sdk/sdk";
import { colorPackage } from "../support/device.js";
import { startSimulator } from "../support/simulator.js";

const [SCENES, PLAYLISTS] = [mostOf("scene"), mostOf("playlist")];
const config = { maxFps: 20, outputs: [{ pin: 4, chip: "ws2812b", pixels: MAX_SEGMENTS }] };
const many = (length, make) => Array.from({ length }, (_, at) => make(at));
/** Not ASCII, which takes the longer way through the text functions. */
const nameOf = (at, bytes = 48) => `${100 + at}é😀${"x".repeat(bytes - 9)}`;

test("a full device is listed, backed up and restored on xs", { skip: xsEngineLack() }, async (t) => {
  const device = await startSimulator({ engine: "xs", config });
  t.after(device.stop);
  const ok = async (method, path, body) => {
    const response = await device.request(method, encodeURI(path), body);
    assert.equal(response.status, 200, `${method} ${path}: ${response.text}`);
    return response.body;
  };

  const segments = many(MAX_SEGMENTS, (start) => ({
    name: nameOf(start, 48),
    start,
    length: 1,
    pattern: "fire",
  }));
  const steps = many(MAX_STEPS, (at) => ({ scene: nameOf(at), seconds: 600 }));
  await ok("PATCH", "/api/state", { segments });
  for (let at = 0; at < SCENES; at++)
    await ok("PUT", `/api/scenes/${nameOf(at)}`, { segments: at ? [{}] : segments });
  for (let at = 0; at < PLAYLISTS; at++)
    await ok("PUT", `/api/playlists/${nameOf(at)}`, { steps: at ? [steps[at % MAX_STEPS]] : steps });
  const pattern = await colorPackage(1, 0, 0);
  const push = (at) => device.request("PUT", encodeURI(`/api/patterns/${nameOf(at, 64)}`), pattern);
  let patterns = 0;
  while ((await push(patterns)).status === 200) patterns++;
  assert.match((await push(patterns)).body.error, /holds up to 100 patterns/);

  assert.equal((await ok("POST", "/json/state", { ps: SCENES + 2, v: true })).pl, SCENES + 2);
  await ok("POST", "/json/state", { ps: nameOf(0) });
  const paths = ["/api/backup", "/presets.json", "/json", "/api/scenes", "/api/playlists", "/api/patterns"];
  const [backup, presets] = await Promise.all(paths.map((path) => ok("GET", path)));
  assert.equal(backup.entries.length, 2 + SCENES + PLAYLISTS + patterns);
  assert.equal(Object.keys(presets).length, 1 + SCENES + PLAYLISTS);
  await ok("DELETE", `/api/scenes/${nameOf(SCENES - 1)}`);
  await ok("PUT", "/api/backup", backup);
  assert.deepEqual(await ok("GET", "/api/backup"), backup);
  assert.doesNotMatch(device.output(), /crash|fail|cut short/);
});
