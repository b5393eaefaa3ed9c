import assert from "node:assert/strict";
import { generateKeyPairSync, sign } from "node:crypto";
import { test } from "node:test";
import { BOARDS } from "../../modules/board/rules";
import { Updater } from "../../modules/update/updater";
import { MemoryStorage } from "../../targets/virtual/memory-storage";
import { VirtualClock } from "../../targets/virtual/clock";
import { bootDevice, PASSWORD } from "../support/device.js";
import { CHIP_IDS, makeImage, signImage } from "../support/firmware-image.js";
import { copyOf, FragileStorage, outcomesOfEveryCut } from "../support/power-cut.js";

const image = makeImage();
const reboot = ({ storage, firmware }) =>
  bootDevice({ storage: copyOf(storage), firmware: copyOf(firmware) });
const slotOf = (board, slot) => Buffer.from(board.firmware.files.get(`slot${slot}.bin`) ?? []);
const newKey = () => generateKeyPairSync("ec", { namedCurve: "P-256" });
const pemOf = (key) => key.export({ type: key.type === "public" ? "spki" : "pkcs8", format: "pem" });

function assertRefused(board, body, message) {
  const response = board.request("PUT", "/api/firmware", body);
  assert.ok(response.status >= 400 && response.status < 500, `${response.status} for ${message}`);
  assert.match(response.body.error, message);
}

async function onTrial() {
  const board = await bootDevice();
  assert.equal(board.ok("PUT", "/api/firmware", image).lastUpdate.outcome, "restarting");
  board.clock.advance(1000);
  assert.equal(board.restarts, 1);
  return reboot(board);
}

test("each board takes its own chip's image, and leaves its spare slot alone for any other", async () => {
  for (const model of Object.keys(CHIP_IDS)) {
    const board = await bootDevice({ model });
    for (const chip of Object.keys(CHIP_IDS).filter((other) => other !== model))
      assertRefused(
        board,
        makeImage({ chip }),
        new RegExp(`is for an ${BOARDS[chip].name}, .*--board ${model}`),
      );
    assert.deepEqual(board.firmware.list(), []);
    board.ok("PUT", "/api/firmware", makeImage({ chip: model }));
    assert.deepEqual(slotOf(board, 1), makeImage({ chip: model }));
  }
});

test("an image that is changed, cut or added to anywhere is refused, and the old firmware stays", async () => {
  const board = await bootDevice();
  const small = makeImage({ segments: [256, 8] });
  for (let at = 0; at < small.length; at++) {
    assertRefused(board, small.with(at, small[at] ^ 4), /./);
    assertRefused(board, small.subarray(0, at), /cut short|not an ESP32 firmware/);
  }
  assertRefused(board, image.with(500, image[500] ^ 1), /SHA-256 does not match/);
  for (const extra of [1, 68, 69])
    assertRefused(board, Buffer.concat([image, Buffer.alloc(extra, 0xff)]), /no signature/);
  assertRefused(board, Buffer.from(image).fill(0, 32, 36).fill(0x50, 32, 33), /bootloader/);
  board.clock.advance(1000);
  assert.deepEqual([board.restarts, (await reboot(board)).slots.running], [0, 0]);
});

test("an image may arrive a byte at a time, with any padding", async () => {
  for (const length of [0, 4, 8, 12]) {
    const board = await bootDevice();
    const padded = makeImage({ segments: [256, length] });
    const sink = board.begin("PUT", "/api/firmware");
    for (const byte of signImage(padded, newKey().privateKey))
      assert.equal(sink.write(Uint8Array.of(byte)), undefined);
    assert.equal(sink.end().status, 200);
    assert.deepEqual(slotOf(board, 1), padded);
  }
});

test("an image may fill the slot, and no more", async () => {
  const board = await bootDevice();
  board.slots.capacity = 8192;
  // The header and a segment's take 32 bytes, the checksum's padding 4 here, and the SHA-256 32.
  assertRefused(board, makeImage({ segments: [8192 - 64] }), /larger than the 8192 bytes/);
  board.ok("PUT", "/api/firmware", signImage(makeImage({ segments: [8192 - 68] }), newKey().privateKey));
  assert.equal(slotOf(board, 1).length, 8192);
});

test("one update goes at a time, and one that is abandoned makes way", async () => {
  const board = await bootDevice();
  const sink = board.begin("PUT", "/api/firmware");
  sink.write(image.subarray(0, 1000));
  assertRefused(board, image, /Another update/);
  sink.abort();
  board.ok("PUT", "/api/firmware", image);
  assertRefused(board, image, /Another update/);
});

test("new firmware stays once it has rendered and answered", async () => {
  const board = await onTrial();
  board.clock.advance(100);
  assert.equal(board.slots.onTrial, true);
  board.ok("GET", "/api/info");
  const { slot, lastUpdate } = (await reboot(board)).ok("GET", "/api/firmware");
  assert.equal(slot, 1);
  assert.deepEqual(lastUpdate, {
    version: "2.0.0",
    sha256: image.subarray(-32).toString("hex"),
    outcome: "confirmed",
  });
});

