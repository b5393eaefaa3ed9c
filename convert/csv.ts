// Coordinates as a spreadsheet or a camera mapper saves them: a line for each LED.
import { MAX_MAP_ENTRIES } from "../modules/map/matrix";
import { InputError } from "../modules/text/errors";
import { quote } from "../modules/text/fields";

const INDEX_HEADING = /^(#|i|id|idx|index|led|node|pixel|n|no|number)( ?(id|index|no|number))?\.?$/;

/** The headings of MariMapper's files, in 2D and in 3D. They count from 0, and lack the LEDs that its camera never saw. */
const CAMERA_HEADINGS = /^index,(u,v$|x,y,z,xn,)/;

const NO_DATA = /^([,;\s]*$|\/\/|#(?![,;\t])|sep=)/i;
const SPREADSHEET_ERROR = /^#(N\/A|[A-Z/0]+[!?])/;

interface Line {
  readonly number: number;
  readonly cells: string[];
}

function linesOf(text: string): Line[] {
  const lines = text
    .split(/\r\n|\r|\n/)
    .map((line, at) => ({ number: at + 1, line: line.trim() }))
    .filter(({ line }) => !NO_DATA.test(line) || SPREADSHEET_ERROR.test(line));
  // A title may stand above the headings.
  const headings = lines.findIndex(({ line }) => /(^|[\s,;"])x\b.*[\s,;"]y\b/i.test(line));
  if (headings > 0 && lines.slice(0, headings).every(({ line }) => /^"?\p{L}/u.test(line)))
    lines.splice(0, headings);
  // Where the separator is not a comma, a comma is a decimal point.
  const separator = [";", "\t", ","].find((each) => lines[0]?.line.includes(each)) ?? /\s+/;
  const tidy = (cell: string): string =>
    cell
      .trim()
      .replace(/^"(.*)"$/, "$1")
      .replace(",", ".")
      .replace("\u2212", "-")
      .toLowerCase();
  return lines.map(({ number, line }) => ({
    number,
    cells: line
      .replace(/[,;]+$/, "")
      .split(separator)
      .map(tidy),
  }));
}

/** The places of x, y and perhaps z, and of the LED's number or -1. */
function columnsOf(headings: readonly string[], name: string): { axes: number[]; index: number } {
  if (String(headings) === "index,u,v") return { axes: [1, 2], index: 0 };
  const axes = [..."xyz"].map((axis) => headings.findIndex((each) => new RegExp(`^-?${axis}\\b`).test(each)));
  if (axes[0] < 0 || axes[1] < 0)
    throw new InputError(
      `${name} is no map that we know. As CSV, its first line must be numbers, or name the columns x and y.`,
    );
  return {
    axes: axes.filter((at) => at >= 0),
    index: headings.findIndex((each) => INDEX_HEADING.test(each)),
  };
}

/** Without headings, the first of four columns is the LED's number. */
function guessColumns({ number, cells }: Line, name: string): { axes: number[]; index: number } {
  if (cells.length === 4) return { axes: [1, 2, 3], index: 0 };
  if (cells.length === 2 || cells.length === 3) return { axes: cells.map((_, at) => at), index: -1 };
  throw new InputError(
    `${name}, line ${number}, has ${cells.length} columns. Give each LED a line of x,y or x,y,z.`,
  );
}

/** Those that were not seen lie evenly between their neighbours on the wire, or with the first that was. */
function withUnseen(seen: readonly (readonly [led: number, point: number[]])[]): number[][] {
  const points: number[][] = [];
  for (const [led, point] of seen) {
    const [before, steps] = [points.at(-1) ?? point, led - points.length + 1];
    for (let step = 1; step < steps; step++)
      points.push(point.map((end, axis) => before[axis] + ((end - before[axis]) * step) / steps));
    points.push(point);
  }
  return points;
}

/** In wiring order. */
export function pointsOfCsv(text: string, name: string): number[][] {
  const lines = linesOf(text);
  const hasHeadings = lines[0]?.cells.some((cell) => Number.isNaN(Number(cell)));
  const noPixels = new InputError(`${name} lists no pixels. Give each LED a line of x,y or x,y,z.`);
  if (!lines.length) throw noPixels;
  const signs = lines[0].cells.map((cell) => (hasHeadings && cell.startsWith("-") ? -1 : 1));
  const isFromCamera = CAMERA_HEADINGS.test(String(lines[0].cells));
  const { axes, index } = hasHeadings
    ? columnsOf((lines.shift() as Line).cells, name)
    : guessColumns(lines[0], name);
  if (!lines.length) throw noPixels;
  if (axes.length === 3 && lines.every(({ cells }) => !cells[axes[2]])) axes.pop();
  function numberAt({ number, cells }: Line, column: number): number {
    if (cells[column] && Number.isFinite(Number(cells[column]))) return Number(cells[column]);
    throw new InputError(
      `${name}, line ${number}: column ${column + 1} must be a number, not ${quote(cells[column] ?? "")}.`,
    );
  }
  if (index >= 0) lines.sort((one, other) => numberAt(one, index) - numberAt(other, index));
  let next = index < 0 || isFromCamera ? 0 : Math.min(1, numberAt(lines[0], index));
  const first = next;
  return withUnseen(
    lines.map((line) => {
      if (!hasHeadings && line.cells.length !== lines[0].cells.length)
        throw new InputError(
          `${name}, line ${line.number}, has ${line.cells.length} columns, unlike the first.`,
        );
      const led = index < 0 ? next : numberAt(line, index);
      const skips = isFromCamera && Number.isInteger(led) && led > next && led < MAX_MAP_ENTRIES;
      if (led !== next && !skips)
        throw new InputError(
          `${name}, line ${line.number}: LED ${next} should be next, not ${led}. Give each LED one line.`,
        );
      next = led + 1;
      return [led - first, axes.map((column) => signs[column] * numberAt(line, column))];
    }),
  );
}
