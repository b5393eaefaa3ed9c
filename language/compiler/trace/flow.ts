// Records statements, and follows each variable's value through branches and loops.
import {
  FRAME,
  Graph,
  type Content,
  operandsOf,
  SETUP,
  type Block,
  type Cell,
  type Node,
  type Origin,
  type PureOp,
  type Statement,
} from "../graph";
import { checkInReach, make } from "./simplify";

/** One number or colour that can be assigned. */
export interface Variable {
  readonly born: number;
  readonly content: Content;
  readonly origin?: Origin;
}

export type Known = Map<Variable, Node>;

/** A path that arrives where paths meet. The moves that it needs go at the end of `list`. */
interface Edge {
  readonly known: Known;
  readonly list: Statement[];
  readonly leave?: Statement;
}

export interface Exit {
  readonly block: Block;
  readonly edges: Edge[];
}

/** Working out both sides of a branch is quicker than parting the pixels, up to this many light operations. */
const MOST_SPECULATED = 4;
const LIGHT =
  "add sub mul neg abs min max clamp lt le eq ne truthy select and or xor shl shr x y index".split(" ");

export class Flow {
  readonly graph: Graph;
  list: Statement[] = [];
  known: Known = new Map();
  reachable = true;
  section = SETUP;
  depth = SETUP;
  /** When the oldest slot was born that has since changed what it can hold. A younger loop is traced again. */
  oldestWidened = Infinity;
  readonly #exits: Exit[] = [];
  readonly #anchors: Node[] = [];

  constructor(graph = new Graph()) {
    this.graph = graph;
  }

  make(op: PureOp, ...operands: (Node | number)[]): Node {
    const nodes = operands.map((each) =>
      typeof each === "number" ? this.graph.number(each) : checkInReach(each),
    );
    return make(this.graph, op, nodes);
  }

  emit(statement: Statement): void {
    operandsOf(statement).forEach(checkInReach);
    if (this.reachable) this.list.push(statement);
  }

  get(variable: Variable, known = this.known): Node {
    return known.get(variable) ?? this.graph.blank(variable.content.isColor);
  }

  /** What a cell holds from here on. */
  read(cell: Cell, depth = this.depth): Node {
    return this.#anchor(this.graph.fresh("read", { cell, depth, isColor: cell.isColor }));
  }

  /** What a statement that takes a value from the cell is to give. */
  resultFrom(cell: Cell): Node {
    return this.#anchor(this.graph.fresh("load", { cell, depth: this.depth, isColor: cell.isColor }));
  }

  load(cell: Cell, index: Node, checks = false): Node {
    const result = this.resultFrom(cell);
    this.emit({ kind: "load", cell, index, result, checks });
    return result;
  }

  store(cell: Cell, index: Node, value: Node, isFresh = false): void {
    this.emit({ kind: "store", cell, index, value, isFresh });
  }

  require(test: Node, fault: "absent" | "full"): void {
    if (!test.number) this.emit({ kind: "require", test, fault });
  }

  /** Traces `body` as a loop over the whole numbers from `first` up to `end`, which is looked at in each turn. */
  count(end: () => Node, body: (index: Node, exit: Exit) => void, first = this.graph.number(0)): void {
    const counter: Variable = { born: this.graph.tick(), content: { isColor: false } };
    this.known.set(counter, first);
    this.block((exit) =>
      this.loop(() => {
        const [index, limit] = [this.get(counter), end()];
        if (index.cell?.kind === "carried" && index.depth === this.depth) index.cell.below = limit;
        this.branch(
          this.make("lt", index, limit),
          () => undefined,
          () => this.leave(exit),
        );
        if (this.reachable) body(index, exit);
        if (this.reachable) this.known.set(counter, this.make("add", index, 1));
      }),
    );
  }

  branch(test: Node, yes: () => void, no: () => void = () => undefined): void {
    if (test.op === "constant") return test.number ? yes() : no();
    if (!this.reachable) return;
    checkInReach(test);
    const start = this.graph.tick();
    const before = this.known;
    const arms = [yes, no].map((arm) => {
      this.known = new Map(before);
      this.reachable = true;
      const anchorCount = this.#anchors.length;
      const list = this.#nested(arm);
      return {
        list,
        known: this.known,
        reachable: this.reachable,
        anchors: this.#anchors.splice(anchorCount),
      };
    });
    const open = arms.filter(({ reachable }) => reachable);
    const survivor = open.length === 1 ? open[0] : undefined;
    const [yesList, noList] = arms.map((arm) => (arm === survivor ? [] : arm.list));
    const cells: Cell[] = [];
    this.list.push({ kind: "if", test, yes: yesList, no: noList, cells });
    if (survivor) {
      // The other side never comes back, so this one simply goes on.
      this.#adopt(survivor.list);
      this.#anchors.push(...survivor.anchors);
      ({ known: this.known, reachable: this.reachable } = survivor);
    } else this.#merge(open, before, start, cells, test);
    for (const arm of arms) if (arm !== survivor) expire(arm.anchors);
  }

