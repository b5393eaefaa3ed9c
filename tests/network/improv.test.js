// The client is the one that browsers use to set a device up.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ImprovSerial } from "improv-wifi-serial-sdk/dist/serial.js";
import { seeded } from "../support/random.js";
import { BARN, createRig, credentialsOf, HOME } from "./rig.js";

const STATE = { ready: 2, provisioned: 4 };
const quiet = { log() {}, debug() {}, error() {} };

async function plugIn(context, options) {
  let toDevice, toComputer;
  const readable = new ReadableStream({ start: (controller) => void (toComputer = controller) });
  // A byte at a time: a UART promises no better.
  const writable = new WritableStream({
    write: (bytes) => bytes.forEach((byte) => toDevice(Uint8Array.of(byte))),
  });
  const serial = { listen: (onBytes) => (toDevice = onBytes), write: (bytes) => toComputer.enqueue(bytes) };
  const rig = await createRig({ serial, ...options });
  serial.write(Buffer.from("ESP-ROM:esp32c3 entry 0x403cc710"));
  rig.clock.advance(5000);

  const client = new ImprovSerial({ readable, writable }, quiet);
  const time = setInterval(() => rig.clock.advance(400), 1);
  context.after(() => {
    clearInterval(time);
    return client.close();
  });
  await client.initialize();
  return { ...rig, client, toDevice };
}

test("a new device tells what it is, scans, and joins", async (context) => {
  const { client, store } = await plugIn(context);
  assert.equal(client.state, STATE.ready);
  const { firmware, version, chipFamily, name } = client.info;
  assert.deepEqual([firmware, version, chipFamily, name], ["Pixelwire", "1.2.3", "ESP32-C3", "Véranda"]);
  assert.deepEqual(await client.scan(), [
    { name: BARN.ssid, rssi: -70, secured: true },
    { name: "Home", rssi: -50, secured: true },
  ]);
  await client.provision(BARN.ssid, BARN.key);
  assert.deepEqual([client.state, client.nextUrl], [STATE.provisioned, "http://10.1.0.9/"]);
  assert.deepEqual(store.read("wifi"), credentialsOf(BARN));
});

test("a device on a network gives its address, and keeps the network through wrong keys", async (context) => {
  const { client, store } = await plugIn(context, { saved: credentialsOf(HOME) });
  assert.deepEqual([client.state, client.nextUrl], [STATE.provisioned, "http://10.0.0.7/"]);
  for (const key of ["not the key", "short"])
    await assert.rejects(client.provision(BARN.ssid, key), /UNABLE_TO_CONNECT/);
  assert.deepEqual(store.read("wifi"), credentialsOf(HOME));
});

test("noise, cut packets, bad checksums and unknown commands do no harm", async (context) => {
  const { client, clock, toDevice } = await plugIn(context);
  await assert.rejects(client.getHostname(), /UNKNOWN_RPC_COMMAND/);

  const changed = new Promise((resolve) => client.addEventListener("error-changed", resolve, { once: true }));
  toDevice(Buffer.from("IMIMPROV\x01\x03\x02\x02\x00\x00", "latin1"));
  assert.equal((await changed).detail, 1, "invalid packet");

  toDevice(seeded(1).bytes(5000));
  toDevice(Buffer.from("IMPROV\x01\x03\xf0cut short", "latin1"));
  clock.advance(1000);
  await client.provision(HOME.ssid, HOME.key);
  assert.equal(client.nextUrl, "http://10.0.0.7/");
});

test("a network that never answers is reported within the 30 s that clients wait, and is then left alone", async (context) => {
  const { client, clock, board, store } = await plugIn(context, { saved: credentialsOf(HOME) });
  const { radio } = board.network;
  const join = radio.join.bind(radio);
  const tries = [];
  radio.join = (credentials, listener) =>
    credentials.ssid === BARN.ssid ? tries.push(clock.now()) : join(credentials, listener);
  const states = [];
  const write = board.network.serial.write;
  board.network.serial.write = (bytes) => (states.push(clock.now()), write(bytes));
  await assert.rejects(client.provision(BARN.ssid, BARN.key), /UNABLE_TO_CONNECT/);
  assert.ok(states.at(-1) - states[0] < 30_000 && tries.length === 2, `${states} and ${tries}`);
  clock.advance(120_000);
  assert.deepEqual([tries.length, store.read("wifi")], [2, credentialsOf(HOME)]);
});
