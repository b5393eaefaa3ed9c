// The built-ins that are made of others, in the pattern language itself. Their meaning is that of pattern/ and
// of JavaScript, to which the differential tests hold them. Each operation of the engine is a function here.

export const PRELUDE_FILE = "<prelude>";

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
const square = (t, duty = 0.5) => +(phase(t) < duty);
const randomBetween = (low, high) => mix(low, high, nextRandom());
const hash = (a, b = 0, c = 0) =>
  random((imul(floor(a), 0x2c1b3c6d) + ((imul(floor(b), 0x297a2d39) + imul(floor(c), 0x1b873593) + 0x9e3779b9) | 0)) | 0);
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
const hasIndex = (list, i) => i >= 0 && i < list.length && floor(i) === i;
const place = (list, i) => (i < 0 ? max(list.length + trunc(i), 0) : min(trunc(i), list.length));
const at = (list, i) => list[i < 0 ? list.length + trunc(i) : trunc(i)];
function forEach(list, use) {
  for (let i = 0; i < list.length; i++) use(list[i], i, list);
}
function reduce(list, combine, first) {
  let result = first ?? list[0];
  for (let i = first === undefined ? 1 : 0; i < list.length; i++) result = combine(result, list[i], i, list);
  return result;
}
function findIndex(list, test) {
  for (let i = 0; i < list.length; i++) if (test(list[i], i, list)) return i;
  return -1;
}
const some = (list, test) => findIndex(list, test) >= 0;
const every = (list, test) => findIndex(list, (item, i) => !test(item, i, list)) < 0;
const indexOf = (list, wanted, from = 0) => findIndex(list, (item, i) => i >= place(list, from) && item === wanted);
const includes = (list, wanted, from = 0) => indexOf(list, wanted, from) >= 0;
function fill(list, value, start = 0, end = list.length) {
  const last = place(list, end);
  for (let i = place(list, start); i < last; i++) list[i] = value;
  return list;
}
function set(list, source, offset = 0) {
  for (let i = 0; i < source.length; i++) list[i + offset] = source[i];
}
function reverse(list) {
  for (let i = 0; i < list.length >> 1; i++) [list[i], list[list.length - 1 - i]] = [list[list.length - 1 - i], list[i]];
  return list;
}
function copyWithin(list, target, start = 0, end = list.length) {
  const to = place(list, target), from = place(list, start), count = min(place(list, end) - from, list.length - to);
  if (to < from) for (let i = 0; i < count; i++) list[to + i] = list[from + i];
  else for (let i = count - 1; i >= 0; i--) list[to + i] = list[from + i];
  return list;
}
`;
