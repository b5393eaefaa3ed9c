// Drives the page in Chromium, as its user would.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { after, afterEach, before } from "node:test";
import { chromium } from "playwright-core";
import { findProgram } from "../support/programs.js";
import { startSimulator } from "../support/simulator.js";

const executablePath = ["chromium", "chromium-browser", "google-chrome"].map(findProgram).find(Boolean);
export const withoutBrowser = !executablePath && "chromium is not installed";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

export const PHONE = { width: 390, height: 844 };
export const DESKTOP = { width: 1280, height: 800 };

/** With these the virtual chips show a pattern's own bytes. */
export const RAW = { gamma: 1, dither: false, maxFps: 15 };
export const strip = (pixels, more = {}) => ({ pin: 4, chip: "ws2812b", pixels, maxMilliamps: 0, ...more });

/** A .local name leads to the simulator, and no other name leads anywhere. */
const LOOPBACK_ONLY = [
  "--no-proxy-server",
  "--host-resolver-rules=MAP *.local 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export function launchBrowser() {
  const quiet = ["background-networking", "component-update", "sync", "quic", "gpu"];
  return chromium.launch({
    executablePath,
    args: ["--no-first-run", ...LOOPBACK_ONLY, ...quiet.map((name) => `--disable-${name}`)],
  });
}

/** Runs in the page. With no GPU the glow takes half a core at full speed, and a test needs few frames. */
function slowAnimations() {
  window.requestAnimationFrame = (draw) =>
    setTimeout(() => draw(performance.now()), 400 - (Date.now() % 400));
  window.cancelAnimationFrame = (timer) => clearTimeout(timer);
}

let shared;

async function openWindow() {
  const context = await (await launchBrowser()).newContext();
  context.setDefaultTimeout(60_000);
  // While a tab stays open, Chromium keeps its window, which is dear to make.
  await context.newPage();
  return context;
}

after(() => shared?.browser().close());

/**
 * Call it in a `describe`. Each test's simulators and pages go when it ends, and it fails if a page threw,
 * broke its security policy or asked anything of another host.
 */
export function useBrowser() {
  const simulators = [];
  const faults = [];
  before(async () => (shared ??= await openWindow()));
  afterEach(async () => {
    for (const page of shared.pages().slice(1)) await page.close();
    for (const simulator of simulators.splice(0)) await simulator.stop();
    assert.deepEqual(faults.splice(0), []);
  });

  async function start(options) {
    simulators.push(await startSimulator(options));
    return simulators.at(-1);
  }

  /** Thumbnails stand still unless `moving`, which spares the machine. */
  async function newPage(simulator, { viewport = PHONE, moving = false } = {}) {
    const page = await shared.newPage();
    await page.setViewportSize(viewport);
    if (!moving) {
      await page.emulateMedia({ reducedMotion: "reduce" });
      await page.addInitScript(slowAnimations);
    }
    // A simulator may be given the port of an earlier one.
    const devTools = await shared.newCDPSession(page);
    await devTools.send("Storage.clearDataForOrigin", {
      origin: simulator.url,
      storageTypes: "local_storage",
    });
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on(
      "console",
      (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()),
    );
    const own = new RegExp(`^(blob:)?http://(127\\.0\\.0\\.1|\\w+\\.local):${simulator.port}/`);
    page.on("request", (request) => own.test(request.url()) || faults.push(request.url()));
    return page;
  }

  /** Opens `view`, such as "setup/outputs". */
  async function open(simulator, view = "", options = {}) {
    const page = await newPage(simulator, options);
    await page.goto(`${simulator.url}/#${view}`);
    return page;
  }

  async function openSignedIn(simulator, view, options) {
    const page = await open(simulator, "setup", options);
    await signIn(page, simulator.password);
    await page.getByRole("heading", { name: "Firmware" }).waitFor();
    await goTo(page, view);
    return page;
  }

  return { start, newPage, open, openSignedIn };
}

export const goTo = (page, view) => page.goto(new URL(`#${view}`, page.url()).href);
export const button = (scope, name) => scope.getByRole("button", { name, exact: typeof name === "string" });
export const field = (scope, label) => scope.getByLabel(label, { exact: true });

/** Waits for text. If it never comes, the failure has what the page said instead. */
export async function seen(scope, text) {
  const found = scope.getByText(text).filter({ visible: true }).first();
  try {
    await found.waitFor();
  } catch (cause) {
    const said = await found.page().locator("[role=alert], [role=status], dialog").allInnerTexts();
    throw new Error(`"${text}" is not on the page, which says: ${said.filter(Boolean).join(" | ")}`, {
      cause,
    });
  }
}

export async function signIn(page, password) {
  await field(page, "Password").fill(password);
  await button(page, "Sign in").click();
}

/** Replaces the editor's text at once, as a paste does. */
export async function typeSource(page, source) {
  await field(page, "The pattern's source").click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(source);
}

/** What the first output's virtual chips show, an "rrggbb" for each. */
export async function chips(simulator, output = 0) {
  return (await simulator.get("/api/frame")).outputs[output].pixels.match(/.{6}/g);
}

/** The colours in a picture's last canvas that are bright and pure: some of "red", "green" and "blue". */
export function pureColors(picture) {
  return picture
    .locator("canvas")
    .last()
    .evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const found = new Set();
      for (let at = 0; at < data.length; at += 4) {
        const [red, green, blue, alpha] = data.subarray(at, at + 4);
        if (alpha < 255 || red + green + blue > 270) continue;
        for (const [name, level] of Object.entries({ red, green, blue })) if (level > 240) found.add(name);
      }
      return [...found].sort().join();
    });
}

/** For `setInputFiles`. */
export const file = (name, content) => ({
  name,
  mimeType: "application/octet-stream",
  buffer: Buffer.from(content),
});

export async function checkAccessibility(page, view) {
  if (!(await page.evaluate("'axe' in window"))) await page.evaluate(AXE);
  const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
  const found = violations.map(({ id, impact, nodes }) => `${impact} ${id}: ${nodes[0].html}`);
  assert.deepEqual(found, [], view);
}
