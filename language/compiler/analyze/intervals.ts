// The range of each operation's result, from those of its operands. An infinite bound only says "unbounded".
import { MAX_PIXELS, MAX_ROWS, wholeRange, type Node, type Range } from "../graph";

export const ANY: Range = { low: -Infinity, high: Infinity, whole: false, wild: true };

const smooth = (low: number, high: number, wild = false): Range => ({ low, high, whole: false, wild });

const INT32 = wholeRange(-(2 ** 31), 2 ** 31 - 1);
const BELOW_ONE = 1 - 2 ** -53;

export const boundOf = ({ low, high }: Range): number => Math.max(-low, high);
export const isInt32 = ({ low, high, whole, wild }: Range): boolean =>
  whole && !wild && low >= INT32.low && high <= INT32.high;

export function exactly(value: number): Range {
  if (Number.isNaN(value)) return { low: 0, high: 0, whole: true, wild: true };
  if (!Number.isFinite(value))
    return value > 0
      ? { ...wholeRange(Number.MAX_VALUE, value), wild: true }
      : { ...wholeRange(value, -Number.MAX_VALUE), wild: true };
  return { low: value, high: value, whole: Number.isInteger(value), wild: false };
}

/** The range that spans `ends`, and is whole or wild as its operands are. */
function spanning(ends: number[], ...operands: Range[]): Range {
  // 0 times an unbounded end is 0.
  const known = ends.map((end) => end || 0);
  const wild = operands.some((each) => each.wild);
  return {
    low: Math.min(...known),
    high: Math.max(...known),
    whole: operands.every(({ whole }) => whole),
    wild,
  };
}

export const join = (a: Range, b: Range): Range => spanning([a.low, a.high, b.low, b.high], a, b);
const negated = (a: Range): Range => ({ ...a, low: -a.high, high: -a.low });
const corners = (a: Range, b: Range, combine: (x: number, y: number) => number): number[] =>
  [a.low, a.high].flatMap((x) => [combine(x, b.low), combine(x, b.high)]);
const hasZero = ({ low, high }: Range): boolean => low <= 0 && high >= 0;
const absolute = (a: Range): Range => ({ ...a, low: Math.max(0, a.low, -a.high), high: boundOf(a) });
/** What is left of a range after JavaScript's `| 0`. */
const asInt32 = (a: Range): Range =>
  a.low >= INT32.low && a.high <= INT32.high && !a.wild
    ? wholeRange(Math.floor(a.low), Math.ceil(a.high))
    : INT32;

function sum(a: Range, b: Range): Range {
  const [low, high] = [a.low + b.low, a.high + b.high];
  return spanning([low < Infinity ? low : -Infinity, high > -Infinity ? high : Infinity], a, b);
}

function remainder(a: Range, b: Range, negative: boolean, positive: boolean): Range {
  const most = a.whole && b.whole ? Math.max(0, boundOf(b) - 1) : boundOf(b);
  const range = spanning([negative ? -most : 0, positive ? most : 0], a, b);
  return hasZero(b) ? { ...range, wild: true } : range;
}

function bitwise(op: string, a: Range, b: Range): Range {
  const positive = [a, b].filter(({ low }) => low >= 0).map(({ high }) => high);
  if (op === "and") return positive.length ? wholeRange(0, Math.min(...positive)) : INT32;
  if (b.low === 0 && b.high === 0) return a;
  return positive.length === 2 ? wholeRange(0, 2 ** (32 - Math.clz32(Math.max(...positive))) - 1) : INT32;
}

function shifted(op: string, a: Range, count: Range): Range {
  const by = count.low >= 0 && count.high < 32 ? count : wholeRange(0, 31);
  if (op === "shl") return asInt32(spanning(corners(a, by, (x, y) => x * 2 ** y)));
  const from = op === "ushr" && a.low < 0 ? wholeRange(0, 2 ** 32 - 1) : a;
  return spanning(corners(from, by, (x, y) => Math.floor(x / 2 ** y)));
}

/** NaN becomes the lower limit. */
function clamped(a: Range, low: Range, high: Range): Range {
  const both = join(low, high);
  const whole = a.whole && both.whole;
  if (a.wild || both.wild || low.high > high.low) return { ...both, whole };
  const within = (value: number, end: "low" | "high"): number =>
    Math.min(Math.max(value, low[end]), high[end]);
  return { low: within(a.low, "low"), high: within(a.high, "high"), whole, wild: false };
}

function power(a: Range, b: Range): Range {
  if (a.wild || b.wild || a.low < 0 || (a.low === 0 && b.low < 0)) return ANY;
  const range = spanning(corners(a, b, (x, y) => x ** y));
  return { ...range, whole: a.whole && b.whole && b.low >= 0 && b.high <= 64, wild: range.high > 1e38 };
}

export function rangeOfResult({ op, operands }: Node, [a, b, c]: readonly Range[]): Range {
  switch (op) {
    case "add":
      return sum(a, b);
    case "sub":
      return sum(a, negated(b));
    case "mul":
      return spanning(
        operands[0] === operands[1]
          ? [absolute(a).low ** 2, boundOf(a) ** 2]
          : corners(a, b, (x, y) => x * y),
        a,
        b,
      );
    case "div":
      return hasZero(b)
        ? ANY
        : {
            ...spanning(
              corners(a, b, (x, y) => x / y),
              a,
              b,
            ),
            whole: false,
          };
    case "rem":
      return remainder(a, b, a.low < 0, a.high > 0);
    case "mod":
      return remainder(a, b, b.low < 0, b.high > 0);
    case "neg":
      return negated(a);
    case "abs":
      return absolute(a);
    case "min":
    case "max":
      return spanning([Math[op](a.low, b.low), Math[op](a.high, b.high)], a, b);
    case "clamp":
      return clamped(a, b, c);
    case "select":
      return join(b, c);
    case "floor":
      return { ...a, low: Math.floor(a.low), high: Math.floor(a.high), whole: true };
    case "fround":
      return { ...a, low: Math.fround(a.low), high: Math.fround(a.high) };
    case "fract":
      return smooth(0, BELOW_ONE, a.wild);
    case "sqrt":
      return smooth(Math.sqrt(Math.max(0, a.low)), Math.sqrt(Math.max(0, a.high)), a.wild || a.low < 0);
    case "sin":
    case "cos":
      return smooth(-1, 1, a.wild);
    case "atan2":
      return smooth(-Math.PI, Math.PI, a.wild || b.wild);
    case "exp2":
      return power(exactly(2), a);
    case "pow":
      return power(a, b);
    case "log2":
      return a.low > 0 ? smooth(Math.log2(a.low), Math.log2(a.high), a.wild) : ANY;
    case "and":
    case "or":
    case "xor":
      return bitwise(op, asInt32(a), asInt32(b));
    case "shl":
    case "shr":
    case "ushr":
      return shifted(op, asInt32(a), asInt32(b));
    case "imul":
    case "scramble":
    case "within":
    case "ifWithin":
    case "entry":
      return INT32;
    case "fact":
      return wholeRange(0, 2 ** 30);
    case "perlin":
      return smooth(-2, 2);
    case "clz":
      return wholeRange(0, 32);
    case "lt":
    case "le":
    case "eq":
    case "ne":
    case "truthy":
      return wholeRange(0, 1);
    case "index":
    case "column":
      return wholeRange(0, MAX_PIXELS - 1);
    case "row":
      return wholeRange(0, MAX_ROWS - 1);
    default:
      return smooth(0, 1);
  }
}
