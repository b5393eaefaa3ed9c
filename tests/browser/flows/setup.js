import assert from "node:assert/strict";
import { createSocket } from "node:dgram";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { makeImage } from "../../support/firmware-image.js";
import { until } from "../../support/simulator.js";
import {
  button,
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

const agree = (page, verb) => button(page.getByRole("dialog"), verb).click();

/** What a person would call the colour of a GRB pixel. The virtual chips take the order that is set. */
function colorName(hex, setOrder) {
  const levels = hex.match(/../g);
  const [green, red, blue] = [...setOrder].map((letter) => levels["RGB".indexOf(letter)] !== "00");
  return red && green && blue ? "White" : red ? "Red" : green ? "Green" : blue && "Blue";
}

describe("the Set-up and Health views", { skip: withoutBrowser }, () => {
  const { start, open, openSignedIn } = useBrowser();

  test("the guides find the order and the count from what the chips show, and put the lights back", async () => {
    const outputs = [strip(5), strip(10, { pin: 13, order: "BGR", maxMilliamps: 850 })];
    const simulator = await start({ config: { ...RAW, outputs } });
    const { body: before } = await simulator.request("PATCH", "/api/state", {
      pattern: "fire",
      brightness: 200,
    });
    const page = await openSignedIn(simulator, "setup/outputs");
    const second = page.getByRole("group", { name: "Output 2" });

    async function follow(guide, questions, watchedPixel) {
      await button(second, guide).click();
      await button(page, "Start").click();
      for (let question = 1; question <= questions; question++) {
        await seen(page, `Question ${question} of ${questions}`);
        const { frames, outputs } = await simulator.get("/api/info");
        await until(async () => (await simulator.get("/api/info")).frames > frames + 2);
        await agree(page, colorName((await chips(simulator, 1))[watchedPixel], outputs[1].order));
      }
    }

    await follow("Find the colour order", 2, 0);
    await seen(page, "The colour order is GRB, and it is saved.");
    // The strip that we pretend to look at ends at its 742nd pixel.
    await follow("Count the pixels", 5, 741);
    await seen(page, "The count is 742 pixels, and it is saved.");
    const saved = (await simulator.get("/api/config")).outputs;
    assert.deepEqual(
      saved.map(({ order, pixels, maxMilliamps }) => [order, pixels, maxMilliamps]),
      [
        ["GRB", 5, 0],
        ["GRB", 742, 850],
      ],
    );
    assert.deepEqual(await simulator.get("/api/state"), before);

    async function leaveHalfWayAndPutBack(meanwhile) {
      await button(second, "Count the pixels").click();
      await button(page, "Start").click();
      await seen(page, "Question 1");
      await page.reload();
      await meanwhile?.();
      await button(page, "Put the settings back").click();
      await button(page, "Put the settings back").waitFor({ state: "hidden" });
      return [(await simulator.get("/api/config")).outputs, (await simulator.get("/api/state")).pattern];
    }

    assert.deepEqual(await leaveHalfWayAndPutBack(), [saved, "fire"]);
    const setElsewhere = [saved[0], { ...saved[1], pixels: 33 }];
    const after = await leaveHalfWayAndPutBack(async () => {
      await simulator.request("PUT", "/api/config", { ...RAW, outputs: setElsewhere });
      await simulator.request("PATCH", "/api/state", { segments: [{ pattern: "solid" }] });
    });
    assert.deepEqual(after, [setElsewhere, "solid"]);
  });

  test("offers only the board's pins, and saves a clone, a matrix, a map and live input", async () => {
    const simulator = await start({ config: { board: "esp32c3", outputs: [strip(6)] } });
    const page = await openSignedIn(simulator, "setup/outputs");
    const config = () => simulator.get("/api/config");
    await button(page, "Add an output").click();
    assert.ok(await button(page, "Add an output").isDisabled());
    const second = page.getByRole("group", { name: "Output 2" });
    // GPIO 12 to 17 are the flash's, and the first output has 4.
    assert.deepEqual(
      await field(second, "Data pin").evaluate(({ options }) =>
        [...options].map(({ value }) => Number(value)),
      ),
      [0, 1, 2, 3, 5, 6, 7, 8, 9, 10, 11, 18, 19, 20, 21],
    );
    await field(second, "Data pin").selectOption("8");
    await seen(second, "strapping pin");
    await field(second, "Chip").selectOption("clone");
    await field(second, "Channels").selectOption("4");
    await field(second, "Current limit (mA)").fill("1200");
    await button(page, "Save the LEDs").click();
    const { pin, order, maxMilliamps } = await until(async () => (await config()).outputs[1]);
    assert.deepEqual([pin, order, maxMilliamps], [8, "GRBW", 1200]);

    await goTo(page, "setup/layout");
    await field(page, "The LEDs form a matrix").check();
    await button(page, "Save the layout").click();
    await seen(page, "A grid of 4 by 3");
    assert.equal(await button(page, "Remove the map").count(), 0);
    await field(page, "Upload a map").setInputFiles(file("map.json", "[[0, 0], [1,"));
    await seen(page.getByRole("alert"), "The map");
    const asNotepadSaves = Buffer.from("\ufeff[[0, 0], [1, 2], [3, 1],] // a triangle\r\n", "utf16le");
    await field(page, "Upload a map").setInputFiles(file("map.json", asNotepadSaves));
    await seen(page, "A map of points");
    await button(page, "Remove the map").click();
    await agree(page, "Remove");
    await seen(page, "A grid of 4 by 3");

    await goTo(page, "setup/live");
    await field(page.getByRole("group", { name: "sACN" }), "First universe").fill("7");
    await field(page, "Art-Net").and(page.getByRole("switch")).uncheck();
    await button(page, "Save live input").click();
    await until(async () => (await config()).live.sacn.firstUniverse === 7);
    assert.equal((await config()).live.artnet.enabled, false);
  });

  test("backs up, restores, changes the password and updates the firmware", async () => {
    const simulator = await start({ config: { name: "Porch", outputs: [strip(6)] } });
    const page = await openSignedIn(simulator, "setup/backup");
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      button(page, "Download a backup").click(),
    ]);

    await goTo(page, "setup/access");
    await field(page, "Device name").fill("Shed");
    await button(page, "Save").click();
    await page.getByRole("heading", { name: "Shed", level: 1 }).waitFor();
    await field(page, "Restore a backup").setInputFiles(file("b.json", readFileSync(await download.path())));
    await agree(page, "Restore");
    await page.getByRole("heading", { name: "Porch", level: 1 }).waitFor();

    await goTo(page, "setup/firmware");
    async function install(image) {
      const bytes = makeImage({ segments: [400_000], ...image });
      await field(page, "Choose a firmware image").setInputFiles(file("new.bin", bytes));
      await agree(page, "Install");
    }
    await install({ chip: "esp32s3" });
    await seen(page.getByRole("alert"), "The image is for an ESP32-S3");
    const devTools = await page.context().newCDPSession(page);
    const limitUpload = (uploadThroughput) =>
      devTools.send("Network.emulateNetworkConditions", {
        offline: false,
        latency: 0,
        downloadThroughput: -1,
        uploadThroughput,
      });
    await devTools.send("Network.enable");
    await limitUpload(20_000);
    await install({ version: "9.9.9" });
    await seen(page, /^[1-9]\d?%$/);
    await limitUpload(1e9);
    await seen(page, "The update to version 9.9.9 succeeded.");

    for (const label of ["New password", "The same again"]) await field(page, label).fill("a new secret");
    await button(page, "Change the password").click();
    await seen(page, "The password is changed.");
    const { status } = await simulator.request("GET", "/api/config", undefined, {
      authorization: "Bearer a new secret",
    });
    assert.equal(status, 200);
  });

  test("Health has the datasheet's windows, the current, and why packets were dropped", async () => {
    const simulator = await start({ config: { ...RAW, outputs: [strip(100, { chip: "ws2815b" })] } });
    await simulator.request("PATCH", "/api/state", { pattern: "solid", controls: { color: "ffffff" } });
    const page = await open(simulator, "health");
    await seen(page.getByRole("row", { name: "0 high" }), "220–380 ns");
    await seen(page.getByRole("row", { name: "1 low" }), "600–5000 ns");
    // Each of the 100 pixels takes 10 mA lit and 2 mA idle.
    await seen(page, "1.2 A");

    const socket = createSocket("udp4");
    const farPastTheEnd = Buffer.from([0x41, 1, 0x0b, 1, 0, 0, 0x0b, 0xb8, 0, 3, 1, 2, 3]);
    socket.send(farPastTheEnd, simulator.udpPorts.ddp, "127.0.0.1", () => socket.close());
    await seen(page, "1 dropped");
    await seen(page, "last from 127.0.0.1");

    await seen(page, "since the power came on");
    const lastReset = { reason: "crash", message: "<b>memory full</b>" };
    await page.route("**/api/info", async (route) =>
      route.fulfill({ json: { ...(await simulator.get("/api/info")), lastReset } }),
    );
    await seen(page, "The device last started after a crash. <b>memory full</b>");
    await page.unrouteAll({ behavior: "ignoreErrors" });
  });
});
