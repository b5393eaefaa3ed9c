// The installer's page, with a serial port that leads to the firmware's own Improv. No chip's boot ROM is played.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { BARN, createRig, credentialsOf } from "../../network/rig.js";
import { installerOf } from "../../support/installer.js";
import { button, DESKTOP, seen, useBrowser, withoutBrowser } from "../browser.js";

const TYPES = { ".html": "text/html", ".js": "text/javascript" };

/** Below a path, as on a shared host. */
async function serve(context, folder) {
  const server = createServer(({ url }, response) => {
    const path = join(folder, url.replace("/lights/", "") || "index.html");
    readFile(path).then(
      (content) => response.setHeader("content-type", TYPES[extname(path)] ?? "text/plain").end(content),
      () => response.writeHead(404).end(),
    );
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  context.after(() => server.close().closeAllConnections());
  const { port } = server.address();
  return { port, url: `http://127.0.0.1:${port}` };
}

/** Runs in the page. */
function plugIn() {
  const port = Object.assign(new EventTarget(), {
    getInfo: () => ({}),
    async open() {
      port.readable = new ReadableStream({
        start: (stream) => void (window.fromBoard = (bytes) => stream.enqueue(Uint8Array.from(bytes))),
      });
      port.writable = new WritableStream({ write: (bytes) => void window.toBoard([...bytes]) });
    },
  });
  Object.defineProperty(navigator, "serial", { value: { requestPort: async () => port } });
}

describe("the installer's page", { skip: withoutBrowser }, () => {
  const { newPage } = useBrowser();
  const hardware = [{ board: "esp32c3" }, { board: "esp32" }, { board: "esp32s3", hasLargeFlash: true }];

  test("offers each board, finds every part, and sets up Wi-Fi", async (context) => {
    const site = await serve(context, installerOf(hardware));
    const page = await newPage(site, { viewport: DESKTOP });
    let toBoard;
    const write = (bytes) =>
      void page.evaluate((sent) => window.fromBoard(sent), [...bytes]).catch(() => undefined);
    const { clock, store } = await createRig({ serial: { listen: (onBytes) => (toBoard = onBytes), write } });
    const time = setInterval(() => clock.advance(400), 20);
    context.after(() => clearInterval(time));
    await page.exposeFunction("toBoard", (bytes) => toBoard(Uint8Array.from(bytes)));
    await page.addInitScript(plugIn);
    await page.goto(`${site.url}/lights/`);
    await seen(page, "ESP32, ESP32-C3");
    await button(page, "Install for 8 MB").waitFor();
    assert.equal(await page.getByText("has not loaded").isVisible(), false);

    const fetched = await page.evaluate(async () => {
      const { builds } = await (await fetch("manifest.json")).json();
      return Promise.all(
        builds.flatMap(({ parts }) => parts).map(async ({ path }) => (await fetch(path)).status),
      );
    });
    assert.deepEqual(fetched, Array(10).fill(200));

    await button(page, "Install for 4 MB").click();
    // The board has version 1.2.3, so the page knows it for Pixelwire and offers the other.
    await seen(page, "Update Pixelwire");
    await page.getByText("Connect to Wi-Fi").click();
    await page.locator("ew-filled-select").click();
    await page.getByRole("option", { name: BARN.ssid }).click();
    await page.locator("input[type=password]").fill(BARN.key);
    await button(page, "Connect").click();
    await seen(page, "Visit Device");
    assert.deepEqual(store.read("wifi"), credentialsOf(BARN));
  });

  test("says what to do in a browser with no serial port, and when it is opened as a file", async (context) => {
    const folder = installerOf(hardware.slice(0, 1));
    const site = await serve(context, folder);
    const page = await newPage(site);
    await page.addInitScript(() => delete Navigator.prototype.serial);
    await page.goto(`${site.url}/lights/`);
    await seen(page, "Open the page in Chrome or Edge");
    const unwatched = await page.context().newPage();
    await unwatched.goto(String(pathToFileURL(join(folder, "index.html"))));
    await seen(unwatched, "must come from a web server");
  });
});
