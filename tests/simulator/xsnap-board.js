// Runs inside xsnap: the firmware on a Board whose C core, assets and crypto are across the pipe.
/* global issueCommand */
import { TimerFrameTask } from "../../targets/virtual/frame-task";
import main from "../../main";
import { concatBytes } from "../../modules/text/bytes";
import { decodeUtf8, encodeUtf8 } from "../../modules/text/utf8";
import { SimulatedSlots } from "../../targets/virtual/slots";
import { MemoryStorage } from "../../targets/virtual/memory-storage";
import { VirtualClock } from "../../targets/virtual/clock";
import { VirtualOutputs } from "../../targets/virtual/outputs";

function call(name, ...values) {
  const reply = issueCommand(new TextEncoder().encode(JSON.stringify([name, ...values])).buffer);
  return JSON.parse(new TextDecoder().decode(reply));
}

const core = {
  ...Object.fromEntries(call("functions").map((name) => [name, (...values) => call(name, ...values)])),
  offHeap: (length) => new Uint8Array(length),
  write: (to, bytes) => void call("write", to, [...bytes]),
  read: (from, length) => Uint8Array.from(call("read", from, length)),
};

const crypto = {
  sha256() {
    const parts = [];
    return {
      update: (bytes) => void parts.push(bytes.slice()),
      digest: () => Uint8Array.from(call("sha256", [...concatBytes(parts)])),
    };
  },
  random: (length) => Uint8Array.from(call("random", length)),
};

function openAsset(name) {
  const size = call("assetSize", name);
  const read = (offset, length) => Uint8Array.from(call("asset", name, offset, length));
  return size === null ? undefined : { size, read };
}

function bytesOf(body = "") {
  if (typeof body === "string") return encodeUtf8(body);
  if (body instanceof Uint8Array) return body;
  const parts = [];
  for (let part; (part = body.read(1024));) parts.push(part);
  body.close?.();
  return concatBytes(parts);
}

const storage = new MemoryStorage();
const udp = { open: (port) => ({ port, send() {}, join() {}, leave() {}, close() {} }) };
let clock, handle;

const commands = {
  boot(launch) {
    clock = new VirtualClock();
    main({
      core,
      clock,
      frameTask: new TimerFrameTask(core, clock, udp),
      outputs: new VirtualOutputs(core, clock),
      storage,
      assets: { open: openAsset },
      http: { port: 80, listen: (handler) => (handle = handler) },
      udp,
      network: { mac: "02a1b2c3d4e5", address: "127.0.0.1", announce() {} },
      crypto,
      slots: new SimulatedSlots(new MemoryStorage(), 0),
      launch,
      lastReset: () => ({ reason: "power" }),
      memory: () => ({ heapUsed: 0, heapSize: 0 }),
      log() {},
    });
  },

  advance: (millis) => clock.advance(millis),

  request(method, path, headers, body) {
    const reply = handle({
      method,
      path,
      headers: new Map(Object.entries(headers)),
      remoteAddress: "127.0.0.1",
    });
    const response = "status" in reply ? reply : (reply.write(encodeUtf8(body)) ?? reply.end());
    return { status: response.status, body: JSON.parse(decodeUtf8(bytesOf(response.body))) };
  },
};

globalThis.run = (name, ...values) => call("result", commands[name](...values));
