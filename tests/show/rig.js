import assert from "node:assert/strict";
import main from "../../main";
import { packPattern } from "../../modules/library/package";
import { compilePattern } from "../../language/compiler/compile";
import { createTestBoard } from "../support/test-board.js";

const IMPORTS = 'import { rgb, slider, time, type Color, type Pixel } from "pixelwire/pattern";\n';

/** Colours come out as they went in, a frame every 10 ms. */
export function plainConfig(lengths = [10], more = {}) {
  const outputs = lengths.map((pixels, at) => ({
    pin: [4, 13, 14][at],
    chip: "ws2812b",
    pixels,
    maxMilliamps: 0,
  }));
  return { gamma: 1, dither: false, maxFps: 100, outputs, ...more };
}

/** Each pixel's four bytes on the wire of the first output, for RGBW in that order. */
export function rgbwOf({ board, device }, output = 0) {
  const { wire } = device.frames.setup.group;
  const { pixels } = device.frames.setup.settings.outputs.at(output);
  // A steady picture is the same in both buffers.
  const bytes = board.core.read(board.core.pw_virtual_wire_back(wire, output), 4 * pixels);
  return Buffer.from(bytes).toString("hex").match(/.{8}/g);
}

export const rgbw = (pixels, more = {}) => ({
  pin: 4,
  chip: "sk6812-rgbw",
  order: "RGBW",
  pixels,
  maxMilliamps: 0,
  ...more,
});

export function solid(name, color, more = {}) {
  return { name, pattern: "solid", controls: { color }, ...more };
}

export function repeat(color, count) {
  return Array(count).fill(color);
}

/** The whole firmware on a virtual clock. With no `config`, it boots from what `storage` holds. */
export async function boot({ config, ...options } = { config: plainConfig() }) {
  const board = await createTestBoard({ launch: { config, password: "test-password" }, ...options });
  const device = main(board);
  const ok = (method, path, body) => {
    const response = board.request(method, path, body);
    assert.ok(response.status < 300, response.text);
    return response.body;
  };
  const pixels = () => ok("GET", "/api/frame").outputs.flatMap((output) => output.pixels.match(/.{6}/g));
  return {
    board,
    device,
    ok,
    pixels,
    wait: (millis) => board.clock.advance(millis),
    patch: (body) => ok("PATCH", "/api/state", body),
    state: () => ok("GET", "/api/state"),
    info: () => ok("GET", "/api/info"),
    /** The pixels once any fade is over. */
    settled() {
      board.clock.advance(ok("GET", "/api/state").transitionMillis + 50);
      return pixels();
    },
    async push(name, source, query = "?play") {
      const files = { "main.ts": IMPORTS + source };
      const { program } = await compilePattern(files, "main.ts");
      ok("PUT", `/api/patterns/${name}${query}`, packPattern({ program, files, entry: "main.ts" }));
    },
    refused(method, path, body, message) {
      const response = board.request(method, path, body);
      assert.ok(response.status >= 400 && response.status < 500, `${response.status} ${response.text}`);
      assert.match(response.body.error, message);
    },
  };
}

/** Red is the pixel's index in its segment. */
export const COUNTER = "export function pixel({ index }: Pixel): Color { return rgb(index / 255, 0, 0); }";

export function reds(pixels) {
  return pixels.map((color) => parseInt(color.slice(0, 2), 16));
}
