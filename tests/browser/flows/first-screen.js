import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { until } from "../../support/simulator.js";
import { button, chips, field, RAW, seen, strip, useBrowser, withoutBrowser } from "../browser.js";

const config = { ...RAW, outputs: [strip(10)] };

describe("the first screen", { skip: withoutBrowser }, () => {
  const { start, open } = useBrowser();

  test("has a colour wheel, white, favourites and a sleep timer, with no password", async () => {
    const simulator = await start({ config });
    await simulator.request("PATCH", "/api/state", { on: false, transitionMillis: 0 });
    const page = await open(simulator);
    const state = () => simulator.get("/api/state");
    const shows = (color) => until(async () => color.test((await chips(simulator))[0]));

    const wheel = page.getByRole("slider", { name: "Colour wheel" });
    const { y, width, height } = await wheel.boundingBox();
    assert.ok(y + height < page.viewportSize().height, "the wheel needs no scrolling");
    await wheel.click({ position: { x: width / 2, y: 4 } });
    await shows(/^ff0.0.$/);
    await wheel.click({ position: { x: width / 2, y: height - 4 } });
    await shows(/^00f.f.$/);
    await page.getByRole("heading", { name: "solid" }).waitFor();
    await button(page, "Favourite").click();

    await page.getByRole("slider", { name: "White" }).fill("6500");
    await until(async () => (await state()).controls.kelvin === 6500);
    await shows(/^f.f.f.$/);
    await page.reload();
    await button(page.getByRole("group", { name: "Favourites" }), "solid").click();
    await shows(/^00f.f.$/);

    await field(page, "Sleep timer").selectOption("30");
    await until(async () => (await state()).sleep.seconds > 1700);
    await until(async () => /Off at/.test(await field(page, "Sleep timer").textContent()));
    await field(page, "Sleep timer").selectOption("0");
    await until(async () => !(await state()).sleep);
  });

  test("shows where the current limit starts, and leads to the setting", async () => {
    const simulator = await start({ config: { outputs: [{ pin: 4, chip: "ws2812b", pixels: 300 }] } });
    await simulator.request("PATCH", "/api/state", { pattern: "white", transitionMillis: 0 });
    const page = await open(simulator);
    await seen(page, /No brighter past \d\s?%/);
    await page.getByRole("link", { name: "the current limit" }).click();
    assert.match(page.url(), /#setup\/outputs$/);
  });

  test("explains safe mode, with the crash's own words", async () => {
    const simulator = await start({ config });
    const page = await open(simulator);
    const lastReset = { reason: "crash", message: "<b>memory full</b>" };
    const info = { ...(await simulator.get("/api/info")), safeMode: true, retrySeconds: 300, lastReset };
    await page.route("**/api/info", (route) => route.fulfill({ json: info }));
    await page.reload();
    await seen(page, /safe mode.*all that you have stored is kept.*again in 5 min/);
    await seen(page, lastReset.message);
    await button(page, "Start with the default pattern").waitFor();
  });
});
