import assert from "node:assert/strict";
import { test } from "node:test";
import { readLiveConfig } from "../../modules/live/config";

const read = (raw) => readLiveConfig(raw, "live");

test("every protocol is on, at the universe where its senders start", () => {
  assert.deepEqual(read(undefined), {
    timeoutMillis: 2500,
    wakes: false,
    followMap: false,
    wled: { enabled: true },
    ddp: { enabled: true, startAddress: 1 },
    sacn: { enabled: true, firstUniverse: 1, startAddress: 1, channelsPerUniverse: 510 },
    artnet: { enabled: true, firstUniverse: 0, startAddress: 1, channelsPerUniverse: 510 },
  });
});

test("false turns a protocol off, keys take any case, and the result reads back unchanged", () => {
  const config = read({ DDP: false, sACN: { FirstUniverse: 7 } });
  assert.deepEqual([config.ddp.enabled, config.sacn.enabled, config.sacn.firstUniverse], [false, true, 7]);
  assert.deepEqual(read(config), config);
});

test("each limit is taken at its edge and refused past it", () => {
  for (const [path, make, least, most] of [
    ["timeoutMillis", (timeoutMillis) => ({ timeoutMillis }), 250, 86_400_000],
    ["ddp.startAddress", (startAddress) => ({ ddp: { startAddress } }), 1, 1_000_000_000],
    ["sacn.firstUniverse", (firstUniverse) => ({ sacn: { firstUniverse } }), 1, 63_999],
    ["artnet.firstUniverse", (firstUniverse) => ({ artnet: { firstUniverse } }), 0, 32_767],
    ["sacn.startAddress", (startAddress) => ({ sacn: { startAddress } }), 1, 510],
    [
      "artnet.startAddress",
      (startAddress) => ({ artnet: { startAddress, channelsPerUniverse: 512 } }),
      1,
      512,
    ],
  ]) {
    for (const value of [least, most]) read(make(value));
    for (const value of [least - 1, most + 1])
      assert.throws(() => read(make(value)), new RegExp(`live.${path} must be .* ${least} to ${most}`));
  }
});

test("a mistake is named", () => {
  assert.throws(() => read({ sacn: { channelsPerUniverse: 511 } }), /510 or 512, not 511/);
  assert.throws(() => read({ artnett: {} }), /Did you mean "artnet"/);
  assert.throws(() => read({ ddp: "off" }), /live.ddp must be an object/);
});

test("WLED's realtime packets are shut out with DDP, unless the config says otherwise", () => {
  const isOn = (live) => readLiveConfig(live, "live").wled.enabled;
  assert.deepEqual([{ ddp: false }, { ddp: false, wled: true }, { wled: false }].map(isOn), [
    false,
    true,
    false,
  ]);
});