  block(body: (exit: Exit) => void): void {
    const exit: Exit = { block: { kind: "block", body: [], cells: [] }, edges: [] };
    const start = this.graph.tick();
    const before = new Map(this.known);
    const anchorCount = this.#anchors.length;
    this.#exits.push(exit);
    const list = this.#nested(() => body(exit));
    this.#exits.pop();
    const last = list.at(-1);
    if (last?.kind === "leave" && last.block === exit.block) {
      list.pop();
      this.known = (exit.edges.pop() as Edge).known;
      this.reachable = true;
    }
    if (!exit.edges.length) return this.#adopt(list);
    exit.block.body = list;
    this.list.push(exit.block);
    const edges = this.reachable ? [...exit.edges, { known: this.known, list }] : exit.edges;
    const inner = this.#anchors.splice(anchorCount);
    this.#merge(edges, before, start, exit.block.cells);
    expire(inner);
  }

  leave(exit: Exit): void {
    if (!this.reachable) return;
    const leave: Statement = { kind: "leave", block: exit.block };
    this.list.push(leave);
    exit.edges.push({ known: new Map(this.known), list: this.list, leave });
    this.reachable = false;
  }

  /** Repeats `body` until it leaves. It is traced again until all that changes from turn to turn is known. */
  loop(body: () => void): void {
    if (!this.reachable) return;
    const start = this.graph.tick();
    const before = this.known;
    const edgeCounts = this.#exits.map(({ edges }) => edges.length);
    const anchorCount = this.#anchors.length;
    const carried = new Set<Variable>();
    let oldestWidened = this.oldestWidened;
    for (this.depth++; ;) {
      const cells = [...carried].map(({ content }): Cell => ({
        ...content,
        kind: "carried",
        depth: this.depth,
      }));
      const moves = (known: Known): Statement => ({
        kind: "assign",
        moves: [...carried].map((variable, at) => ({ cell: cells[at], value: this.get(variable, known) })),
      });
      const top = new Map(before);
      [...carried].forEach((variable, at) => top.set(variable, this.read(cells[at])));
      this.known = new Map(top);
      this.reachable = true;
      this.oldestWidened = Infinity;
      const list = this.#nested(body);
      expire(this.#anchors.splice(anchorCount));
      oldestWidened = Math.min(oldestWidened, this.oldestWidened);
      if (!this.noteChanges(top, start, carried)) {
        if (this.reachable) list.push(moves(this.known));
        this.list.push(moves(before), { kind: "loop", body: list, cells });
        break;
      }
      this.#exits.forEach(({ edges }, at) => (edges.length = edgeCounts[at]));
    }
    this.oldestWidened = oldestWidened;
    this.depth--;
    this.reachable = false;
  }

  /** Adds to `changed` the variables older than `start` that differ from `top`. True when there is news. */
  noteChanges(top: Known, start: number, changed: Set<Variable>): boolean {
    const count = changed.size;
    for (const [variable, node] of this.reachable ? this.known : [])
      if (variable.born < start && top.get(variable) !== node) changed.add(variable);
    return changed.size > count || this.oldestWidened < start;
  }

  #anchor(node: Node): Node {
    this.#anchors.push(node);
    return node;
  }

  #nested(body: () => void): Statement[] {
    const outer = this.list;
    const inner = (this.list = []);
    body();
    this.list = outer;
    return inner;
  }

  /** Moves statements into the current list, and with them the place of any path that leaves from among them. */
  #adopt(list: Statement[]): void {
    for (const statement of list) this.list.push(statement);
    for (const { edges } of this.#exits)
      edges.forEach((edge, at) => {
        if (edge.list === list) edges[at] = { ...edge, list: this.list };
      });
  }

  #merge(edges: readonly Edge[], before: Known, start: number, cells: Cell[], test?: Node): void {
    const merged = new Map(before);
    const moves = edges.map((): { cell: Cell; value: Node }[] => []);
    for (const variable of new Set(edges.flatMap(({ known }) => [...known.keys()]))) {
      if (edges.every(({ known }) => known.get(variable) === before.get(variable))) continue;
      // A variable matters only on the paths that have given it a value.
      const values = edges.map(({ known }) => known.get(variable));
      const present = values.filter((value) => value !== undefined);
      const outside = present.every(({ anchor }) => (anchor?.id ?? 0) < start);
      if (!present.length) continue;
      if (outside && present.every((value) => value === present[0])) merged.set(variable, present[0]);
      else if (outside && test && worthSelecting(test, present, start))
        merged.set(variable, this.make("select", test, ...present));
      else {
        const cell: Cell = { ...variable.content, kind: "merge", depth: this.depth };
        cells.push(cell);
        values.forEach((value, at) => value && moves[at].push({ cell, value }));
        merged.set(variable, this.read(cell));
      }
    }
    edges.forEach(({ list, leave }, at) =>
      list.splice(leave ? -1 : list.length, 0, { kind: "assign", moves: moves[at] }),
    );
    this.known = merged;
    this.reachable = edges.length > 0;
  }
}

function expire(anchors: readonly Node[]): void {
  for (const anchor of anchors) anchor.expired = true;
}

function worthSelecting(test: Node, values: readonly Node[], start: number): boolean {
  if (values.every(({ depth }) => depth <= FRAME)) return true;
  // A branch that all pixels take alike is free.
  if (test.depth <= FRAME) return false;
  const extra = new Set(values);
  let count = 0;
  for (const node of extra) {
    if (node.id < start || node.depth <= FRAME) continue;
    if (!LIGHT.includes(node.op) || ++count > MOST_SPECULATED) return false;
    for (const operand of node.operands) extra.add(operand);
  }
  return true;
}
