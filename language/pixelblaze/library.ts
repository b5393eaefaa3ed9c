// What a Pixelblaze pattern finds ready, from its published language reference, in the pattern language. Nothing here
// gives NaN, which Pixelblaze does not have. A name that starts with $ is for the compiler, or for entry.ts.
import { ENGINE_MODULE, PATTERN_MODULE } from "../compiler/import-path";

const SAME_AS_MATH =
  "abs atan atan2 ceil cos floor max min round sin trunc E PI LN2 LN10 LOG2E LOG10E SQRT1_2 SQRT2";
const WITHOUT_HARDWARE = "analogRead digitalRead touchRead readAdc digitalWrite pinMode";
const WITHOUT_PLAYLIST =
  "sequencerNext sequencerGetMode playlistGetPosition playlistSetPosition playlistGetLength";
const WITHOUT_CLOCK = "clockYear clockMonth clockDay clockHour clockMinute clockSecond clockWeekday";
const CONSTANTS = {
  LOW: 0,
  HIGH: 1,
  INPUT: 1,
  OUTPUT: 2,
  INPUT_PULLUP: 5,
  INPUT_PULLDOWN: 9,
  OUTPUT_OPEN_DRAIN: 18,
  ANALOG: 192,
  T0: 4,
  T2: 2,
  T4: 13,
  T6: 14,
  T7: 27,
  SEQ_OFF: 0,
  SEQ_SHUFFLE_ALL: 1,
  SEQ_PLAYLIST: 2,
  SEQ_SYNCHRONIZED: 3,
};

const exported = (names: string, value: (name: string) => string): string =>
  `export const ${names
    .split(" ")
    .map((name) => `${name} = ${value(name)}`)
    .join(", ")};`;

const absent = (what: string) => (name: string) =>
  `() => (engine.warn("${name} does nothing here, and gives 0: a pattern has no ${what}."), 0)`;

