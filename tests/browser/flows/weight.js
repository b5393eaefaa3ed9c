import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { listFiles } from "../../../tools/build/files";
import { inPackage } from "../../../targets/node/package-paths";
import { until } from "../../support/simulator.js";
import { button, DESKTOP, seen, useBrowser, withoutBrowser } from "../browser.js";

const FIRST_LOAD_BYTES = 60_000;
const SETUP_BYTES = 48_000;
const EDITOR_BYTES = 160_000;

function storedBytes(name) {
  const files = listFiles("dist/assets", new RegExp(`/page-${name}`));
  assert.ok(files.length, `no file is named ${name}`);
  return files.reduce((sum, file) => sum + readFileSync(inPackage(file)).length, 0);
}

test("the stored page is within its budgets", () => {
  const first = storedBytes("(index|main)");
  assert.ok(first <= FIRST_LOAD_BYTES, `the first load is ${first} bytes`);
  const setup = storedBytes("views");
  assert.ok(setup <= SETUP_BYTES, `the set-up is ${setup} bytes`);
  // Everything else counts against the editor, the engine included.
  const rest = storedBytes("") - first - setup;
  assert.ok(rest <= EDITOR_BYTES, `the editor is ${rest} bytes`);
});

describe("what the browser fetches", { skip: withoutBrowser }, () => {
  const { start, newPage } = useBrowser();

  test("is within the budgets, two requests at a time, and moves the thumbnails", async (context) => {
    const simulator = await start();
    const page = await newPage(simulator, { viewport: DESKTOP, moving: true });
    await page.addInitScript(() => {
      const { send } = XMLHttpRequest.prototype;
      const open = new Set();
      XMLHttpRequest.prototype.send = function (body) {
        for (const request of open) if (request.readyState === XMLHttpRequest.DONE) open.delete(request);
        window.mostAtOnce = Math.max(window.mostAtOnce ?? 0, open.add(this).size);
        send.call(this, body);
      };
    });
    const fetched = () =>
      page.evaluate(() =>
        ["navigation", "resource"]
          .flatMap((type) => performance.getEntriesByType(type))
          .map(({ name, transferSize }) => ({ name, transferSize })),
      );
    const total = (entries) => entries.reduce((sum, { transferSize }) => sum + transferSize, 0);

    await page.goto(simulator.url);
    await page.getByLabel("Speed").waitFor();
    const thumbnail = button(page, "aurora").locator("canvas");
    const pictures = new Set();
    await until(async () => pictures.add(await thumbnail.evaluate((canvas) => canvas.toDataURL())).size > 3);
    const atFirst = await fetched();
    // The page is usable before the thumbnails come. Of the heartbeats, only the first is part of loading.
    const needed = atFirst.filter(
      ({ name }, at) =>
        !/\.wasm$|\/api\/programs\//.test(name) && atFirst.findIndex((each) => each.name === name) === at,
    );
    assert.ok(
      total(needed) > storedBytes("main") && total(needed) <= FIRST_LOAD_BYTES,
      JSON.stringify(needed),
    );

    await page.getByRole("link", { name: "Editor" }).click();
    await seen(page, "No errors");
    const later = (await fetched()).filter(
      ({ name }) => name.includes("/page/") && !needed.some((each) => each.name === name),
    );
    assert.ok(total(later) > storedBytes("editor") && total(later) <= EDITOR_BYTES, JSON.stringify(later));
    assert.equal(await page.evaluate(() => window.mostAtOnce), 2);
    context.diagnostic(`first load ${total(needed)} bytes, editor and engine ${total(later)} bytes`);
  });
});
