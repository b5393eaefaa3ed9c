import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { bus, cfg, preset, RED, seg } from "../../convert/wled-files.js";
import { until } from "../../support/simulator.js";
import {
  button,
  checkAccessibility,
  chips,
  field,
  file,
  goTo,
  RAW,
  seen,
  strip,
  useBrowser,
  withoutBrowser,
} from "../browser.js";

const shows = (simulator, wanted) => until(async () => (await chips(simulator)).join() === wanted);

describe("layouts, white, palettes and WLED's files on the page", { skip: withoutBrowser }, () => {
  const { start, openSignedIn } = useBrowser();

  test("the first set-up takes WLED's files, after it has shown the report", async () => {
    const simulator = await start();
    const page = await openSignedIn(simulator, "welcome");
    const presets = {
      4: preset("<b>Red</b>", seg(0, 0, 2, RED)),
      5: preset("Fire", seg(0, 0, 3, RED, { fx: 66 })),
      6: { n: "<i>Next</i>", win: "FX=~" },
    };
    await field(page, "Choose WLED's files").setInputFiles([
      file("wled_cfg.json", JSON.stringify(cfg([bus(0, 3, 13)], {}, { def: { ps: 4 } }))),
      file("wled_presets.json", JSON.stringify(presets)),
    ]);
    await seen(page, 'Preset 6: "<i>Next</i>"');
    await checkAccessibility(page);
    assert.equal((await simulator.get("/api/info")).name, "Pixelwire");
    await button(page, "Move in").click();
    await seen(page, "Join your Wi-Fi");
    await shows(simulator, "ff0000,ff0000,000000");
  });

  test("panels are set up, and a segment becomes a rectangle on them", async () => {
    const simulator = await start({
      config: { ...RAW, outputs: [strip(9)], matrix: { width: 2, height: 2 } },
    });
    await simulator.request("PATCH", "/api/state", { pattern: "solid", controls: { color: "ff0000" } });
    const page = await openSignedIn(simulator, "setup/layout");
    await page.getByLabel("It is made of several panels").click();
    await button(page, "Save the layout").click();
    await seen(page, "A grid of 4 by 2, and a strip of 1");
    await goTo(page, "lights");
    await button(page, "Segments").click();
    await page.getByText("Name, range and direction").click();
    await page.getByLabel("A rectangle of the matrix").click();
    await field(page, "First column").fill("2");
    await field(page, "Last row").fill("1");
    await checkAccessibility(page);
    await button(page, "Save segment").click();
    await seen(page, "Columns 2 to 4, rows 1 to 1");
    await button(page, "Add a segment").click();
    await shows(simulator, [0, 1, 0, 0, 1, 1, 0, 0, 1].map((lit) => (lit ? "ff0000" : "000000")).join());
  });

  test("CSV in 3D is taken, and its picture can be turned", async () => {
    const simulator = await start({ config: { ...RAW, outputs: [strip(4)] } });
    await simulator.request("PATCH", "/api/state", { pattern: "solid", transitionMillis: 0 });
    const page = await openSignedIn(simulator, "setup/layout");
    await field(page, "Upload a map").setInputFiles(file("tree.csv", "x;y;z\n0;0;0\n1;0;0\n0;1;0\n0;0;1,5"));
    await seen(page, "A map in 3D");
    const picture = page.getByRole("img", { name: /to turn them/ });
    const look = () =>
      picture
        .locator("canvas")
        .last()
        .evaluate((canvas) => canvas.toDataURL());
    await page.waitForTimeout(1000);
    const before = await look();
    await picture.press("ArrowRight");
    await until(async () => (await look()) !== before);
    await picture.press("ArrowLeft");
    await until(async () => (await look()) === before);
  });

  test("a palette is made and played, and a colour is given white", async () => {
    const simulator = await start({ config: { ...RAW, outputs: [strip(1, { chip: "sk6812-rgbw" })] } });
    await simulator.request("PATCH", "/api/state", { pattern: "gradient" });
    const page = await openSignedIn(simulator, "setup/palettes");
    await button(page, "New palette").click();
    await field(page, "Palette name").fill("Team");
    await field(page, "Colour 1").fill("#00ff00");
    await checkAccessibility(page);
    await button(page, "Save palette").click();
    await button(page, "Delete Team").waitFor();
    await goTo(page, "lights");
    await field(page, "Colors").selectOption("Team");
    await shows(simulator, "00ff00");
    await simulator.request("PATCH", "/api/state", { pattern: "solid", controls: { color: "100000" } });
    await field(page, "White LEDs").fill("32");
    await until(async () => (await simulator.get("/api/state")).controls.color === "10000020");
  });

  test("outputs are put on one supply, with as much current as they had", async () => {
    const outputs = [strip(5, { maxMilliamps: 850 }), strip(5, { pin: 13, maxMilliamps: 1000 })];
    const simulator = await start({ config: { ...RAW, outputs } });
    const page = await openSignedIn(simulator, "setup/outputs");
    await page.getByLabel("One supply feeds all outputs").click();
    await button(page, "Save the LEDs").click();
    await seen(page, "Saved.");
    const config = await simulator.get("/api/config");
    assert.deepEqual(
      [config.maxMilliamps, ...config.outputs.map(({ maxMilliamps }) => maxMilliamps)],
      [1850, 0, 0],
    );
  });
});
