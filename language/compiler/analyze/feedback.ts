// Finds the state that is made from its own past, where a rounding error comes back in every frame. It must move as it
// does in JavaScript for hours, so it is kept in double precision unless it soon forgets its errors.
import {
  allStatements,
  FRAME,
  isFixed,
  nodesBelow,
  SECONDS_REGISTER,
  TYPICAL_PIXELS,
  type Cell,
  type Input,
  type Node,
  type Range,
  type Statement,
} from "../graph";
import { COMPARISONS } from "../trace/simplify";
import { canLeaveEarly, findCountedLoops } from "./counted-loops";
import { boundOf, exactly, isInt32 } from "./intervals";
import { writesOf, type Pattern } from "./prune";
import { findRanges, type Ranges } from "./ranges";

type Item = Node | Cell;

/** The least part of itself that a frame must change: a colour of 16 bits, and a float. */
const [QUICK_COLOR, QUICK_FACTOR, QUICK_STEP] = [1 / 256, 2e-5, 1e-4];
const SHORTEST_FRAME = 1 / 120;
/** In an array no longer than this, double precision costs little. */
const LONGEST_SMALL = 200;
/** How near to its ends a slider is tried. */
const SLIDER_MARGIN = 0.01;
/** These have no double-precision form. */
const COARSE: readonly string[] = "wave triangle ease noise random red green blue fround perlin place".split(
  " ",
);

function closure(start: Iterable<Item>, next: (item: Item) => readonly Item[]): Set<Item> {
  const found = new Set(start);
  for (const item of found) for (const other of next(item)) found.add(other);
  return found;
}

export class Feedback {
  readonly #pattern: Pattern;
  readonly #ranges: Ranges;
  readonly #running: readonly Statement[];
  readonly #lengths = new Map<Cell, Node>();
  #trials?: Ranges[];

  constructor(pattern: Pattern, ranges: Ranges) {
    this.#pattern = pattern;
    this.#ranges = ranges;
    this.#running = allStatements(pattern.sections.slice(FRAME).flat());
    for (const each of allStatements(pattern.sections[0]))
      if (each.kind === "allocate") for (const cell of each.arrays) this.#lengths.set(cell, each.length);
  }

  /** The colours, and their cells, that 16 bits a channel would hold back. */
  slowColors(): Set<Item> {
    const slow = this.#cycles().filter(([cell, cycle]) => cell.isColor && !this.#isQuickColor(cycle));
    return new Set(slow.flatMap(([, cycle]) => [...cycle].filter(({ isColor }) => isColor)));
  }

