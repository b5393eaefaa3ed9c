// Runs the image in QEMU, and is the world around it: flash, bootloader, router, cable and button.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { request } from "node:http";
import { setImmediate as nextTurn } from "node:timers/promises";
import { BOARDS } from "../../../modules/board/rules";
import { Network } from "./network.js";

const QEMU =
  "-M virt -bios none -display none -serial none -monitor none -semihosting -icount shift=0 -kernel";
/** As `ask` in fake_system.c writes it: a name, two numbers and a length. */
const QUESTION = { name: 16, bytes: 28 };

export const HOME = { ssid: "Café", key: "correct horse", address: "198.51.100.7" };

const FAULTS = ["exception", "full heap", "panic", "brownout"];
/** ESP_RST_POWERON, and what RTC memory may hold after it. */
const POWER_ON = 1;
const NOISE = Buffer.alloc(128, "noise");

const textOf = (field) => String(field).split("\0")[0];

export class Chip {
  flash = Buffer.alloc(BOARDS.esp32c3.storageBytes, 0xff);
  slot = 0;
  onTrial = false;
  image = [];
  boots = 0;
  /** The name of the device's own network, while it is open. */
  ownNetwork = "";
  pressed = false;
  /** One of `FAULTS`, which strikes when the button is next read. */
  fault;
  cuts = 0;
  serial = { toChip: Buffer.alloc(0), fromChip: Buffer.alloc(0) };
  /** What ESP-IDF leaves for the firmware to allocate. */
  heapBytes = 180 * 1024;
  /** Sleeps are made this long, so that a test need not sit through every poll. */
  shortestSleep = 10;
  now = 0;
  frames = 0;
  polls = 0;
  /** For each task: the longest that it left the watchdog waiting, and the least stack that it had to spare. */
  worst = {
    xs: { unfedMillis: 0, spareStack: Infinity },
    frames: { unfedMillis: 0, spareStack: Infinity },
    mallocBytes: 0,
  };
  /** Up to the last sleep: each task's instructions, how often C has called JavaScript, and the colour stage's instructions. */
  counts = { xs: 0, frames: 0, javascriptCalls: 0, color: 0 };
  #wrappingCounts = {};
  #program;
  #qemu;
  #questions;
  #sleep;
  #isActivated = false;

  constructor(program) {
    this.#program = program;
  }

