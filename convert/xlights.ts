// xLights' custom models: a grid, perhaps of several layers, whose cells hold the numbers of nodes from 1.
import { MAX_MAP_ENTRIES } from "../modules/map/matrix";
import { InputError } from "../modules/text/errors";
import { quote } from "../modules/text/fields";

/** Patterns draw every cell of a grid, so a large one that is mostly empty is better as points. */
const MOST_CELLS_A_NODE = 4;
const SMALL_GRID_CELLS = 1024;

type Cell = readonly [node: number, row: number, column: number, layer: number];

function attributesOf(xml: string): Map<string, string> {
  const tags = [
    ...xml.replace(/<!--[^]*?-->/g, "").matchAll(/<(\w+)((?:\s+[\w:.-]+\s*=\s*(?:"[^"]*"|'[^']*'))*)/g),
  ];
  const models = tags.filter(([, tag]) => /^(?!sub)\w*model$/i.test(tag));
  if (models.length !== 1) return new Map([["models", String(models.length)]]);
  const pairs = [...models[0][2].matchAll(/([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g)];
  return new Map([
    ["tag", models[0][1]],
    ...pairs.map(([, key, one, other]) => [key.toLowerCase(), one ?? other] as const),
  ]);
}

function cellsOfGrid(grid: string): Cell[] {
  return grid
    .split("|")
    .flatMap((rows, layer) =>
      rows
        .split(";")
        .flatMap((cells, row) =>
          cells.split(",").map((node, column): Cell => [Number(node), row, column, layer]),
        ),
    );
}

function cellsOfList(list: string): Cell[] {
  return list
    .split(";")
    .filter((entry) => entry.trim())
    .map((entry) => {
      const [node, row, column, layer = 0] = entry.split(",").map(Number);
      return [node, row, column, layer];
    });
}

function readCells(attributes: Map<string, string>, name: string): Cell[] {
  const [list, grid] = ["custommodelcompressed", "custommodel"].map((key) => attributes.get(key)?.trim());
  const models = Number(attributes.get("models") ?? 1);
  if (models !== 1)
    throw new InputError(
      `${name} has ${models} xLights models. In xLights' layout, export one custom model as a .xmodel file.`,
    );
  if (!list && !grid)
    throw new InputError(
      `${name} is an xLights model of the kind ${quote(attributes.get("displayas") ?? attributes.get("tag"))}. ` +
        'In xLights\' layout, choose "Export as Custom xLights Model".',
    );
  const cells = list ? cellsOfList(list) : cellsOfGrid(grid as string);
  if (
    !cells.every((cell) =>
      cell.every((number) => Number.isInteger(number) && number >= 0 && number <= MAX_MAP_ENTRIES),
    )
  )
    throw new InputError(
      `${name} has a cell that is not a whole number up to ${MAX_MAP_ENTRIES}. Export it again.`,
    );
  if (cells.some(([node]) => node)) return cells;
  throw new InputError(`${name} has no nodes. Number some in xLights first.`);
}

/** A node in several cells is at their middle, and one in none is beside the node before it. */
function pointsOf(cells: readonly Cell[], nodes: number, isFlat: boolean): number[][] {
  const sums = Array.from({ length: nodes }, () => [0, 0, 0, 0]);
  for (const [node, row, column, layer] of cells)
    [column, row, layer, 1].forEach((value, at) => (sums[node - 1][at] += value));
  let last = sums.find((sum) => sum[3]) as number[];
  return sums.map((sum) =>
    (last = sum[3] ? sum : last).slice(0, isFlat ? 2 : 3).map((value) => value / last[3]),
  );
}

/** A ledmap, or else coordinates. */
export function mapOfModel(xml: string, name: string): object {
  const attributes = attributesOf(xml);
  const all = readCells(attributes, name);
  const cells = all.filter(([node]) => node);
  const highest = (of: readonly Cell[], at: number): number =>
    of.reduce((most, cell) => Math.max(most, cell[at]), 0);
  const stated = (keys: string[]): number =>
    Math.max(...keys.map((key) => Math.floor(Number(attributes.get(key))) || 0));
  const width = Math.max(highest(all, 2) + 1, stated(["parm1", "customwidth"]));
  const height = Math.max(highest(cells, 1) + 1, stated(["parm2", "customheight"]));
  const [nodes, isFlat] = [highest(cells, 0), !highest(cells, 3)];
  const isDense =
    width * height <= Math.min(MAX_MAP_ENTRIES, Math.max(SMALL_GRID_CELLS, MOST_CELLS_A_NODE * nodes));
  if (!isFlat || !isDense || new Set(cells.map(([node]) => node)).size < cells.length)
    return pointsOf(cells, nodes, isFlat);
  const map: number[] = new Array(width * height).fill(-1);
  for (const [node, row, column] of cells) map[row * width + column] = node - 1;
  return { width, height, map };
}
