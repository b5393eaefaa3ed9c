// A Board inside the test's own process, on a clock that moves only when told to.
import { TimerFrameTask } from "../../targets/virtual/frame-task";
import { HTTP_LIMITS, isReadHeader } from "../../modules/board/http";
import { BOARDS } from "../../modules/board/rules";
import { loadCore } from "../../targets/node/core";
import { crypto } from "../../targets/node/crypto";
import { FolderFiles } from "../../targets/node/files";
import { SimulatedSlots } from "../../targets/virtual/slots";
import { VirtualRadio } from "../../targets/virtual/radio";
import { MemoryStorage } from "../../targets/virtual/memory-storage";
import { inPackage } from "../../targets/node/package-paths";
import { VirtualClock } from "../../targets/virtual/clock";
import { VirtualOutputs } from "../../targets/virtual/outputs";
import { decodeResponse, encodeBody, requestHeaders } from "./simulator.js";

const { chunkBytes } = HTTP_LIMITS;
const FIRST_FREE_PORT = 49152;
const UPGRADE = {
  connection: "Upgrade",
  upgrade: "websocket",
  "sec-websocket-key": "a key",
  "sec-websocket-version": "13",
};

function feed(sink, bytes = Buffer.alloc(0)) {
  for (let at = 0; at < bytes.length; at += chunkBytes) {
    const refusal = sink.write(new Uint8Array(bytes.subarray(at, at + chunkBytes)));
    if (refusal) return refusal;
  }
  return sink.end();
}

function drain(body = "") {
  if (typeof body === "string" || body instanceof Uint8Array) return Buffer.from(body);
  const parts = [];
  for (let part; (part = body.read(chunkBytes));) {
    if (part.length < 1 || part.length > chunkBytes)
      throw new Error(`A body gave ${part.length} bytes at once.`);
    parts.push(Buffer.from(part));
  }
  body.close?.();
  return Buffer.concat(parts);
}

function createUdp() {
  const sockets = new Map();
  const sent = [];
  let nextFree = FIRST_FREE_PORT;
  const open = (wanted, onPacket, onError) => {
    const port = wanted || nextFree++;
    const groups = new Set();
    const socket = {
      port,
      groups,
      onPacket,
      send: (packet, address, to) =>
        void sent.push({ packet: packet.slice(), address, port: to, from: port }),
      join: (group) => void groups.add(group),
      leave: (group) => void groups.delete(group),
      close: () => void (sockets.get(port) === socket && sockets.delete(port)),
    };
    if (sockets.has(port)) onError("it is in use");
    else sockets.set(port, socket);
    return socket;
  };
  return { open, sockets, sent };
}

/**
 * Resolves to a Board for `main`. To reboot, make another from this one's `storage` and `firmware`.
 * It records `logs`, `announcements`, `restarts`, `udp.sent` and `udp.sockets` (by port, each with its `groups`).
 */
export async function createTestBoard({
  storage = new MemoryStorage(),
  firmware = new MemoryStorage(3 * BOARDS.esp32.slotBytes),
  launch = {},
  uptimeMillis = 0,
  model,
  dead,
  reason = "power",
  assets = new FolderFiles(inPackage("dist/assets")),
} = {}) {
  const core = await loadCore();
  const clock = new VirtualClock(uptimeMillis);
  const udp = createUdp();
  let handle;
  const ask = (method, path, bytes, headers, remoteAddress = "127.0.0.1") => {
    const all = requestHeaders(launch.password, bytes, { host: "127.0.0.1", ...headers });
    return handle({
      method,
      path,
      headers: new Map(Object.entries(all).filter(([name]) => isReadHeader(name))),
      remoteAddress,
    });
  };
  const board = {
    model,
    core,
    clock,
    frameTask: new TimerFrameTask(core, clock, udp),
    outputs: new VirtualOutputs(core, clock, { dead }),
    storage,
    firmware,
    assets,
    http: { port: 80, listen: (handler) => void (handle = handler) },
    udp,
    network: {
      mac: "02a1b2c3d4e5",
      address: "127.0.0.1",
      radio: new VirtualRadio(clock),
      announce: (announcement) => void board.announcements.push(announcement),
    },
    crypto,
    slots: new SimulatedSlots(firmware, BOARDS.esp32.slotBytes),
    launch,
    lastReset: () => ({ reason }),
    memory: () => ({ heapUsed: 0, heapSize: 0 }),
    log: (line) => void board.logs.push(line),
    restart: () => void board.restarts++,
    logs: [],
    announcements: [],
    restarts: 0,

    /** With `launch.password`. Returns `{status, headers, bytes, text, body}` at once. */
    request(method, path, body, headers = {}, remoteAddress) {
      const bytes = encodeBody(body);
      const reply = ask(method, path, bytes, headers, remoteAddress);
      const response = "status" in reply ? reply : feed(reply, bytes);
      return decodeResponse(response.status, response.headers ?? {}, drain(response.body));
    },

    /** Returns `{messages, busy, closed, session}`; set `busy` to play a slow client. */
    openSocket(path, headers = {}) {
      const reply = ask("GET", path, undefined, { ...UPGRADE, ...headers });
      if ("status" in reply) throw new Error(`${path} gave ${reply.status}: ${drain(reply.body)}`);
      const peer = {
        messages: [],
        busy: false,
        closed: false,
        sendText: (parts) => void peer.messages.push([...parts].join("")),
        sendBytes: (bytes) => void peer.messages.push(bytes.slice()),
        close() {
          if (peer.closed) return;
          peer.closed = true;
          peer.session?.onClose();
        },
      };
      peer.session = reply.onOpen(peer);
      return peer;
    },

    deliver(port, packet, { address = "127.0.0.1", port: fromPort = 50000 } = {}) {
      board.udp.sockets.get(port)?.onPacket(Uint8Array.from(packet), address, fromPort);
    },
  };
  return board;
}
