// The built-ins that are made of others, in the pattern language itself. Their meaning is that of language/api/ and
// of JavaScript, to which the differential tests hold them. Each operation of the engine is a function here.

import { LARGEST_WRITTEN } from "../../api/canvas";
import { ARRAY_PRELUDE } from "./array-prelude";

export const PRELUDE = `
const mix = (from, to, amount) => from + (to - from) * amount;
const remap = (value, fromLow, fromHigh, toLow, toHigh) => mix(toLow, toHigh, (value - fromLow) / (fromHigh - fromLow));
const step = (edge, value) => +(value >= edge);
const smoothstep = (from, to, value) => ease((value - from) / (to - from));
const easeIn = (t) => clamp(t) ** 2;
const easeOut = (t) => 1 - (1 - clamp(t)) ** 2;
const easeInOut = (t) => ease(t);
const phase = (t) => clamp(fract(t));
const time = (seconds) => phase(uptime() / seconds);
const beat = (perMinute, low = 0, high = 1, shift = 0) => mix(low, high, wave(time(60 / perMinute) + shift));
const fromBits = (bits) => rgb(((bits >> 16) & 255) / 255, ((bits >> 8) & 255) / 255, (bits & 255) / 255);
const square = (t, duty = 0.5) => +(phase(t) < duty);
const randomBetween = (low, high) => mix(low, high, nextRandom());
const hash = (a, b = 0, c = 0) =>
  random((imul(floor(a), 0x2c1b3c6d) + ((imul(floor(b), 0x297a2d39) + imul(floor(c), 0x1b873593) + 0x9e3779b9) | 0)) | 0);
function eachGlyph(text, use) {
  if (typeof text !== "number") for (let i = 0; i < text.length; i++) use(glyphOf(text[i]));
  else {
    const whole = clamp(text || 0, -${LARGEST_WRITTEN}, ${LARGEST_WRITTEN}) | 0;
    let unit = 1;
    while (unit * 10 <= abs(whole)) unit = (unit * 10) & 0x7fffffff;
    if (whole < 0) use(glyphOf("-"));
    for (; unit; unit = floor(unit / 10)) use(glyphOf("0123456789"[floor((abs(whole) & 0x7fffffff) / max(unit, 1)) % 10]));
  }
}
function textWidth(text) {
  let sum = 0;
  eachGlyph(text, (glyph) => (sum += glyph[2]));
  return sum;
}
function canvas() {
  const surface = openSurface();
  const get = (column, row = 0) => surface.load(entry(floor(column), floor(row)));
  const set = (column, row, color) => surface.store(entry(floor(column), floor(row)), color);
  function line(fromColumn, fromRow, toColumn, toRow, color) {
    surface.pen(toColor(color));
    surface.line(pair(fromColumn, fromRow), pair(toColumn, toRow));
  }
  function text(written, column, row, color) {
    let next = floor(column);
    surface.pen(toColor(color));
    eachGlyph(written, ([firstFour, fifth, advance]) => {
      if (next > -advance && next < width) {
        surface.stamp(pair(next, floor(row)), firstFour);
        surface.stamp(pair(next + 4, floor(row)), fifth);
      }
      next += advance;
    });
    return next;
  }
  return namespace("A canvas", {
    at: (index) => surface.load(ifWithin(floor(index), pixelCount, fact(0))),
    get, set, line, text,
    add: (column, row, color) => set(column, row, addColors(get(column, row), color)),
    fill: (color) => surface.fill(toColor(color)),
    fade: (factor) => surface.fade(clamp(factor)),
    blur: (amount) => surface.blur(clamp(amount) / 2),
    scroll: (columns, rows = 0) => surface.scroll(round(clamp(columns, -65536, 65536)), round(clamp(rows, -65536, 65536))),
    point: (column, row, color) => line(column, row, column, row, color),
  });
}
function liveGradient(stops) {
  const blend = (place) => {
    const stop = floor(place);
    return mixColors(stops[stop % stops.length], stops[(stop + 1) % stops.length], place - stop);
  };
  return { at: (t) => blend(clamp(t) * (stops.length - 1)), cycle: (t) => blend(phase(t) * stops.length) };
}

const ceil = (x) => -floor(-x);
const round = (x) => floor(x + 0.5);
const trunc = (x) => (x < 0 ? ceil(x) : floor(x));
const sign = (x) => (x > 0 ? 1 : x < 0 ? -1 : x);
const tan = (x) => sin(x) / cos(x);
const asin = (x) => atan2(x, sqrt((1 - x) * (1 + x)));
const acos = (x) => atan2(sqrt((1 - x) * (1 + x)), x);
const atan = (x) => atan2(x, 1);
const exp = (x) => exp2(x * Math.LOG2E);
const expm1 = (x) => exp(x) - 1;
const log = (x) => log2(x) * Math.LN2;
const log1p = (x) => log(1 + x);
const log10 = (x) => log2(x) / (Math.LN10 / Math.LN2);
const cbrt = (x) => sign(x) * exp2(log2(abs(x)) / 3);
const sinh = (x) => (exp(x) - exp(-x)) / 2;
const cosh = (x) => (exp(x) + exp(-x)) / 2;
const tanh = (x) => 1 - 2 / (exp(2 * x) + 1);
const asinh = (x) => sign(x) * log(abs(x) + sqrt(x * x + 1));
const acosh = (x) => log(x + sqrt(x - 1) * sqrt(x + 1));
const atanh = (x) => log((1 + x) / (1 - x)) / 2;
const clz32 = (x) => clz(x);
const isNaN = (x) => x !== x;
const isFinite = (x) => abs(x) < Infinity;
const isInteger = (x) => isFinite(x) && floor(x) === x;

function toByte(x) {
  const value = clamp(x, 0, 255), nearest = round(value);
  return nearest - value === 0.5 ? nearest & 254 : nearest;
}
${ARRAY_PRELUDE}`;
