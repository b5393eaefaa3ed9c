import assert from "node:assert/strict";
import { test } from "node:test";
import { readConfig } from "../../modules/device/config";
import { boot, plainConfig, repeat, solid } from "../show/rig.js";

const OUTPUT = { pin: 4, chip: "ws2812b", pixels: 60 };
const pins = (...list) => list.map((pin) => ({ ...OUTPUT, pin }));

test("only the outputs are required, and a config reads back unchanged", () => {
  const config = readConfig({ OUTPUTS: [{ Pin: 4, Chip: "WS2812B", Pixels: 60 }] });
  assert.deepEqual(
    [config.board, config.gamma, config.dither, config.outputs[0].maxMilliamps],
    ["esp32", 2.2, true, 850],
  );
  assert.deepEqual(readConfig(JSON.parse(JSON.stringify(config))), config);
});

test("a bad config is refused with its cause, and nothing changes", async () => {
  const show = await boot();
  const before = show.ok("GET", "/api/config");
  for (const [config, message] of [
    [{ outputs: undefined }, /outputs is missing/],
    [{ outputs: [] }, /outputs must have 1/],
    [{ gama: 2 }, /"gama".*"gamma"/],
    [{ gamma: 0 }, /gamma.*1 to 4/],
    [{ maxFps: 1001 }, /1 to 1000/],
    [{ name: "x".repeat(65) }, /64/],
    [{ name: "a\nb" }, /one line/],
    [{ board: "esp8266" }, /esp32c6/],
    [{ hosts: ["http://a"] }, /bare name/],
    [{ whiteBalance: [1, 2] }, /whiteBalance/],
    [{ outputs: [{ ...OUTPUT, chip: "ws2182b" }] }, /ws2182b/],
    [{ outputs: [{ ...OUTPUT, pixels: 4097 }] }, /4096/],
    [{ outputs: [{ ...OUTPUT, pixels: 0 }] }, /4096/],
    [{ outputs: pins(6) }, /flash/],
    [{ board: "esp32c3", outputs: pins(3, 4, 5) }, /2 RMT channels/],
    [{ board: "esp32s3", outputs: pins(4, 5, 6, 7, 8) }, /4 RMT channels/],
  ]) {
    show.refused("PUT", "/api/config", { outputs: [OUTPUT], ...config }, message);
    assert.deepEqual(show.ok("GET", "/api/config"), before);
  }
  assert.deepEqual((await boot({ storage: show.board.storage })).ok("GET", "/api/config"), before);
  show.ok("PUT", "/api/config", {
    board: "esp32c3",
    name: "x".repeat(64),
    maxFps: 1000,
    outputs: pins(3, 4),
  });
  show.ok("PUT", "/api/config", { board: "esp32s3", outputs: pins(4, 5, 6, 7) });
  show.ok("PUT", "/api/config", { outputs: [{ ...OUTPUT, pin: 12, pixels: 4096 }] });
  assert.match(show.info().warnings[0], /GPIO 12 is a strapping pin/);
});

test("a real board refuses a config for another", async () => {
  const show = await boot({ model: "esp32c3" });
  show.refused("PUT", "/api/config", { board: "esp32", outputs: [OUTPUT] }, /this device is an esp32c3/);
  assert.equal(show.ok("PUT", "/api/config", { outputs: [OUTPUT] }).board, "esp32c3");
});

test("a new config takes effect with no restart, leaks nothing and is kept", async () => {
  const show = await boot();
  show.patch({ segments: [solid("All", "102030")] });
  const usedAfter = (lengths) => (
    show.ok("PUT", "/api/config", plainConfig(lengths)),
    show.info().memory.nativeUsed
  );
  const used = usedAfter([3, 2]);
  usedAfter([500]);
  assert.equal(usedAfter([3, 2]), used);
  assert.deepEqual(show.settled(), repeat("102030", 5));
  assert.equal(show.board.restarts, 0);
  show.wait(5000);
  assert.deepEqual((await boot({ storage: show.board.storage })).settled(), repeat("102030", 5));
});

test("pixels that a new config leaves behind are darkened first", async () => {
  const show = await boot();
  show.settled();
  const { outputs, core } = show.board;
  const open = outputs.open.bind(outputs);
  const shownAtClose = [];
  outputs.open = (list) => {
    const group = open(list);
    const close = group.close.bind(group);
    group.close = () => {
      core.pw_virtual_wire_finish(group.wire);
      shownAtClose.push([group.finishedFrames, ...group.shown(0, 0, list[0].pixels)]);
      close();
    };
    return group;
  };
  show.ok("PUT", "/api/config", plainConfig([4]));
  assert.deepEqual(shownAtClose, [[1, ...Array(30).fill(0)]]);
  assert.equal(show.settled().length, 4);
});

test("outputs that cannot be opened leave the old ones playing and saved", async () => {
  const show = await boot();
  show.patch({ segments: [solid("All", "102030")] });
  const { outputs } = show.board;
  const open = outputs.open.bind(outputs);
  outputs.open = (list, onSent) => (list.length > 1 ? assert.fail("no channel") : open(list, onSent));
  assert.ok(show.board.request("PUT", "/api/config", plainConfig([10, 10])).status >= 400);
  assert.deepEqual(show.settled(), repeat("102030", 10));
  assert.equal((await boot({ storage: show.board.storage })).info().pixels, 10);
});

test("a frame that the outputs refuse is reported, and sent later", async () => {
  const show = await boot();
  const setError = (code) =>
    show.board.core.pw_virtual_wire_set_error(show.device.frames.setup.group.wire, code);
  setError(1);
  show.wait(100);
  const { frames, warnings } = show.info();
  assert.match(warnings[0], /not sending.*stuck/);
  setError(0);
  show.wait(100);
  assert.deepEqual([show.info().frames - frames, show.info().warnings], [10, []]);
});

test("a name's length is counted in characters, not UTF-16 units", async () => {
  const show = await boot();
  const named = (length) => ({ ...plainConfig(), name: "🎄".repeat(length) });
  assert.equal(show.ok("PUT", "/api/config", named(64)).name, "🎄".repeat(64));
  show.refused("PUT", "/api/config", named(65), /1 to 64 characters/);
});
