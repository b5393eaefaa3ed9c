// What once restarted the XS build or held up its lights, and must not.
import assert from "node:assert/strict";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { after, afterEach, before, describe, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { ROUTES } from "../../main";
import { HTTP_LIMITS } from "../../modules/board/http";
import { ddp } from "../../tools/bench/stream-packets";
import { xsEngineLack } from "../../tools/sdk/sdk";
import { many, openPage, startOnXs } from "../support/full-house.js";
import { heavySource, packageOf } from "../support/packages.js";
import { descendantsOf } from "../support/processes.js";
import { head, openRaw, statusOf } from "../support/raw-client.js";

const TAKE_NO_BODY = ["/api/restart", "/api/favorites/*", "/win", "/reset"];
const FRAME_MILLIS = 50;
const config = {
  maxFps: 1000 / FRAME_MILLIS,
  outputs: [4, 13, 14, 18, 19, 21, 22, 23].map((pin) => ({ pin, chip: "ws2812b", pixels: 16 })),
};
const sixteenOf = (pattern) => many(16, (at) => ({ name: `Part ${at}`, start: at * 8, length: 8, pattern }));
const shortKeys = (count) => Object.fromEntries(many(count, (at) => [at.toString(36).padStart(3, "k"), 1]));

describe(
  "with 16 segments on 8 outputs and four pages open, on xs",
  { skip: xsEngineLack() ?? false },
  () => {
    let device, pages;
    const patterns = async () => (await device.get("/api/state")).segments.map(({ pattern }) => pattern);
    before(async () => {
      device = await startOnXs({ config });
      await device.ok("PATCH", "/api/state", { segments: sixteenOf("fire"), transitionMillis: 0 });
      pages = await Promise.all(many(4, () => openPage(device)));
    });
    after(() => device.stop());
    afterEach(() => assert.doesNotMatch(device.output(), /crash|fail|cut short/));

    test("790 short keys get a 400 from every route that parses a body, and an error from the socket", async () => {
      const parsing = ROUTES.flat().filter(
        ({ method, path }) =>
          (method !== "GET" && method !== "DELETE" && !TAKE_NO_BODY.includes(path)) || path.endsWith("/key"),
      );
      assert.ok(parsing.length > 15);
      for (const { method, path } of parsing) {
        const { status, text } = await device.ask(method, path.replace("*", "name"), shortKeys(790));
        assert.equal(status, 400, `${method} ${path}: ${text}`);
      }
      const anonymous = await device.ask("PATCH", "/api/state", shortKeys(790), { authorization: undefined });
      assert.match(anonymous.body.error, /unknown key "kk0"/);

      const [page] = pages;
      page.send('{"preview":false}');
      await sleep(200);
      page.send(JSON.stringify(shortKeys(250)));
      assert.match(String((await once(page, "message"))[0]), /"error":"Send/);
      page.send(JSON.stringify(shortKeys(790)));
      assert.equal((await once(page, "close"))[0], 1009);
      pages[0] = await device.until(() => openPage(device));
    });

    test("a scene with a pattern of 15.7 KB plays", async () => {
      const table = many(3900, (at) => ((at * 7919) % 1000) / 1024);
      const pattern = await packageOf(`import { rgb } from "pixelwire/pattern";
      const table = [${table}];
      export function pixel({ index }) { return rgb(1, 0, table[index] / 1000); }`);
      assert.ok(Buffer.from(JSON.parse(pattern).program, "base64").length >= 15_700);
      await device.ok("PUT", "/api/patterns/large", pattern);
      const segments = sixteenOf("twinkle").with(0, { name: "Large", start: 0, length: 8, pattern: "large" });
      await device.ok("PUT", "/api/scenes/large", { segments });
      await device.ok("PATCH", "/api/state", { scene: "large" });
      await device.until(async () =>
        /^((?!00)..0000){8}/.test((await device.get("/api/frame")).outputs[0].pixels),
      );
      assert.deepEqual(
        [await patterns(), (await device.get("/api/info")).fault],
        [segments.map(({ pattern }) => pattern), null],
      );
    });

    test("every documented connection is served, though a restore and the rest stall for 1.6 s", async () => {
      const backup = (await device.ok("GET", "/api/backup")).text;
      const change = JSON.stringify({ segments: sixteenOf("fire") });
      const owner = `Authorization: Bearer ${device.password}`;
      const stall = async (line, body) => {
        const half = body.length >> 1;
        const client = await openRaw(
          device.port,
          head(line, owner, `Content-Length: ${body.length}`) + body.slice(0, half),
        );
        return () => (client.socket.write(body.slice(half)), client.closed);
      };
      const stalled = [await stall("PUT /api/backup", backup)];
      while (stalled.length < HTTP_LIMITS.connections - 1)
        stalled.push(await stall("PATCH /api/state", change));
      for (let left = 4; left; left--) await Promise.all([device.ok("GET", "/json"), sleep(400)]);
      for (const finish of stalled) assert.equal(statusOf(await finish()), 200);
    });

    test("a frame has one work limit: 26 million instructions play on one segment, and not on sixteen", async () => {
      await device.ok("PUT", "/api/patterns/heavy", await packageOf(heavySource(26e6)));
      const one = sixteenOf("fire").with(0, { name: "Heavy", start: 0, length: 8, pattern: "heavy" });
      await device.ok("PATCH", "/api/state", { segments: one });
      const { frames } = await device.get("/api/info");
      await device.until(async () => (await device.get("/api/info")).frames > frames + 2);
      assert.deepEqual([(await patterns())[0], (await device.get("/api/info")).fault], ["heavy", null]);

      await device.ok("PATCH", "/api/state", { segments: sixteenOf("heavy") });
      const fault = await device.until(async () => (await device.get("/api/info")).fault);
      assert.match(`${fault.pattern}: ${fault.message}`, /^heavy: .* too long over one frame together/);
      assert.ok((await patterns()).filter((pattern) => pattern === "heavy").length <= 1);
      await device.ok("PATCH", "/api/state", { segments: sixteenOf("fire") });
    });

    /** The frames and the time from just before XS is blocked for a second to just after. */
    async function acrossBlock(meanwhile) {
      const before = await device.get("/api/info");
      process.kill(descendantsOf(device.pid).find(({ name }) => name === "mcsim").pid, "SIGUSR2");
      await sleep(50);
      const asked = performance.now();
      const [after] = await Promise.all([
        device.get("/api/info").then((info) => ({ ...info, at: performance.now() })),
        meanwhile?.(),
      ]);
      assert.ok(after.at - asked > 500, "XS was blocked");
      return { frames: after.frames - before.frames, millis: after.uptimeMillis - before.uptimeMillis };
    }

    // A busy computer can hold up any thread, so one clean second in three is asked for. One thread would have none.
    async function assertOneOfThree(attempt) {
      const results = [];
      while (results.length < 3) if (results[results.push(await attempt()) - 1].missed <= 0) return;
      assert.fail(JSON.stringify(results));
    }

    test("with XS blocked for a second, no frame of a pattern is missed", () =>
      assertOneOfThree(async () => {
        const { frames, millis } = await acrossBlock();
        return { frames, millis, missed: Math.floor(millis / FRAME_MILLIS) - frames };
      }));

    test("with XS blocked for a second, no frame of a stream is missed", async (context) => {
      const socket = createSocket("udp4");
      context.after(() => socket.close());
      const send = async (count) => {
        for (; count; count--, await sleep(FRAME_MILLIS))
          socket.send(ddp(Buffer.alloc(384, count)), device.udpPorts.ddp, "127.0.0.1");
      };
      await assertOneOfThree(async () => {
        await send(2);
        const { frames } = await acrossBlock(() => send(12));
        return { frames, missed: 12 - frames };
      });
    });
  },
);
