// No input can fill the heap. The XS build runs with the share of all the other connections taken away.
import assert from "node:assert/strict";
import { createSocket } from "node:dgram";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { ROUTES } from "../../main";
import { artDmx, artPoll, ddp, sacn } from "../../tools/bench/stream-packets";
import { xsEngineLack } from "../../tools/sdk/sdk";
import { fill, LARGEST_CONFIG, many, openPage, startOnXs } from "../support/full-house.js";
import { WITH_ONE_TURN } from "../support/heap-budget.js";
import { descendantsOf } from "../support/processes.js";
import { seeded } from "../support/random.js";
import { awkwardBody, soundBodies } from "./any-body.js";

const SEEDS = (process.env.PIXELWIRE_SEEDS ?? "1").split(",").map(Number);
const BODIES_A_ROUTE = 30;

function awkwardRequest({ integer, pick }, { path }) {
  const long = (most) =>
    encodeURIComponent(pick(["x", "€", "🎄"]).repeat(most)).slice(0, 12 * integer(1, most / 12));
  const name = pick(["full", "long", "sliders", "other", "other", long(190), long(1200)]);
  const header = pick(["cookie", "if-none-match", "origin", "host", "authorization", "sec-fetch-site"]);
  const filler = pick(["\xe9", ":", "://", ".", ",", "%"]);
  const parameters = ["&A=~9", "&FX=r", "&SS=3&S=1", "&CL=h102030", "&NL=9", "&PL=1", "&X=", `&${long(600)}`];
  return {
    path:
      path.replace("*", name) +
      (path === "/win" ? pick(parameters) + pick(parameters).repeat(pick([1, 150])) : "") +
      pick(["", "", "", "?play", `?${pick(["&", "?", "="]).repeat(integer(1, 1200))}`]),
    headers: integer(0, 9)
      ? {}
      : {
          [header]: `Bearer ${filler.repeat(integer(1, header === "cookie" ? 7000 : 1300) / filler.length)}`,
        },
  };
}

for (const seed of SEEDS)
  test(
    `no request, message or packet restarts a full device (seed ${seed})`,
    { skip: xsEngineLack() },
    async (t) => {
      const random = seeded(seed);
      const device = await startOnXs({ config: LARGEST_CONFIG, env: WITH_ONE_TURN });
      t.after(device.stop);
      await fill(device);
      const pages = await Promise.all(many(4, (at) => openPage(device, at % 2 ? "/ws" : "/api/socket")));
      const backup = (await device.ok("GET", "/api/backup")).body;
      const bodies = await soundBodies(backup, device.password);
      const bodyFor = (path) => awkwardBody(random, bodies.find(([start]) => path.startsWith(start))[1]);
      const firmware = descendantsOf(device.pid).find(({ name }) => name === "mcsim");
      const filesAtRest = firmware.openFiles();
      const statuses = new Map();

      for (const route of ROUTES.flat()) {
        const takesBody = route.method !== "GET" && route.method !== "DELETE";
        for (let left = takesBody ? BODIES_A_ROUTE : 6; left; left--) {
          const { path, headers } = awkwardRequest(random, route);
          const body = takesBody || left === 1 ? bodyFor(route.path) : undefined;
          // The owner may restart it.
          if (["/api/restart", "/reset"].includes(route.path)) headers.authorization = undefined;
          // Many wrong passwords would make the right one wait.
          else if (route.path !== "/api/wifi/networks") delete headers.authorization;
          const { status, text } = await device.ask(route.method, path, body, headers);
          // A refused body is still being drained, and that connection is not this turn's.
          for (let left = 1000; firmware.openFiles() > filesAtRest && left; left--) await sleep(1);
          statuses.set(status, (statuses.get(status) ?? 0) + 1);
          assert.ok(
            status < 500 && !text.includes("not enough memory"),
            `${route.method} ${route.path}: ${text}`,
          );
          if (status !== 200 || (route.method === "GET" && route.path !== "/win")) continue;
          if (route.path === "/api/password") {
            const authorization = `Bearer ${encodeURIComponent(passwordIn(body))}`;
            await device.ok("PUT", "/api/password", { password: device.password }, { authorization });
          }
          if (/config|cfg|backup/.test(path)) await device.ok("PUT", "/api/config", LARGEST_CONFIG);
          if (/map|backup/.test(path)) await device.ok("DELETE", "/api/map");
          if (route.method === "PUT" && route.path.endsWith("*")) await device.ask("DELETE", path);
          if (route.path.startsWith("/json")) await removePresets(device);
          await fill(device);
        }
      }

      for (let left = 160; left; left--) {
        const page = pages.shift();
        const { pathname } = new URL(page.url);
        page.send(bodyFor(pathname), { binary: !random.integer(0, 9) });
        page.ping();
        await new Promise((resolve) =>
          page.removeAllListeners("close").once("pong", resolve).once("close", resolve),
        );
        pages.push(
          page.readyState === page.OPEN ? page : await device.until(() => openPage(device, pathname)),
        );
      }

      const socket = createSocket("udp4");
      t.after(() => socket.close());
      const packets = [
        ddp(random.bytes(1440)),
        ddp(Buffer.alloc(0), { flags: 0x42, id: 251 }),
        sacn(1, random.bytes(510)),
        artDmx(0, random.bytes(510)),
        artPoll(),
        ...many(4, (kind) => Buffer.concat([Buffer.from([1 + kind, 2]), random.bytes(1400)])),
      ];
      for (let left = 3000; left; left--) {
        const packet = Buffer.concat([random.pick(packets), random.bytes(random.pick([0, 0, 1400]))]);
        packet[random.integer(0, 130)] = random.integer(0, 255);
        const port = random.pick(Object.values(device.udpPorts));
        await new Promise((resolve) => socket.send(packet, port, "127.0.0.1", resolve));
        if (left % 100 === 0) await device.ok("GET", "/api/info");
      }

      assert.ok(pages.every((page) => page.readyState === page.OPEN));
      assert.doesNotMatch(device.output(), /crash|fail|cut short/);
      t.diagnostic([...statuses].map(([status, count]) => `${count} answers of ${status}`).join(", "));
      assert.ok(
        statuses.get(200) > 150 && statuses.get(400) > 150,
        "both sound and unsound bodies were sent",
      );
    },
  );

/** Those that a request to WLED's API has saved. */
async function removePresets(device) {
  for (const pdel of [201, 200]) await device.ask("POST", "/json/state", { pdel });
}

function passwordIn(body) {
  const text = body.toString(body[0] === 0xff ? "utf16le" : "utf8");
  return JSON.parse(text.slice(text.indexOf("{"))).password;
}
