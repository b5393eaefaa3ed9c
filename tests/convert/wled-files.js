// WLED's files as its source writes them, cut down to what a test needs.
import { importWled } from "../../convert/wled/import";
import { inspectProgram } from "../../modules/engine/program";
import { boot } from "../show/rig.js";

export const bus = (start, len, pin, more) => ({
  start,
  len,
  pin: [pin],
  order: 0,
  rev: false,
  skip: 0,
  type: 22,
  ...more,
});

export function cfg(ins, led = {}, more = {}) {
  const light = { "scale-bri": 100, gc: { bri: 1, col: 1, val: 2.8 }, tr: { dur: 0 } };
  return {
    rev: [1, 0],
    vid: 2412100,
    id: { name: "Porch" },
    hw: { led: { maxpwr: 0, ins, ...led } },
    light,
    def: { ps: 0, on: true, bri: 255 },
    ...more,
  };
}

export const seg = (id, start, stop, color, more) => ({
  id,
  start,
  stop,
  grp: 1,
  spc: 0,
  of: 0,
  on: true,
  bri: 255,
  cct: 127,
  col: [color, [0, 0, 0], [0, 0, 0]],
  fx: 0,
  sx: 128,
  ix: 128,
  pal: 0,
  ...more,
});

/** A saved preset deletes the segments that it does not have. */
export const preset = (n, ...segments) => ({
  n,
  on: true,
  bri: 255,
  transition: 0,
  mainseg: 0,
  seg: [...segments, ...Array(32 - segments.length).fill({ stop: 0 })],
});

export const [RED, GREEN, BLUE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];

/** A device that has restored the import of `files`, which are values by name. */
export async function moveIn(files, options) {
  const device = await boot();
  const controlsOf = async (pattern) =>
    inspectProgram(device.board.core, device.device.library.programSource(pattern));
  const given = Object.entries(files).map(([name, value]) => ({
    name,
    bytes: Buffer.from(JSON.stringify(value)),
  }));
  const { backup, report } = await importWled(given, { controlsOf, ...options });
  const { warnings } = device.ok("PUT", "/api/backup", backup);
  const letters = { ff0000: "R", "00ff00": "G", "0000ff": "B", "000000": "." };
  return {
    ...device,
    warnings,
    config: device.ok("GET", "/api/config"),
    said: (outcome) => report.linesOf(outcome).join("\n"),
    /** A letter for each LED on the wires, under that preset's number. */
    under(ps) {
      device.ok("POST", "/json/state", { ps });
      device.wait(300);
      return device
        .settled()
        .map((color) => letters[color] ?? `(${color})`)
        .join("");
    },
  };
}