  /** Cuts the power, if it is on, and starts as ESP-IDF's bootloader would. */
  boot(resetReason = POWER_ON, keptMemory = NOISE) {
    this.stop();
    this.resetReason = () => resetReason;
    this.keptMemory = () => keptMemory;
    this.fault = undefined;
    if (this.#isActivated || this.onTrial) this.slot ^= 1;
    [this.onTrial, this.#isActivated] = [this.#isActivated, false];
    [this.network, this.ownNetwork, this.now, this.#sleep] = [new Network(), "", 0, undefined];
    this.boots++;
    this.#wrappingCounts = {};
    this.#qemu = spawn("qemu-system-riscv32", [...QEMU.split(" "), this.#program]);
    this.#qemu.stdin.on("error", () => undefined);
    this.#questions = this.#read(this.#qemu);
  }

  stop() {
    this.#qemu?.kill("SIGKILL");
  }

  /** The chip's time passes only in here. */
  async until(isDone, mostMillis = 60_000) {
    for (let passed = 0; !isDone(); passed += await this.#runToSleep()) {
      assert.ok(passed < mostMillis, `still waiting for ${isDone}`);
      await nextTurn();
    }
  }

  async wait(millis) {
    const end = this.now + millis;
    await this.until(() => this.now >= end, 2 * millis + 100);
  }

  /** Keeps the chip running until `promise` settles. */
  async settle(promise) {
    let isSettled = false;
    const done = () => (isSettled = true);
    promise.then(done, done);
    await this.until(() => isSettled);
    return promise;
  }

  /** Resolves to `{ status, headers, bytes, json }`. */
  http(method, path, { body, headers, from = "198.51.100.2", host = HOME.address } = {}) {
    const createConnection = () => this.network.connect(from, 80);
    const sent = body === undefined || body instanceof Uint8Array ? body : JSON.stringify(body);
    return this.settle(
      new Promise((resolve, reject) => {
        const options = { method, path, createConnection, headers: { host, ...headers } };
        const onResponse = async (response) => {
          const bytes = Buffer.concat(await response.toArray());
          const isJson = response.headers["content-type"]?.includes("json");
          const { statusCode: status, headers } = response;
          resolve({ status, headers, bytes, json: isJson ? JSON.parse(bytes) : undefined });
        };
        request(options, (response) => onResponse(response).catch(reject))
          .on("error", reject)
          .end(sent);
      }),
    );
  }

  async *#read({ stdout, stderr }) {
    const complaints = stderr.toArray();
    let bytes = Buffer.alloc(0);
    for await (const chunk of stdout) {
      bytes = Buffer.concat([bytes, chunk]);
      for (let end; bytes.length >= QUESTION.bytes; bytes = bytes.subarray(end)) {
        const [first, second, length] = [0, 4, 8].map((at) => bytes.readInt32LE(QUESTION.name + at));
        if (bytes.length < (end = QUESTION.bytes + length)) break;
        yield [textOf(bytes.subarray(0, QUESTION.name)), first, second, bytes.subarray(QUESTION.bytes, end)];
      }
    }
    assert.fail(`The chip has crashed. ${Buffer.concat(await complaints)}`);
  }

  /** A number, or bytes, whose count is then the result. */
  #answer(value = 0) {
    const bytes = typeof value === "object" ? value : Buffer.alloc(0);
    const result = bytes === value ? bytes.length : +value;
    this.#qemu.stdin.write(Buffer.concat([Buffer.from(Int32Array.of(result, bytes.length).buffer), bytes]));
  }

  /** Resolves to the milliseconds that have passed. */
  async #runToSleep() {
    const before = this.now;
    if (this.#sleep !== undefined) this.#answer(this.network.takeNews() ? 0 : this.#sleep);
    for (;;) {
      const [name, ...args] = (await this.#questions.next()).value;
      if (name === "restart") return (this.boot(args[0], args[2]), 1000);
      if (name === "select" && !args[0]) this.polls++;
      if (name !== "sleep") this.#answer((name in this.network ? this.network : this)[name](...args));
      else {
        [this.now, this.#sleep] = [args[0], args[1] && Math.max(args[1], this.shortestSleep)];
        this.#takeFigures(new Uint32Array(Uint8Array.from(args[2]).buffer));
        return this.now - before;
      }
    }
  }

  /** As `chip_figures` in host.h. */
  #takeFigures(figures) {
    const counts = { xs: figures[0], frames: figures[3], javascriptCalls: figures[6], color: figures[7] };
    for (const name in counts) this.counts[name] += (counts[name] - (this.#wrappingCounts[name] ?? 0)) >>> 0;
    this.#wrappingCounts = counts;
    for (const [worst, at] of [
      [this.worst.xs, 0],
      [this.worst.frames, 3],
    ]) {
      worst.spareStack = Math.min(worst.spareStack, figures[at + 1] || Infinity);
      worst.unfedMillis = Math.max(worst.unfedMillis, figures[at + 2]);
    }
  }

  // What follows is called by the fakes in C.

  partition = (_, __, label) => String(label) === "storage" && this.flash;
  store = (at, _, bytes) => void bytes.copy(this.flash, at);
  runningSlot = () => this.slot;
  slotBytes = () => BOARDS.esp32c3.slotBytes;
  isOnTrial = () => this.onTrial;
  writeImage = (_, __, bytes) => void this.image.push(bytes);
  activate = () => void (this.#isActivated = true);
  confirm = () => void (this.onTrial = false);
  level = (pin) =>
    !(this.pressed && pin === BOARDS.esp32c3.bootButtonPin) + 2 * (FAULTS.indexOf(this.fault) + 1);
  cutOutputs = () => void this.cuts++;
  probesUpTo = (channel) => void (this.lastProbedChannel = channel);
  accessPoint = (_, __, ssid) => void (this.ownNetwork = String(ssid));

  join(_, __, config) {
    const isHome = textOf(config.subarray(0, 32)) === HOME.ssid && textOf(config.subarray(32)) === HOME.key;
    return isHome && Buffer.from(HOME.address.split(".").map(Number));
  }

  frame(pin, millis, bytes) {
    this.frames++;
    this.onFrame?.(millis);
    this.lastFrame = { pin, hex: bytes.toString("hex") };
  }

  readSerial(most) {
    const bytes = this.serial.toChip;
    this.serial.toChip = bytes.subarray(most);
    return bytes.subarray(0, most);
  }

  writeSerial(_, __, bytes) {
    this.serial.fromChip = Buffer.concat([this.serial.fromChip, bytes]);
  }

  freeBytes(mallocBytes) {
    this.worst.mallocBytes = Math.max(this.worst.mallocBytes, mallocBytes);
    return Math.max(0, this.heapBytes - mallocBytes);
  }
}
