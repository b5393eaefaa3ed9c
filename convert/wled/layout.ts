// WLED's panels, gaps and ledmap as a matrix where one can say the same, and else as a map.
import { MAX_MAP_ENTRIES, type Matrix, type Wiring as Way } from "../../modules/map/matrix";
import { InputError } from "../../modules/text/errors";
import { clamp, listAt, numberAt, switchAt, valueAt } from "./fields";
import type { WledFiles } from "./files";
import type { Report } from "./report";

interface Panel extends Way {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface Layout {
  /** Of a matrix. A strip has a width of 0. */
  readonly width: number;
  readonly height: number;
  /** Our number for the LED at each of WLED's places, or -1. A matrix's places come first. */
  readonly places: readonly number[];
  readonly matrix?: Matrix;
  readonly map?: object;
}

function wayOf(bits: number): Way {
  return { serpentine: !!(bits & 1), vertical: !!(bits & 2), flipX: !!(bits & 4), flipY: !!(bits & 8) };
}

/** The column and the row of the wire's `at`th stop, and the run that it is in. */
function stopOn(
  { serpentine, vertical, flipX, flipY }: Way,
  width: number,
  height: number,
  at: number,
): number[] {
  const runLength = vertical ? height : width;
  const run = Math.floor(at / runLength);
  const along = serpentine && run % 2 ? runLength - 1 - (at % runLength) : at % runLength;
  const [x, y] = vertical ? [run, along] : [along, run];
  return [flipX ? width - 1 - x : x, flipY ? height - 1 - y : y, run];
}

/** The betas of 0.14 had like panels in an even grid, and later versions give each its own place and size. */
function readPanels({ cfg }: WledFiles): Panel[] {
  const matrix = valueAt(cfg, "hw.led.matrix");
  const sizeAt = (from: unknown, key: string, otherwise = 1): number =>
    clamp(numberAt(from, key, otherwise), 1, 255);
  const wayAt = (from: unknown, prefix: string): Way =>
    wayOf([..."svrb"].reduce((bits, key, at) => bits | (Number(switchAt(from, prefix + key)) << at), 0));
  return listAt(matrix, "panels").map((raw, at) => {
    const [width, height] = [sizeAt(raw, "w", sizeAt(matrix, "pw")), sizeAt(raw, "h", sizeAt(matrix, "ph"))];
    const [column, row] = stopOn(wayAt(matrix, "p"), sizeAt(matrix, "mph"), sizeAt(matrix, "mpv"), at);
    const [x, y] = [numberAt(raw, "x", column * width), numberAt(raw, "y", row * height)].map((each) =>
      clamp(each, 0, 255),
    );
    return { x, y, width, height, ...wayAt(raw, "") };
  });
}

/** WLED's number for the LED at each place. */
function layPanels(
  panels: readonly Panel[],
  width: number,
  height: number,
  gaps: readonly number[] = [],
): number[] {
  const table: number[] = new Array(width * height).fill(-1);
  let led = 0;
  for (const panel of panels)
    for (let at = 0; at < panel.width * panel.height; at++) {
      const [x, y] = stopOn(panel, panel.width, panel.height, at);
      const place = (panel.y + y) * width + panel.x + x;
      if ((gaps[place] ?? 1) > 0) table[place] = led;
      if (gaps[place] !== -1) led++;
    }
  return table;
}

/** Like panels in an even grid, if one such gives just these places. */
function matrixFor(
  first: Panel,
  width: number,
  height: number,
  places: readonly number[],
): Matrix | undefined {
  const [across, down] = [width / first.width, height / first.height];
  const { serpentine, vertical, flipX, flipY } = first;
  const matrix = { width: first.width, height: first.height, serpentine, vertical, flipX, flipY, rotate: 0 };
  for (let bits = 0; bits < 32 && Number.isInteger(across) && Number.isInteger(down); bits++) {
    const chain = { across, down, ...wayOf(bits), turnsOver: bits >= 16 };
    const panels = Array.from({ length: across * down }, (_, at) => {
      const [x, y, run] = stopOn(chain, across, down, at);
      const isOver = chain.turnsOver && run % 2 === 1;
      return {
        ...first,
        x: x * first.width,
        y: y * first.height,
        flipX: flipX !== isOver,
        flipY: flipY !== isOver,
      };
    });
    if (layPanels(panels, width, height).every((led, place) => led === places[place]))
      return panels.length > 1 ? { ...matrix, panels: chain } : matrix;
  }
  return undefined;
}

function usableGaps({ gaps }: WledFiles, area: number, report: Report): number[] | undefined {
  const isUsable = gaps && area > 0 && gaps.length >= area;
  if (isUsable) report.add("carried", "The matrix's gaps.");
  else if (gaps)
    report.add(
      "dropped",
      `The gaps file, which WLED passes over too: it has ${gaps.length} places, and the matrix ${area}.`,
    );
  return isUsable ? gaps : undefined;
}

/** `leds` is as `Wiring` has it. */
export function readLayout(files: WledFiles, leds: readonly number[], report: Report): Layout {
  const panels = readPanels(files);
  let width = Math.max(0, ...panels.map((panel) => panel.x + panel.width));
  let height = Math.max(0, ...panels.map((panel) => panel.y + panel.height));
  if (width < 2 || height < 2) width = height = 0;
  if (!width && panels.length)
    report.add("dropped", "A matrix of one row or column, which WLED takes for a strip too.");
  const gaps = usableGaps(files, width * height, report);
  let table = width ? layPanels(panels, width, height, gaps) : [];
  if (files.ledmap) {
    table = listAt(files.ledmap, "map").map((led) => (Number.isInteger(led) ? (led as number) : -1));
    const [across, down] = ["width", "height"].map((side) => Math.floor(Number(files.ledmap?.[side])));
    if (across > 1 && down > 1) [width, height] = [across, down];
    report.add("carried", `The ledmap, of ${table.length} places.`);
  }
  const length = Math.max(width * height, table.length, leds.length);
  if (length > MAX_MAP_ENTRIES)
    throw new InputError(
      `The layout has ${length} places, and the limit is ${MAX_MAP_ENTRIES}. Make it smaller.`,
    );
  const places = Array.from({ length }, (_, at) => leds[table[at] ?? at] ?? -1);
  const layout = { width, height, places };
  if (!width)
    return places.every((led, at) => led === at) || !places.some((led) => led >= 0)
      ? layout
      : { ...layout, map: { map: places } };
  const matrix = panels[0] && matrixFor(panels[0], width, height, places);
  report.add(
    "carried",
    `The matrix, ${width} by ${height}${panels.length > 1 ? ` in ${panels.length} panels` : ""}${matrix ? "" : ", as a map"}.`,
  );
  return matrix
    ? { ...layout, matrix }
    : { ...layout, map: { width, height, map: places.slice(0, width * height) } };
}
