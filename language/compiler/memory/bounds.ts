// The most that a value can be, as a value that is known before the pattern starts.
import { findCountedLoops, type Counted } from "../analyze/counted-loops";
import type { Pattern } from "../analyze/prune";
import type { Ranges } from "../analyze/ranges";
import {
  isFixed,
  type Cell,
  type Graph,
  type Node,
  type PureOp,
  type Reserve,
  type Statement,
} from "../graph";
import { maker } from "../optimize/rewrite";

/** A range that reaches beyond this comes from the most pixels that there could be, and is no guide. */
const MOST_TRUSTED = 10_000;

export class Bounds {
  /** How often a capacity has been needed to work itself out. */
  circles = 0;
  readonly #graph: Graph;
  readonly #make: ReturnType<typeof maker>;
  readonly #pattern: Pattern;
  readonly #ranges: Ranges;
  readonly #loops: Map<Statement, Counted>;
  readonly #capacityOf: (reserve: Reserve) => Node;
  readonly #open = new Set<Cell>();

  constructor(graph: Graph, pattern: Pattern, ranges: Ranges, capacityOf: (reserve: Reserve) => Node) {
    this.#graph = graph;
    this.#make = maker(graph);
    this.#pattern = pattern;
    this.#ranges = ranges;
    this.#loops = findCountedLoops(pattern.sections.flat());
    this.#capacityOf = capacityOf;
  }

  /** Undefined where nothing limits it. */
  of(node: Node, isUpper = true): Node | undefined {
    if (isFixed(node)) return node;
    const { low, high } = this.#ranges(node);
    const plain = isUpper ? high : low;
    return (
      this.#worked(node, isUpper) ?? (Math.abs(plain) <= MOST_TRUSTED ? this.#graph.number(plain) : undefined)
    );
  }

  /** How often the innermost of these loops goes round in all. */
  turnsOf(loops: readonly Statement[]): Node | undefined {
    const each = loops.map((loop) => {
      const counted = this.#loops.get(loop);
      if (!counted) return undefined;
      const { first, limit, step, isInclusive } = counted;
      const span = this.#all(
        "sub",
        step > 0 ? [this.of(limit), this.of(first, false)] : [this.of(first), this.of(limit, false)],
      );
      const steps = span && this.#make("div", span, Math.abs(step));
      // A counter that steps by a fraction may come out a little short.
      const hasOneMore = isInclusive || !Number.isInteger(step);
      const whole =
        steps &&
        (hasOneMore
          ? this.#make("add", this.#make("floor", steps), Number.isInteger(step) ? 1 : 2)
          : this.ceiling(steps));
      return whole && this.#make("max", whole, 0);
    });
    return this.#all("mul", [this.#graph.number(1), ...each]);
  }

  ceiling(node: Node): Node {
    return this.#make("neg", this.#make("floor", this.#make("neg", node)));
  }

  #all(op: PureOp, nodes: readonly (Node | undefined)[]): Node | undefined {
    return nodes.length ? nodes.reduce((all, node) => all && node && this.#make(op, all, node)) : undefined;
  }

  #inCell(cell: Cell, isUpper: boolean): Node | undefined {
    if (cell.lengthOf) return isUpper ? this.#capacityOf(cell.lengthOf) : this.#graph.number(0);
    if (this.#open.has(cell) || cell.kind === "array") return undefined;
    const counted = [...this.#loops.values()].find(({ counter }) => counter.cell === cell);
    this.#open.add(cell);
    let bound: Node | undefined;
    if (!counted)
      bound = this.#all(
        isUpper ? "max" : "min",
        (this.#pattern.contents.get(cell) ?? []).map((value) => this.of(value, isUpper)),
      );
    else if (counted.step > 0 !== isUpper) bound = this.of(counted.first, isUpper);
    else
      bound = this.#all(
        isUpper ? "max" : "min",
        [counted.first, counted.limit].map((end) => this.of(end, isUpper)),
      );
    this.#open.delete(cell);
    return bound;
  }

  /** Of values that each limit it. One that depends on what is being worked out counts only if all do. */
  #tightest(nodes: readonly Node[], isUpper: boolean): Node | undefined {
    const { circles } = this;
    const bounds = nodes.flatMap((node) => {
      const [before, bound] = [this.circles, this.of(node, isUpper)];
      return bound ? [{ bound, isCircular: this.circles > before }] : [];
    });
    const plain = bounds.filter(({ isCircular }) => !isCircular);
    if (plain.length) this.circles = circles;
    return this.#all(
      isUpper ? "min" : "max",
      (plain.length ? plain : bounds).map(({ bound }) => bound),
    );
  }

  #worked({ op, operands, cell }: Node, isUpper: boolean): Node | undefined {
    const [a, b, c] = operands;
    const same = (operand: Node): Node | undefined => this.of(operand, isUpper);
    const other = (operand: Node): Node | undefined => this.of(operand, !isUpper);
    const arePositive = (): boolean => operands.every((operand) => this.#ranges(operand).low >= 0);
    const [wider, narrower] = isUpper ? (["max", "min"] as const) : (["min", "max"] as const);
    if (op === "read" || op === "load") return this.#inCell(cell as Cell, isUpper);
    if (op === "add" || op === wider) return this.#all(op, operands.map(same));
    if (op === narrower) return this.#tightest(operands, isUpper);
    if (op === "sub") return this.#all(op, [same(a), other(b)]);
    if (op === "neg") return this.#all("sub", [this.#graph.number(0), other(a)]);
    if (op === "floor") return same(a) && this.#make("floor", same(a) as Node);
    if (op === "select") return this.#all(wider, [b, c].map(same));
    if (op === "clamp")
      return this.#all(wider, [this.#tightest([a, isUpper ? c : b], isUpper), ...(isUpper ? [same(b)] : [])]);
    if (op === "mul" && arePositive()) return this.#all(op, operands.map(same));
    if (op === "div" && arePositive() && this.#ranges(b).low > 0) return this.#all(op, [same(a), other(b)]);
    return (op === "mod" || op === "rem") && isUpper ? same(b) : undefined;
  }
}