export const LIBRARY = `
import * as own from "${PATTERN_MODULE}";
import * as engine from "${ENGINE_MODULE}";
export { pixelCount, wave, triangle, mix } from "${PATTERN_MODULE}";
${exported(SAME_AS_MATH, (name) => `Math.${name}`)}
${exported(WITHOUT_HARDWARE, absent("pins"))}
${exported(WITHOUT_PLAYLIST, absent("hold on the playlist"))}
${exported(WITHOUT_CLOCK, absent("calendar"))}
export const ${Object.entries(CONSTANTS)
  .map((entry) => entry.join(" = "))
  .join(", ")};
export const PI2 = PI * 2, PI3_4 = (PI * 3) / 4, PISQ = PI * PI, nodeId = () => 0;

const LARGEST = 32768, ONE = 65536, BELOW_ONE = 1 - 1 / ONE;
const limited = (x) => own.clamp(x, -LARGEST, LARGEST);
const divide = (a, b) => a / (b || Infinity);
const remainder = (a, b) => (b ? a % (b || 1) : 0);
export const mod = (a, b) => (b ? own.mod(a, b || 1) : 0);
export const frac = (x) => x % 1;
export const clamp = (x, low, high) => min(max(x, low), high);
export const sqrt = (x) => (x < 0 ? -Math.sqrt(abs(x)) : Math.sqrt(abs(x)));
export const hypot = (x, y) => Math.hypot(x, y), hypot3 = (x, y, z) => Math.hypot(x, y, z);
export const asin = (x) => Math.asin(clamp(x, -1, 1)), acos = (x) => Math.acos(clamp(x, -1, 1));
export const tan = (x) => limited(Math.tan(x)), exp = (x) => Math.exp(min(x, 10.397));
export const log2 = (x) => Math.log2(max(x, 1 / ONE)), log = (x) => log2(x) * LN2;
export const pow = (base, power) => limited(base ** power || 0);
export const random = (most) => own.random() * most;
export const time = (interval) => own.time(interval * 65.536);
export const square = (t, duty) => own.square(t, duty);
export const smoothstep = (low, high, x) => own.smoothstep(low, high, x);
export const bezierQuadratic = (t, a, b, c) => own.mix(own.mix(a, b, t), own.mix(b, c, t), t);
export const bezierCubic = (t, a, b, c, d) => own.mix(bezierQuadratic(t, a, b, c), bezierQuadratic(t, b, c, d), t);

const bits = (x) => (x * ONE) | 0;
let seed = 0;
export function prngSeed(next) {
  const old = seed / ONE;
  seed = bits(next);
  return old;
}
export const prng = (most) => engine.random((seed = (seed + 0x9e3779b9) | 0)) * most;

export const array = (length) => engine.zeros(max(length | 0, 0));
export const arrayLength = (a) => a.length;
export function arrayForEach(a, use) {
  for (let i = 0; i < a.length; i++) use(a[i], i, a);
}
export function arrayMapTo(a, to, change) {
  for (let i = 0; i < a.length; i++) to[i] = change(a[i], i, a);
  return to;
}
export const arrayMutate = (a, change) => arrayMapTo(a, a, change);
export const arrayReduce = (a, combine, first = 0) => engine.reduce(a, combine, first);
export const arraySum = (a) => arrayReduce(a, (sum, item) => sum + item);
export const arrayReplaceAt = (a, offset, ...items) => (engine.set(a, items, offset), a);
export const arrayReplace = (a, ...items) => arrayReplaceAt(a, 0, ...items);
export const arraySort = (a) => engine.sort(a), arraySortBy = (a, compare) => engine.sort(a, compare);
export const $methods = {
  "/": divide, "%": remainder, "**": pow, "~": (a) => ~floor(a),
  "&": (a, b) => (bits(a) & bits(b)) / ONE, "|": (a, b) => (bits(a) | bits(b)) / ONE, "^": (a, b) => (bits(a) ^ bits(b)) / ONE,
  "<<": (a, b) => (bits(a) << b) / ONE, ">>": (a, b) => (bits(a) >> b) / ONE, ">>>": (a, b) => ((bits(a) >>> b) | 0) / ONE,
  forEach: arrayForEach, mapTo: arrayMapTo, mutate: arrayMutate, reduce: arrayReduce, replace: arrayReplace,
  replaceAt: arrayReplaceAt, sort: arraySort, sortBy: arraySortBy, sum: arraySum,
};

let periods = { x: 256, y: 256, z: 256 };
export function setPerlinWrap(x, y, z) {
  const period = (size) => clamp(floor(size) || 256, 2, 256);
  periods = { x: period(x), y: period(y), z: period(z) };
}
function gradientNoise(x, y, z, field) {
  const axis = (place, period, salt) => engine.perlinAxis(own.mod(place, period), period, salt);
  return engine.perlin(axis(x, periods.x, ((field & 255) << 8) + 0x10000), axis(y, periods.y, 0x20000), axis(z, periods.z, 0x30000));
}
export const perlin = (x, y, z = 0, field = 0) => gradientNoise(x, y, z, field);
function octavesOf(x, y, z, lacunarity, gain, octaves, weigh) {
  let sum = 0, frequency = 1, strength = 1;
  for (let octave = 0; octave < floor(octaves); octave++) {
    sum += weigh(gradientNoise(x * frequency, y * frequency, z * frequency, octave)) * strength;
    frequency *= lacunarity;
    strength *= gain;
  }
  return sum;
}
export const perlinFbm = (x, y, z, lacunarity, gain, octaves) => octavesOf(x, y, z, lacunarity, gain, octaves, (level) => level);
export const perlinTurbulence = (x, y, z, lacunarity, gain, octaves) => octavesOf(x, y, z, lacunarity, gain, octaves, abs);
export function perlinRidge(x, y, z, lacunarity, gain, offset, octaves) {
  let last = 1;
  return octavesOf(x, y, z, lacunarity, gain, octaves, (level) => last * (last = (offset - abs(level)) ** 2)) / 2;
}

let color = own.BLACK, stops = [0, 0, 0, 0, 1, 1, 1, 1];
// A palette is looked up once, at the end, however many calls of paint there are.
let isPainted = false, painted = 0, paintLevel = 0;
export const hsv = (h, s, v) => void ((isPainted = false), (color = own.hsv(h, s, v))), hsv24 = hsv;
export const rgb = (r, g, b) => void ((isPainted = false), (color = own.rgb(r, g, b)));
export const setPalette = (gradient) => void (stops = gradient);
export const paint = (value, brightness = 1) => void ((isPainted = true), (painted = value), (paintLevel = brightness));
function fromPalette(place) {
  const last = max(((stops.length >> 2) << 2) - 4, 0);
  let low = 0;
  for (let i = 4; i < last; i += 4) if (place >= stops[i]) low = i;
  const colorAt = (i) => own.rgb(stops[i + 1], stops[i + 2], stops[i + 3]), high = min(low + 4, last);
  return own.mixColors(colorAt(low), colorAt(high), (place - stops[low]) / (stops[high] - stops[low]));
}
export function $colorOf(render) {
  (color = own.BLACK), (isPainted = false), (painted = paintLevel = 0);
  render();
  return isPainted ? own.scaleColor(fromPalette(own.fract(painted)), clamp(paintLevel, 0, 1)) : color;
}
export function $asHsv({ r, g, b }) {
  const top = max(r, g, b), span = top - min(r, g, b);
  const sixths = top === r ? divide(g - b, span) : top === g ? 2 + divide(b - r, span) : 4 + divide(r - g, span);
  return [own.fract(sixths / 6), divide(span, top), top];
}

const row = (x, y, z, offset) => ({ x, y, z, offset });
const UNCHANGED = { x: row(1, 0, 0, 0), y: row(0, 1, 0, 0), z: row(0, 0, 1, 0) };
const dot = (by, x, y, z) => engine.product(by.x, x) + engine.product(by.y, y) + engine.product(by.z, z);
let matrix = UNCHANGED;
function apply(x, y, z) {
  const after = (by) => {
    const of = (key) => dot(by, matrix.x[key], matrix.y[key], matrix.z[key]);
    return row(of("x"), of("y"), of("z"), of("offset") + by.offset);
  };
  matrix = { x: after(x), y: after(y), z: after(z) };
}
export const resetTransform = () => void (matrix = UNCHANGED);
export const transform = (...m) => apply(row(m[0], m[4], m[8], m[12]), row(m[1], m[5], m[9], m[13]), row(m[2], m[6], m[10], m[14]));
export const translate3D = (x, y, z) => apply(row(1, 0, 0, x), row(0, 1, 0, y), row(0, 0, 1, z));
export const scale3D = (x, y, z) => apply(row(x, 0, 0, 0), row(0, y, 0, 0), row(0, 0, z, 0));
export const translate = (x, y) => translate3D(x, y, 0), scale = (x, y) => scale3D(x, y, 1);
export const rotateX = (angle) => apply(UNCHANGED.x, row(0, cos(angle), -sin(angle), 0), row(0, sin(angle), cos(angle), 0));
export const rotateY = (angle) => apply(row(cos(angle), 0, sin(angle), 0), UNCHANGED.y, row(-sin(angle), 0, cos(angle), 0));
export const rotateZ = (angle) => apply(row(cos(angle), -sin(angle), 0, 0), row(sin(angle), cos(angle), 0, 0), UNCHANGED.z);
export const rotate = rotateZ;

const mapped = engine.fact(1);
export const pixelMapDimensions = () => mapped || (own.height > 1 ? 2 : 0);
export const has2DMap = () => +(pixelMapDimensions() === 2), has3DMap = () => +(mapped === 3);
/** Where a pixel is, before any transform. A matrix reaches from 0 to just below 1, as a map does. */
export function $placeOf(index, column, row) {
  const onMap = (axis) => engine.place(index, axis) * BELOW_ONE;
  if (mapped) return [onMap(0), onMap(1), onMap(2)];
  return [column * (BELOW_ONE / max(own.width - 1, 1)), row * (BELOW_ONE / max(own.height - 1, 1)), 0];
}
export const $transformed = ([x, y, z]) => [matrix.x, matrix.y, matrix.z].map((by) => dot(by, x, y, z) + by.offset);
export function mapPixels(use) {
  for (let index = 0; index < own.pixelCount; index++) {
    const entry = engine.fact(0) + index;
    const [x, y, z] = pixelMapDimensions() ? $transformed($placeOf(index, entry % own.width, floor(entry / own.width))) : [index / own.pixelCount, 0, 0];
    use(index, x, y, z);
  }
}
`;
