import { addColors, BLACK, rgb, scaleColor, type Color } from "./color";
import { columnsOf } from "./font";
import { clamp } from "./numbers";
import { height, pixelCount, placement, width } from "./stage";

/** A picture that is kept from frame to frame. Columns and rows count from the top left, and what falls outside is not drawn. */
export interface Canvas {
  /** The colour for the pixel with this index: `export const pixel = ({ index }: Pixel) => trail.at(index)`. */
  at(index: number): Color;
  /** The colour at a column and a row, which are rounded down. Outside the canvas it is black. */
  get(column: number, row?: number): Color;
  /** Replaces the colour at a column and a row, which are rounded down. On a strip the row is 0. */
  set(column: number, row: number, color: Color): void;
  /** Adds light at a column and a row, which are rounded down. */
  add(column: number, row: number, color: Color): void;
  /** Gives every pixel one colour: `trail.fill(BLACK)` clears the canvas. */
  fill(color: Color): void;
  /** Multiplies every pixel by `factor`, from 0 to 1. `trail.fade(0.1 ** seconds)` leaves a tenth after a second. */
  fade(factor: number): void;
  /** Each pixel shares `amount` of its light, from 0 to 1, with its neighbours: along the rows, and then down the columns. */
  blur(amount: number): void;
  /** Moves the picture right and down, by the nearest whole numbers of pixels. Black comes in behind it. */
  scroll(columns: number, rows?: number): void;
  /** Adds a soft point of light, which is shared among the pixels that it lies between, so that it moves smoothly. */
  point(column: number, row: number, color: Color): void;
  /** Adds a soft line of light between two points. */
  line(fromColumn: number, fromRow: number, toColumn: number, toRow: number, color: Color): void;
  /** Writes a string or a whole number, seven pixels high, from its top left corner. Gives the column at which to go on. */
  text(text: string | number, column: number, row: number, color: Color): number;
}

export const LARGEST_WRITTEN = 999_999_999;
/** A line with an end this far away is not drawn. */
const FAR = 1e9;

function glyphsOf(text: string | number): number[][] {
  const written =
    typeof text === "number" ? String(Math.trunc(clamp(text || 0, -LARGEST_WRITTEN, LARGEST_WRITTEN))) : text;
  return written.split("").map(columnsOf);
}

/** How many columns a canvas's `text` moves on by, with the gap after the last letter. */
export function textWidth(text: string | number): number {
  return glyphsOf(text).reduce((sum, { length }) => sum + length + 1, 0);
}

function blurred(before: Color, own: Color, after: Color, amount: number): Color {
  const channel = (name: keyof Color): number =>
    own[name] + ((before[name] + after[name] - 2 * own[name]) * amount) / 2;
  return rgb(channel("r"), channel("g"), channel("b"));
}

/** A canvas the size of the lights, black at first. Make it at the top level, draw on it in `frame`, and read it in `pixel`. */
export function canvas(): Canvas {
  const [columns, rows, count, { first }] = [width, height, pixelCount, placement];
  let colors: Color[] = new Array<Color>(columns * rows).fill(BLACK);
  const entryAt = (column: number, row: number): number =>
    column >= 0 && column < columns && row >= 0 && row < rows
      ? Math.floor(row) * columns + Math.floor(column)
      : -1;
  const get = (column: number, row = 0): Color => colors[entryAt(column, row)] ?? BLACK;
  const set = (column: number, row: number, { r, g, b }: Color): void => {
    if (entryAt(column, row) >= 0) colors[entryAt(column, row)] = rgb(r, g, b);
  };
  const add = (column: number, row: number, color: Color): void =>
    set(column, row, addColors(get(column, row), color));
  const redraw = (colorAt: (column: number, row: number) => Color): void => {
    colors = colors.map((_, entry) => colorAt(entry % columns, Math.floor(entry / columns)));
  };
  const near = (column: number, row: number): Color =>
    get(clamp(column, 0, columns - 1), clamp(row, 0, rows - 1));

  function line(fromColumn: number, fromRow: number, toColumn: number, toRow: number, color: Color): void {
    if (!([fromColumn, fromRow, toColumn, toRow].reduce((sum, each) => sum + Math.abs(each), 0) < FAR))
      return;
    const isSteep = Math.abs(toRow - fromRow) > Math.abs(toColumn - fromColumn);
    const ends = [
      [fromColumn, fromRow],
      [toColumn, toRow],
    ].map((end) => (isSteep ? end.reverse() : end));
    const [[start, firstSide], [end, lastSide]] = ends.sort(([one], [other]) => one - other);
    const slope = end > start ? (lastSide - firstSide) / (end - start) : 0;
    for (
      let step = Math.max(0, Math.floor(start));
      step <= Math.ceil(end) && step < (isSteep ? rows : columns);
      step++
    ) {
      const nearest = clamp(step, start, end);
      const across = firstSide + slope * (nearest - start);
      for (const side of [Math.floor(across), Math.floor(across) + 1]) {
        const light = scaleColor(color, (1 - Math.abs(step - nearest)) * (1 - Math.abs(side - across)));
        add(isSteep ? side : step, isSteep ? step : side, light);
      }
    }
  }

  return {
    at: (index) => (index >= 0 && index < count ? colors[first + Math.floor(index)] : BLACK),
    get,
    set,
    add,
    fill: ({ r, g, b }) => redraw(() => rgb(r, g, b)),
    fade: (factor) => redraw((column, row) => scaleColor(get(column, row), clamp(factor))),
    blur(amount) {
      redraw((column, row) =>
        blurred(near(column - 1, row), get(column, row), near(column + 1, row), clamp(amount)),
      );
      redraw((column, row) =>
        blurred(near(column, row - 1), get(column, row), near(column, row + 1), clamp(amount)),
      );
    },
    scroll: (right, down = 0) =>
      redraw((column, row) => get(column - Math.round(right), row - Math.round(down))),
    point: (column, row, color) => line(column, row, column, row, color),
    line,
    text(text, column, row, color) {
      let next = Math.floor(column);
      for (const glyph of glyphsOf(text))
        for (const bits of [...glyph, 0]) {
          for (let down = 0; bits >> down; down++)
            if ((bits >> down) & 1) set(next, Math.floor(row) + down, color);
          next++;
        }
      return next;
    },
  };
}
