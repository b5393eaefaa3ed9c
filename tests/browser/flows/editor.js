import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { until } from "../../support/simulator.js";
import {
  button,
  chips,
  DESKTOP,
  field,
  RAW,
  seen,
  strip,
  typeSource,
  useBrowser,
  withoutBrowser,
} from "../browser.js";

const pattern = (body) => `import { rgb } from "pixelwire/pattern";\nexport function pixel() {\n  ${body}\n}`;
const sourceOf = (page) => field(page, "The pattern's source").inputValue();

/** Marks and tokens lie under the text area, and are replaced whenever the editor redraws, so they are found by place. */
async function middleOf(locator) {
  const { x, y, width, height } = await until(() => locator.boundingBox());
  return [x + width / 2, y + height / 2];
}

describe("the editor", { skip: withoutBrowser }, () => {
  const { start, open, openSignedIn } = useBrowser();

  test("marks errors, completes the API, estimates the frame rate and keeps unsent work", async () => {
    const simulator = await start({ config: { outputs: [strip(1024)] } });
    const page = await open(simulator, "editor", { viewport: DESKTOP });
    // 1,024 pixels of 24 bits of 1.25 µs take 30.7 ms.
    await seen(page, /About 3[23] fps on this device, limited by the wire/);

    await typeSource(page, pattern("return rgb(0, nonsense, 0);"));
    await button(page, /^Line 3: .*nonsense/).waitFor();
    assert.equal(await page.locator(".marks .error").innerText(), "nonsense");
    await page.keyboard.press("ControlOrMeta+Enter");
    await seen(page.getByRole("alert"), "nonsense");
    assert.equal((await simulator.get("/api/state")).pattern, "rainbow");

    await page.mouse.dblclick(...(await middleOf(page.locator(".marks .error"))));
    await page.keyboard.type("triang");
    await page.getByRole("option", { name: /^triangle/, selected: true }).click();
    await page.keyboard.insertText("(0.5)");
    await seen(page, "No errors");
    assert.match(await sourceOf(page), /import \{ triangle, rgb \}[^]*rgb\(0, triangle\(0\.5\), 0\)/);

    const typed = await sourceOf(page);
    await page.reload();
    assert.equal(await sourceOf(page), typed);

    // Nobody has signed in.
    await field(page, "Open").selectOption("fire");
    await until(async () => (await field(page, "Send as").inputValue()) === "my-fire");
    assert.ok(
      (await sourceOf(page)).startsWith((await simulator.get("/api/patterns/fire")).source.split("\n")[0]),
    );
    await field(page, "Open").selectOption({ label: "New (edited)" });
    await until(async () => (await sourceOf(page)) === typed);
  });

  test("has help, indents, comments, undoes, and lets Tab out", async () => {
    const page = await open(await start(), "editor", { viewport: DESKTOP });
    await typeSource(page, pattern("return rgb(0, nonsense, 0);"));
    await button(page, /^Line 3: .*nonsense/).waitFor();
    await page.mouse.move(...(await middleOf(page.locator(".marks .error"))));
    await seen(page.locator(".pce-hover-tooltip"), "nonsense");
    await page.mouse.move(...(await middleOf(page.locator(".token", { hasText: /^rgb$/ }).last())));
    await seen(page.locator(".pce-hover-tooltip code"), /^rgb\(/);

    await typeSource(page, "");
    await page.keyboard.press("Backspace");
    await page.keyboard.type("const glow = 1; if (glow) {\nwav");
    await page.getByRole("option", { name: /^wave/ }).waitFor();
    await seen(page.locator(".pce-ac-docs"), /\w{4}/);
    await page.keyboard.press("Enter");
    await page.keyboard.type("(glo");
    await page.keyboard.press("Enter");
    const typed = 'import { wave } from "pixelwire/pattern";\nconst glow = 1; if (glow) {\n  wave(glow)\n}';
    assert.equal(await sourceOf(page), typed);
    await page.keyboard.press("ControlOrMeta+/");
    await page.keyboard.press("ControlOrMeta+]");
    assert.equal(await sourceOf(page), typed.replace("  wave", "    // wave"));
    await page.keyboard.press("ControlOrMeta+z");
    await page.keyboard.press("ControlOrMeta+z");
    assert.equal(await sourceOf(page), typed);
    await page.keyboard.press("Tab");
    assert.notEqual(await page.evaluate(() => document.activeElement.tagName), "TEXTAREA");
    assert.equal(await sourceOf(page), typed);
  });

  test("opens Pixelblaze's file, searches the reference, and sends a pattern with a text", async () => {
    const simulator = await start({ config: { ...RAW, outputs: [strip(2)] } });
    const page = await openSignedIn(simulator, "editor");
    const choose = (name, text) =>
      page.locator("input[type=file]").setInputFiles({ name, mimeType: "", buffer: Buffer.from(text) });
    await choose("Empty.epe", "{}");
    await seen(page.getByRole("alert"), "Export it again from Pixelblaze");
    const main = "export function render(index) { rgb(index, 0, 1) }";
    await choose("Two blues.epe", `\ufeff${JSON.stringify({ sources: { main } })}`);
    await until(async () => (await sourceOf(page)) === main);
    await button(page, "Send").click();
    await until(async () => (await chips(simulator)).join() === "0000ff,ff00ff");
    assert.equal((await simulator.get("/api/state")).pattern, "Two blues");

    await page.getByText("Reference", { exact: true }).click();
    await field(page, "Search the reference").fill("soft line");
    assert.deepEqual(await page.locator(".reference dt strong").allInnerTexts(), ["Canvas.line"]);

    await typeSource(
      page,
      `import { rgb, textInput } from "pixelwire/pattern"; export const words = textInput("a");
      export const pixel = ({ index }) => rgb(+(words.value[index] === "<"), 0, 0);`,
    );
    await button(page, "Send").click();
    await until(async () => (await chips(simulator)).join() === "000000,000000");
    await page.getByRole("link", { name: "Lights" }).click();
    await field(page, "Words").fill("<b>");
    await until(async () => (await chips(simulator)).join() === "ff0000,000000");
  });

  test("survives an endless loop, and edits, sends and deletes a pattern of two files", async () => {
    const simulator = await start({ config: { ...RAW, outputs: [strip(2)] } });
    await simulator.request("PUT", "/api/patterns/pair", {
      ...(await simulator.get("/api/patterns/solid")),
      entry: "pair.ts",
      source: `import { LEVEL } from "./lib/level";\n${pattern("return rgb(0, LEVEL, 1);")}`,
      files: { "lib/level.ts": "export const LEVEL = 0;" },
    });
    const page = await openSignedIn(simulator, "editor");
    await typeSource(page, pattern("let n = 0; while (n >= 0) n = (n + 1) % 9; return rgb(n, 0, 0);"));
    await seen(page, "took too long");
    await button(page, "Send").click();
    await seen(page.getByRole("dialog"), "On 2 pixels the device will stop this pattern");
    await button(page.getByRole("dialog"), "Cancel").click();

    await field(page, "Open").selectOption("pair");
    await field(page, "File").selectOption("lib/level.ts");
    await typeSource(page, "export const LEVEL = 1;");
    await button(page, "Send").click();
    await until(async () => (await chips(simulator)).join() === "00ffff,00ffff");
    assert.deepEqual((await simulator.get("/api/patterns/pair")).files, {
      "lib/level.ts": "export const LEVEL = 1;",
    });

    await button(page, "Delete").click();
    await button(page.getByRole("dialog"), "Delete").click();
    await until(async () => (await simulator.request("GET", "/api/patterns/pair")).status === 404);
  });
});
