// The XS heap's worst case, as a sum of constants. Each is `[objectBytes, chunkBytes]`, since XS keeps the two apart.
// tests/esp32/budgets.test.js adds them up and measures each, and tests/blackbox/any-input.test.js tries the first.
import { readFileSync } from "node:fs";
import { HTTP_LIMITS } from "../../modules/board/http";
import { inPackage } from "../../targets/node/package-paths";

const SLOT_BYTES = 16;
const { creation } = JSON.parse(readFileSync(inPackage("targets/xs/manifest.json"), "utf8"));
const sdkconfig = readFileSync(inPackage("targets/esp32/sdkconfig.defaults"), "utf8");
/** All of lwIP's sockets but the listener, the four streams' and mDNS's. */
const CLIENT_SOCKETS = Number(/LWIP_MAX_SOCKETS=(\d+)/.exec(sdkconfig)[1]) - 6;

export const STACK_BYTES = creation.stack * SLOT_BYTES;
export const HEAP = [creation.heap.initial * SLOT_BYTES, creation.chunk.initial];

export const BUDGET = {
  /** The fullest device with all its pages open, at the height of any one request, message or packet. */
  turn: { count: 1, bytes: [38_400, 13_300] },
  /** What a board has and the simulator has not: mDNS, Improv, and closures whose code is on the heap. */
  board: { count: 1, bytes: [700, 4600] },
  /** Any other request, stopped anywhere in its head, its body or its reply. */
  connection: { count: HTTP_LIMITS.connections - 1, bytes: [2520, 860] },
  /** What one of those takes more if it is a restore, of which there is one at a time. */
  restore: { count: 1, bytes: [2000, 200] },
  waiting: { count: CLIENT_SOCKETS - HTTP_LIMITS.connections - HTTP_LIMITS.webSockets, bytes: [48, 32] },
};

/** A stack that overflows restarts the device, so the deepest calls that are tested must leave this much. */
const SPARE_STACK_BYTES = 32 * SLOT_BYTES;

/** The environments of an XS build that lacks the spare stack, and of one that also has only `turn` of its heap. */
export const WITHOUT_SPARE_STACK = { PIXELWIRE_WITHHOLD: `0,0,${SPARE_STACK_BYTES}` };
export const WITH_ONE_TURN = {
  PIXELWIRE_WITHHOLD: [...HEAP.map((bytes, at) => bytes - BUDGET.turn.bytes[at]), SPARE_STACK_BYTES].join(),
};
