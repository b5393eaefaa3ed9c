import assert from "node:assert/strict";
import { describe, test } from "node:test";
import {
  button,
  checkAccessibility,
  field,
  goTo,
  seen,
  signIn,
  strip,
  useBrowser,
  withoutBrowser,
} from "../browser.js";

/** The narrowest screen that WCAG asks a page to fit. */
const SMALL_PHONE = { width: 320, height: 640 };

async function audit(page, view) {
  await checkAccessibility(page, view);
  assert.equal(
    await page.evaluate("document.documentElement.scrollWidth"),
    SMALL_PHONE.width,
    `${view} is too wide`,
  );
}

describe("every view", { skip: withoutBrowser }, () => {
  const { start, open } = useBrowser();

  test("passes axe and fits a small phone", async () => {
    const config = { outputs: [strip(32), strip(32, { pin: 12 })], matrix: { width: 8, height: 8 } };
    const simulator = await start({ config, password: false });
    const page = await open(simulator, "", { viewport: SMALL_PHONE });
    await field(page, "New password").waitFor();
    await audit(page, "the welcome");

    const password = "a good password";
    await simulator.request("PUT", "/api/password", { password });
    await simulator.request("PATCH", "/api/state", {
      pattern: "fire",
      segments: [{ length: 9 }, { start: 9 }],
    });
    await page.reload();
    await button(page, "aurora").waitFor();
    await audit(page, "the gallery");
    await button(page, "Segments").click();
    await page.getByText("Name, range and direction").first().click();
    await audit(page, "the segments");
    await button(page, "Scenes").click();
    await field(page, "Scene name").fill("Dusk");
    await button(page, "Save as a scene").click();
    await page.getByRole("dialog").waitFor();
    await audit(page, "signing in");
    await signIn(page, password);
    await button(page, "Dusk").waitFor();
    await audit(page, "the scenes");
    await button(page, "Playlists").click();
    await button(page, "New playlist").click();
    await audit(page, "a playlist");

    await goTo(page, "editor");
    await seen(page, "No errors");
    await audit(page, "the editor");
    await goTo(page, "health");
    await seen(page, "Late refills");
    await audit(page, "the health");

    await goTo(page, "setup");
    await page.getByRole("heading", { name: "Firmware" }).waitFor();
    for (const summary of await page.locator("summary").all()) await summary.click();
    await field(page, "Network name").waitFor();
    await audit(page, "the set-up");
    await button(page, "Count the pixels").first().click();
    await button(page, "Start").click();
    await seen(page, "Question 1");
    await audit(page, "a guide");
  });
});