test("firmware that nobody reaches, or that never renders, restarts after ten minutes into the old one", async () => {
  for (const [signs, restarts] of [
    [["frameRendered"], 1],
    [["requestAnswered"], 1],
    [["requestAnswered", "frameRendered"], 0],
  ]) {
    const board = await onTrial();
    // A clock without the show's timers, so that ten minutes take no time.
    const clock = new VirtualClock();
    const updater = new Updater({ ...board, clock }, board.device.store);
    for (const sign of signs) updater[sign]();
    clock.advance(599_999);
    assert.equal(board.restarts, 0);
    clock.advance(1);
    assert.equal(board.restarts, restarts);
    const { slot, lastUpdate } = (await reboot(board)).ok("GET", "/api/firmware");
    assert.deepEqual([slot, lastUpdate.outcome], restarts ? [0, "rolledBack"] : [1, "confirmed"]);
  }
});

test("a power cut at every write step of an update boots the old firmware or all of the new", async () => {
  const before = await bootDevice({ firmware: new MemoryStorage(1 << 20) });
  before.ok("PATCH", "/api/state", { brightness: 42 });
  before.device.flush();
  const outcomes = await outcomesOfEveryCut(async (supply, steps) => {
    const [storage, firmware] = [before.storage, before.firmware].map(
      (each) => new FragileStorage(supply, each),
    );
    const board = await bootDevice({ storage, firmware });
    supply.stepsLeft = steps;
    board.request("PUT", "/api/firmware", image);
    const next = await reboot(board);
    assert.equal(next.ok("GET", "/api/state").brightness, 42);
    if (next.slots.running === 1) assert.deepEqual(slotOf(next, 1), image);
    return next.slots.running;
  });
  assert.deepEqual(outcomes, [0, 1]);
});

test("once a key is installed, only what it has signed is taken", async () => {
  const [owner, stranger] = [newKey(), newKey()];
  const first = await bootDevice();
  first.ok("PUT", "/api/firmware/key", { publicKey: pemOf(owner.publicKey).replaceAll("\n", "\r\n") });
  const board = await reboot(first);
  assertRefused(board, image, /only signed/);
  assertRefused(board, signImage(image, stranger.privateKey), /not from this device's key/);
  assertRefused(board, Buffer.concat([image, Buffer.alloc(68)]), /not from this device's key/);
  const signed = signImage(image, owner.privateKey);
  assertRefused(
    board,
    Buffer.concat([makeImage({ version: "other" }), signed.subarray(-68)]),
    /not from this/,
  );
  board.ok("PUT", "/api/firmware", signed);

  first.storage.files.get("key")[20] ^= 1;
  assertRefused(await reboot(first), image, /key is damaged/);
});

test("a key gives way only with its own consent, good once, or to the boot button", async () => {
  const { publicKey, privateKey } = newKey();
  const board = await bootDevice();
  const install = (key) => board.request("PUT", "/api/firmware/key", { publicKey: key });
  const { key } = install(pemOf(publicKey)).body;
  assert.equal(install(pemOf(newKey().publicKey)).status, 403);
  assert.equal(board.request("DELETE", "/api/firmware/key").status, 403);
  const text = Buffer.from(`pixelwire key ${key.challenge} none`);
  const consent = sign("sha256", text, { key: privateKey, dsaEncoding: "ieee-p1363" }).toString("hex");
  assert.equal(board.ok("DELETE", "/api/firmware/key", { consent }).key, null);

  assert.match(install(pemOf(privateKey)).body.error, /private key/);
  assert.match(
    install(key.publicKey.slice(0, -2) + (key.publicKey.endsWith("00") ? "01" : "00")).body.error,
    /P-256/,
  );
  assert.equal(install(key.publicKey).status, 200);
  assert.equal(board.request("DELETE", "/api/firmware/key", { consent }).status, 403);
  board.device.access.reset();
  assert.equal(board.device.updater.status().key, null);
});

test("a damaged key no longer holds updates up once it is removed, or reset by the button", async () => {
  for (const forget of [
    (board) => board.ok("DELETE", "/api/firmware/key"),
    (board) => board.device.access.reset(),
  ]) {
    const board = await bootDevice();
    board.ok("PUT", "/api/firmware/key", { publicKey: pemOf(newKey().publicKey) });
    board.storage.files.get("key")[20] ^= 1;
    assertRefused(board, image, /key is damaged/);
    forget(board);
    board.device.access.setPassword(PASSWORD);
    board.ok("PUT", "/api/firmware", image);
  }
});

test("a key that is installed during an upload applies to it", async () => {
  const board = await bootDevice();
  const sink = board.begin("PUT", "/api/firmware");
  sink.write(image);
  board.ok("PUT", "/api/firmware/key", { publicKey: pemOf(newKey().publicKey) });
  assert.equal(sink.end().status, 409);
  assert.equal((await reboot(board)).slots.running, 0);
});
