// The ESP32-C3's firmware as `pixelwire build` compiles it, run in QEMU from blank flash: the board's own XS, heap,
// stack, littlefs and C. ESP-IDF is faked, in chip/. Each test goes on from where the last one left the device.
import assert from "node:assert/strict";
import { createHash, generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { statSync } from "node:fs";
import { after, before, describe, test } from "node:test";
import dns from "dns-packet";
import WebSocket from "ws";
import { BOARD_IDS, BOARDS } from "../../modules/board/rules";
import { listFiles } from "../../tools/build/files";
import { PRIVATE_PREFIX } from "../../tools/sdk/private-names";
import { inPackage } from "../../targets/node/package-paths";
import { colorSource } from "../support/device.js";
import { lacksEspHeaders } from "../support/esp-idf.js";
import { OUR_MOST_BYTES, roomOn } from "../support/flash-budget.js";
import { makeImage, signImage } from "../support/firmware-image.js";
import { packageOf } from "../support/packages.js";
import { missing } from "../support/programs.js";
import { run } from "./builds.js";
import { Chip, HOME } from "./chip/chip.js";
import { buildImage } from "./chip/image.js";

const PASSWORD = "open sesame";
const AS_OWNER = { authorization: `Bearer ${PASSWORD}` };
const PHONE = "192.0.2.2";
const COMPUTER = "198.51.100.2";

const kilobytes = (bytes) => `${Math.round(bytes / 1024)} KB`;
const question = (name, type) => dns.encode({ type: "query", id: 7, questions: [{ name, type }] });
const strip = (pixels) => ({ gamma: 1, outputs: [{ pin: 5, chip: "ws2812b", pixels, maxMilliamps: 0 }] });

function improvCommand(...data) {
  const packet = [...Buffer.from("IMPROV"), 1, 3, data.length, ...data];
  return Buffer.from([...packet, packet.reduce((sum, byte) => sum + byte) & 255]);
}

describe(
  "the ESP32-C3's firmware",
  { skip: lacksEspHeaders() || missing("make", "qemu-system-riscv32") },
  () => {
    let image, chip;
    before(async () => (chip = new Chip((image = await buildImage()).program)).boot());
    after(() => chip?.stop());

    async function ok(method, path, body) {
      const reply = await chip.http(method, path, { body, headers: AS_OWNER });
      assert.ok(reply.status < 300, `${method} ${path}: ${reply.status} ${reply.bytes}`);
      assert.ok(
        !JSON.stringify(reply.json ?? "").includes(`"${PRIVATE_PREFIX}`),
        `${path} shows a private field`,
      );
      return reply.json ?? reply.bytes;
    }
    const push = async (name, source) =>
      ok("PUT", `/api/patterns/${name}`, Buffer.from(await packageOf(source)));
    /** `pixel` is as on the wire: green, red, blue. */
    const shows = (pixel) => chip.until(() => chip.lastFrame.hex === pixel.repeat(2));
    async function answerTo(query, port, from, fromPort) {
      chip.network.sent.length = 0;
      chip.network.deliver(query, port, from, fromPort);
      await chip.until(() => chip.network.sent.length);
      return dns.decode(chip.network.sent[0].bytes).answers;
    }
    async function cutPower() {
      chip.boot();
      chip.lastFrame = { hex: "" };
      await chip.until(() => chip.network.groups.size);
    }

    test("on blank flash it lights the default pin, then opens its own network", async () => {
      await chip.until(() => chip.frames > 0);
      assert.deepEqual([chip.lastFrame.pin, chip.ownNetwork], [BOARDS.esp32c3.defaultPin, ""]);
      await chip.until(() => chip.ownNetwork);
      assert.deepEqual([chip.ownNetwork, chip.boots], ["Pixelwire-abcdef", 1]);
      assert.match(chip.lastFrame.hex, /[1-9a-f]/);
    });

    test("it also starts where Wi-Fi has left next to no memory", async (context) => {
      const starved = Object.assign(new Chip(image.program), { heapBytes: 0 });
      context.after(() => starved.stop());
      starved.boot();
      await starved.until(() => starved.ownNetwork || starved.boots > 1);
      assert.deepEqual([starved.boots, starved.frames > 0], [1, true]);
    });

    test("a phone there is led to the page, and sets a password and the network", async () => {
      const [{ data: address }] = await answerTo(question("captive.example", "A"), 53, PHONE, 50000);
      const probe = await chip.http("GET", "/generate_204", { from: PHONE, host: "captive.example" });
      assert.deepEqual([probe.status, probe.headers.location], [302, `http://${address}/`]);
      const page = await chip.http("GET", "/", { from: PHONE, host: address });
      assert.equal(page.bytes.length, statSync(inPackage("dist/assets/page-index.html.gz")).size);

      await ok("PUT", "/api/password", { password: PASSWORD });
      await ok("GET", "/api/wifi/networks");
      await chip.wait(300);
      assert.deepEqual((await ok("GET", "/api/wifi/networks")).networks, [
        { ssid: "Café", signal: -61, secured: true },
      ]);
      await ok("PUT", "/api/wifi", { ssid: HOME.ssid, key: HOME.key });
      await chip.until(() => chip.network.groups.has("224.0.0.251"));
      const { state, address: lease } = await ok("GET", "/api/wifi");
      assert.deepEqual([state, lease], ["joined", HOME.address]);
    });

    test("it answers DNS-SD, and Improv on the cable", async () => {
      const answers = await answerTo(question("_pixelwire._tcp.local", "PTR"), 5353, COMPUTER, 5353);
      assert.equal(answers.find(({ type }) => type === "A").data, HOME.address);
      chip.serial = { toChip: improvCommand(2, 0), fromChip: Buffer.alloc(0) };
      await chip.until(() => chip.serial.fromChip.includes(`http://${HOME.address}/`));
    });

    test("a config, a map and a pushed pattern reach the pin, and again after a power cut", async () => {
      await ok("PUT", "/api/config", { ...strip(2), name: "Porch", hosts: ["lights.home.arpa"] });
      await ok("PUT", "/api/map", { map: [1, 0] });
      await push("green", colorSource(0, 1, 0));
      await ok("PATCH", "/api/state", { pattern: "green" });
      await shows("ff0000");
      await ok("POST", "/api/restart");
      await chip.until(() => chip.boots === 2);
      await cutPower();
      await shows("ff0000");
      assert.deepEqual([chip.lastFrame.pin, chip.ownNetwork], [5, ""]);
    });

    test("a config that would take the network's memory is refused", async (context) => {
      const free = async () => (await ok("GET", "/api/info")).memory.systemFree;
      const [config, before] = [await ok("GET", "/api/config"), await free()];
      await ok("PUT", "/api/config", strip(1002));
      context.diagnostic(`${Math.round((before - (await free())) / 1000)} bytes a pixel`);
      // Room for 2,000 more pixels' frame, but not for their wire buffers too.
      const { heapBytes } = chip;
      chip.heapBytes -= (await free()) - (24 * 1600 + 16 * 1024) - 2000 * 9;
      const refusal = await chip.http("PUT", "/api/config", { body: strip(3002), headers: AS_OWNER });
      chip.heapBytes = heapBytes;
      assert.deepEqual([refusal.status, (await ok("GET", "/api/info")).pixels], [413, 1002]);
      await ok("PUT", "/api/config", config);
    });

    test("a country opens its channels to probing, and stays through a power cut and Improv", async () => {
      async function lastProbedIn(country) {
        await ok("PUT", "/api/wifi", { ssid: HOME.ssid, key: HOME.key, country });
        await chip.wait(1500);
        return chip.lastProbedChannel;
      }
      for (const [country, channel] of [
        [undefined, 11],
        ["ZA", 13],
        ["US", 11],
        ["PR", 11],
        [" de", 13],
      ])
        assert.equal(await lastProbedIn(country), channel, country);
      const [ssid, key] = [HOME.ssid, HOME.key].map((text) => [
        Buffer.byteLength(text),
        ...Buffer.from(text),
      ]);
      chip.serial.toChip = improvCommand(1, ssid.length + key.length, ...ssid, ...key);
      await chip.wait(1500);
      chip.lastProbedChannel = 0;
      await cutPower();
      assert.deepEqual([chip.lastProbedChannel, (await ok("GET", "/api/wifi")).country], [13, "DE"]);
    });

    test("each way to stop is told on the cable, and in /api/info after the restart", async () => {
      const lastReset = async () => (await ok("GET", "/api/info")).lastReset;
      async function restartBy(cause) {
        const { boots } = Object.assign(chip, { cuts: 0 });
        chip.serial.fromChip = Buffer.alloc(0);
        await cause();
        await chip.until(() => chip.boots > boots && chip.network.groups.size);
        return lastReset();
      }
      const suffer = (fault) => restartBy(() => (chip.fault = fault));
      assert.deepEqual(await lastReset(), { reason: "power" });
      const message = "unhandled exception: caf?? is shut";
      assert.deepEqual(await suffer("exception"), { reason: "crash", message });
      assert.deepEqual(String(chip.serial.fromChip).split("\r\n", 2), [
        `XS abort: ${message}`,
        `Last reset: crash, ${message}`,
      ]);
      assert.deepEqual(await restartBy(() => ok("POST", "/api/restart")), { reason: "restart" });
      assert.deepEqual(await suffer("full heap"), { reason: "crash", message: "memory full" });
      assert.deepEqual(
        [await suffer("panic"), chip.cuts],
        [{ reason: "crash", message: "Load access fault: at 0x42001a2c" }, 1],
      );
      assert.deepEqual([await suffer("brownout"), chip.cuts], [{ reason: "brownout" }, 1]);
    });

    test("a backup brings back what was deleted", async () => {
      const scene = await ok("PUT", "/api/scenes/evening");
      const backup = await ok("GET", "/api/backup");
      await ok("DELETE", "/api/scenes/evening");
      await ok("DELETE", "/api/patterns/green");
      await ok("PUT", "/api/backup", backup);
      await shows("ff0000");
      assert.deepEqual(await ok("GET", "/api/scenes/evening"), scene);
    });

    test("DDP, WLED's API and a WebSocket work", async () => {
      chip.network.deliver([0x41, 1, 0x0b, 1, 0, 0, 0, 0, 0, 6, 0, 0, 255, 0, 0, 255], 4048, COMPUTER, 50000);
      await shows("0000ff");
      assert.equal((await ok("GET", "/json")).info.leds.count, 2);
      const createConnection = () => chip.network.connect(COMPUTER, 80);
      const socket = new WebSocket("ws://porch.local/api/socket", { createConnection });
      const [message] = await chip.settle(once(socket, "message"));
      assert.match(String(message), /green/);
      socket.terminate();
    });

    test("the deepest JSON that is read is refused, within the stack that the last test allows", async () => {
      const body = Buffer.from(`{"brightness":${"[".repeat(15)}${"]".repeat(15)}}`);
      const { status, json } = await chip.http("PATCH", "/api/state", { body });
      assert.equal(status, 400);
      assert.match(json.error, /^brightness must be/);
      await ok("GET", "/api/info");
    });

    test("a signed update rolls back unless it has answered, and stays once it has", async () => {
      const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
      await ok("PUT", "/api/firmware/key", { publicKey: publicKey.export({ type: "spki", format: "pem" }) });
      const update = makeImage({ chip: "esp32c3", segments: [20_000] });
      async function install() {
        const { boots } = Object.assign(chip, { image: [] });
        await ok("PUT", "/api/firmware", signImage(update, privateKey));
        assert.deepEqual(Buffer.concat(chip.image), update);
        await chip.until(() => chip.boots > boots && chip.network.groups.size);
      }
      const outcome = async () => (await ok("GET", "/api/firmware")).lastUpdate.outcome;
      await install();
      await cutPower();
      assert.deepEqual([await outcome(), chip.slot], ["rolledBack", 0]);
      await install();
      await ok("GET", "/api/info");
      await cutPower();
      assert.deepEqual([await outcome(), chip.slot], ["confirmed", 1]);
    });

    test("full flash refuses a pattern, and loses nothing", async () => {
      const noise = Array.from({ length: 250 }, (_, at) =>
        createHash("sha256").update(`${at}`).digest("hex"),
      );
      const body = Buffer.from(await packageOf(`// ${noise.join("")}\n${colorSource(1, 0, 0)}`));
      let count = 0;
      let reply;
      while (
        (reply = await chip.http("PUT", `/api/patterns/p${count}`, { body, headers: AS_OWNER })).status ===
        200
      )
        count++;
      assert.deepEqual([reply.status, count > 4], [413, true], String(reply.bytes));
      const last = await ok("GET", `/api/patterns/p${count - 1}`);
      await ok("PUT", "/api/backup", await ok("GET", "/api/backup"));
      await cutPower();
      assert.deepEqual(await ok("GET", `/api/patterns/p${count - 1}`), last);
    });

    // The SDK makes up every tick that a timer has missed, and stops it for 25 days once that debt overflows.
    test("timers do not run up a debt while the firmware is busy", async () => {
      chip.shortestSleep = 1000;
      await chip.wait(3000);
      chip.shortestSleep = 0;
      const { polls, now } = chip;
      await chip.wait(100);
      assert.ok(chip.polls - polls <= (chip.now - now) / 2 + 2, `${chip.polls - polls} polls`);
      chip.shortestSleep = 10;
    });

    test("holding the boot button clears the password and opens its own network", async () => {
      chip.pressed = true;
      await chip.wait(6000);
      chip.pressed = false;
      await chip.until(() => chip.ownNetwork);
      assert.equal((await ok("GET", "/api/info")).hasPassword, false);
    });

    test("the image has no engine for regular expressions", async () => {
      const { stdout } = await run("riscv64-unknown-elf-nm", [image.program], { maxBuffer: 1 << 24 });
      assert.deepEqual(stdout.match(/\b(fxRunID|fxCompileRegExp)\b/g), ["fxRunID"]);
    });

    test("all that left room on the stack, in the watchdog's time and in the slot", (context) => {
      const sizeOf = (files) => files.reduce((sum, file) => sum + statSync(inPackage(file)).size, 0);
      const assets = listFiles("dist/assets");
      const [patterns, editor] = ["/pattern", "/page-editor"].map((name) =>
        sizeOf(assets.filter((file) => file.includes(name))),
      );
      const { flashBytes, stackBytes } = image;
      const { xs, frames, mallocBytes } = chip.worst;
      context.diagnostic(
        `flash ${kilobytes(flashBytes)}, of which assets ${kilobytes(sizeOf(assets))} ` +
          `(the editor ${kilobytes(editor)}, patterns ${kilobytes(patterns)}); ` +
          `malloc ${kilobytes(mallocBytes)}; stack ${stackBytes - xs.spareStack} of ${stackBytes} bytes, ` +
          `and ${frames.spareStack} spare on the frame task; longest turn ${xs.unfedMillis} ms`,
      );
      // Xtensa's frames are larger, ESP-IDF's own calls come on top, and a real cache misses.
      assert.ok(xs.spareStack > stackBytes / 2 - 1024);
      assert.ok(frames.spareStack > 2048);
      for (const { unfedMillis } of [xs, frames])
        assert.ok(unfedMillis > 0 && unfedMillis < 30_000 / 4, "each task feeds the watchdog");
      assert.ok(flashBytes > sizeOf(assets), "the assets are linked");
      assert.ok(flashBytes <= OUR_MOST_BYTES, kilobytes(flashBytes));
      for (const board of BOARD_IDS)
        assert.ok(flashBytes <= roomOn(board), `${board}: ${kilobytes(roomOn(board))}`);
    });
  },
);
