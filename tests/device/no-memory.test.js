// Memory outside the XS heap can run out. That must be an error which changes nothing, wherever it happens.
import assert from "node:assert/strict";
import { test } from "node:test";
import { bootDevice } from "../support/device.js";

const segments = ["fire", "twinkle", "plasma"].map((pattern, at) => ({
  name: pattern,
  start: 20 * at,
  length: 20,
  pattern,
}));

test("a change that finds too little memory, at any point, is refused and the lights play on", async () => {
  const board = await bootDevice();
  const { core, clock } = board;
  clock.advance(100);
  const [state, used] = [board.ok("GET", "/api/state"), core.pw_allocated_bytes()];
  let refusals = 0;
  for (let room = 0; ; room += 64, refusals++) {
    core.pw_limit_memory(used + room, used + room);
    const { status, text } = board.request("PATCH", "/api/state", { segments });
    core.pw_limit_memory(2 ** 31, 2 ** 31);
    if (status === 200) break;
    assert.match(`${status} ${text}`, /^413 .*memory/);
    const { frames } = board.ok("GET", "/api/info");
    clock.advance(50);
    assert.ok(board.ok("GET", "/api/info").frames > frames);
    assert.deepEqual([board.ok("GET", "/api/state"), core.pw_allocated_bytes()], [state, used]);
  }
  assert.ok(refusals > 20, `${refusals} refusals`);
});