  /** What is to be worked out in double precision. With `sparesArrays`, that is only the state in variables. */
  exact(sparesArrays: boolean): Set<Item> {
    const exact = new Set<Item>();
    const add = (roots: readonly Item[], goesInto: (item: Item) => boolean = () => true): void => {
      const sources = (item: Item): Item[] =>
        this.#sourcesOf(item, true).filter((each) => this.#canBeExact(each) && goesInto(each));
      for (const item of closure(
        roots.filter((each) => this.#canBeExact(each)),
        sources,
      ))
        exact.add(item);
    };
    const isSpared = (item: Item): boolean =>
      "kind" in item && item.kind === "array" && (sparesArrays || this.#isLarge(item));
    const isCheap = (item: Item): boolean =>
      !isSpared(item) && !("op" in item && item.cell && isSpared(item.cell));
    for (const [cell, cycle] of this.#cycles()) {
      if (
        cell.isColor ||
        !this.#canBeExact(cell) ||
        (sparesArrays && (cell.kind === "array" || cell.depth > FRAME))
      )
        continue;
      if (!isSpared(cell)) add([cell], isCheap);
      else if (!this.#isQuickNumber(cell, cycle)) {
        // For each element only the factors need be as fine as the state. A step is fine enough beside itself.
        const factors = [...cycle].flatMap((item) =>
          "op" in item && item.op === "mul" ? item.operands : [],
        );
        add(
          [...cycle, ...factors],
          (item) =>
            cycle.has(item) || (isCheap(item) && (item.depth <= FRAME || factors.includes(item as Node))),
        );
      }
    }
    // What steers a small array must fall as it does in JavaScript too.
    const isSteered = (test: Node): boolean =>
      nodesBelow([test]).some(({ cell }) => cell?.kind === "array" && exact.has(cell) && !isSpared(cell));
    const tests = allStatements(this.#pattern.sections[FRAME]).flatMap((each) =>
      each.kind === "if" ? [each.test] : [],
    );
    add(tests.filter(isSteered), isCheap);
    add(
      this.#running.flatMap((each) => (each.kind === "draw" && each.drawing === "fade" ? each.operands : [])),
      isCheap,
    );
    return exact;
  }

  #canBeExact(item: Item): boolean {
    if (item.isColor) return false;
    if ("op" in item) return !COARSE.includes(item.op) && (!item.cell || this.#canBeExact(item.cell));
    return item.channelsOf !== undefined || (item.typed !== "Float32Array" && !isInt32(this.#ranges(item)));
  }

  #isLarge(cell: Cell): boolean {
    const length = this.#lengths.get(cell.channelsOf ?? cell);
    return length !== undefined && !cell.isPooled && this.#trialRanges()[0](length).high > LONGEST_SMALL;
  }

  /** What a value is made from. A question's answer is not made from its operands, but it may be steered by them. */
  #sourcesOf(item: Item, withQuestions = false): readonly Item[] {
    if ("kind" in item) return this.#pattern.contents.get(item) ?? [];
    if (item.op === "read" || item.op === "load") return [item.cell as Cell];
    return !withQuestions && COMPARISONS.includes(item.op) ? [] : item.operands;
  }

  /** Whether `frame` gives every element a new value before it reads any. */
  #isRedrawn(cell: Cell): boolean {
    const frame = this.#pattern.sections[FRAME];
    const touches = (each: Statement): boolean => "cell" in each && each.cell === cell;
    const first = frame.find((each) => allStatements([each]).some(touches));
    if (first?.kind === "draw") return first.drawing === "fill";
    const [counted] = first?.kind === "block" ? findCountedLoops(first.body).values() : [];
    if (!counted || counted.first.number !== 0 || counted.step !== 1 || canLeaveEarly(counted)) return false;
    const use = counted.turn.find((each) => allStatements([each]).some(touches));
    return (
      use?.kind === "store" &&
      use.index === counted.counter &&
      isFixed(counted.limit) &&
      counted.limit === this.#lengths.get(cell)
    );
  }

  /** Each cell that lasts from frame to frame and is made from itself, with all that lies on the way. */
  #cycles(): [Cell, Set<Item>][] {
    const written = new Set(writesOf(this.#running).map(({ cell }) => cell));
    return [...written].flatMap((cell): [Cell, Set<Item>][] => {
      if (cell.kind !== "state" && cell.kind !== "array") return [];
      const upstream = closure(this.#sourcesOf(cell), (item) => this.#sourcesOf(item));
      if (!upstream.has(cell) || (cell.kind === "array" && this.#isRedrawn(cell))) return [];
      const users = new Map<Item, Item[]>([...upstream].map((item) => [item, []]));
      for (const item of upstream) for (const source of this.#sourcesOf(item)) users.get(source)?.push(item);
      return [[cell, closure([cell], (item) => users.get(item) ?? [])]];
    });
  }

  /** The ranges on usual lights at a high frame rate, with the sliders as they start, and near each of their ends. */
  #trialRanges(): Ranges[] {
    const pinned =
      (part?: number) =>
      ({ register, range, start }: Input): Range | undefined => {
        if (!range) return undefined;
        if (start !== undefined && range.high - range.low <= 1 && range.whole) return undefined;
        const position = part === undefined ? start : range.low + (range.high - range.low) * part;
        if (start !== undefined)
          return exactly(range.whole ? Math.ceil(position as number) : (position as number));
        if (register === SECONDS_REGISTER) return exactly(SHORTEST_FRAME);
        return register < 3 ? exactly(register === 2 ? 1 : TYPICAL_PIXELS) : undefined;
      };
    const first = new Set(
      writesOf(this.#pattern.sections[0])
        .filter(({ cell }) => cell.kind === "state")
        .map(({ cell }) => cell),
    );
    // What state starts as, before the first frame has set it, says nothing of how it goes on.
    const isOwnSource = (cell: Cell): boolean =>
      closure(this.#sourcesOf(cell), (item) => this.#sourcesOf(item)).has(cell);
    const later = (cell: Cell, values: readonly Node[]): readonly Node[] =>
      first.has(cell) && values.length > 1 && !isOwnSource(cell) ? values.slice(1) : values;
    this.#trials ??= [undefined, SLIDER_MARGIN, 1 - SLIDER_MARGIN].map((part) =>
      findRanges(
        {
          ...this.#pattern,
          contents: new Map([...this.#pattern.contents].map(([cell, values]) => [cell, later(cell, values)])),
        },
        pinned(part),
      ),
    );
    return this.#trials;
  }

  #always(node: Node, test: (range: Range) => boolean): boolean {
    return this.#trialRanges().every((ranges) => test(ranges(node)));
  }

  #isQuickColor(cycle: ReadonlySet<Item>): boolean {
    const nodes = [...cycle].filter((item) => "op" in item);
    const changes = (factor: Node): boolean =>
      this.#always(factor, ({ low, high }) => high <= 1 - QUICK_COLOR || low >= 1 + QUICK_COLOR);
    const isDimmed =
      nodes.some(({ op }) => op === "scaleColor" || op === "mixColors") ||
      this.#running.some(
        (each) =>
          each.kind === "draw" &&
          cycle.has(each.cell) &&
          each.drawing === "fade" &&
          changes(each.operands[0]),
      );
    return nodes.every(({ op, operands: [a, b, c] }) => {
      if (op === "scaleColor") return changes(b);
      if (op === "mixColors")
        return this.#always(c, ({ low, high }) => (cycle.has(a) ? low : 1 - high) >= QUICK_COLOR);
      if (op === "addColors")
        return isDimmed || [a, b].every((each) => cycle.has(each) || each.op === "input" || isByte(each));
      return op === "read" || op === "load" || op === "select";
    });
  }

  #isQuickNumber(cell: Cell, cycle: ReadonlySet<Item>): boolean {
    const nodes = [...cycle].filter((item) => "op" in item);
    const stored = [cell, ...(this.#pattern.contents.get(cell) ?? [])].map((item) =>
      boundOf(this.#trialRanges()[0](item)),
    );
    const size = Math.max(1, ...stored.filter(Number.isFinite));
    const forgets = nodes.some(({ op }) => ["min", "max", "clamp", "mul", "div"].includes(op));
    const isQuickFactor = ({ low, high }: Range): boolean => {
      const [least, most] = [low > 0 ? low : Math.max(0, -high), Math.max(-low, high)];
      return (
        (low === high && Number.isInteger(low)) ||
        (most >= QUICK_FACTOR && (most <= 1 - QUICK_FACTOR || least >= 1 + QUICK_FACTOR))
      );
    };
    return nodes.every(({ op, operands }) => {
      const [other, ...more] = operands.filter((operand) => !cycle.has(operand));
      if (op === "mul" || op === "div")
        return (
          other !== undefined &&
          !more.length &&
          cycle.has(operands[op === "div" ? 0 : Number(other === operands[0])]) &&
          this.#always(other, isQuickFactor)
        );
      if (op === "add" || op === "sub")
        return (
          !other ||
          (forgets && this.#always(other, (range) => !boundOf(range) || boundOf(range) >= QUICK_STEP * size))
        );
      return ["read", "load", "select", "min", "max", "clamp", "abs", "floor"].includes(op);
    });
  }
}

/** A colour of whole bytes loses nothing in 16 bits. */
function isByte({ color }: Node): boolean {
  return (
    color !== undefined &&
    [color.r, color.g, color.b].every((channel) => Math.abs(channel * 255 - Math.round(channel * 255)) < 1e-9)
  );
}
