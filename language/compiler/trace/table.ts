// Values in the engine's memory, each at an index. Every scalar of their shape is an array of its own.
import { arrayCell, type Cell, type Node, type Origin, type TypedArrayName } from "../graph";
import type { Site } from "./lessons";
import { putTogether, Shape, takeApart, type Holder, type Leaf, type RecordFacet } from "./shapes";
import type { Tracer } from "./tracer";
import { numeric, type Group, type Owner, type Place, type Value } from "./values";

export interface TableOptions {
  readonly depth: number;
  readonly typed?: TypedArrayName;
  /** Its length, when its first contents are in the program. */
  readonly listed?: number;
  /** Its author made it at the top level, so it takes its memory and checks its indices even if it is never read. */
  readonly isDeclared?: boolean;
  /** It is a pool of objects. */
  readonly isPooled?: boolean;
  /** Those of the array that it is. */
  readonly sites?: readonly Site[];
}

export class Table implements Holder {
  readonly isArray = true;
  readonly depth: number;
  readonly shape = new Shape();
  /** More are added as the shape widens. */
  readonly arrays: Cell[] = [];
  readonly origin: Origin;
  readonly #tracer: Tracer;
  readonly #options: TableOptions;
  readonly #born: number;
  readonly #cells = new Map<Leaf, Cell & { table?: Node[]; startsAtZero?: boolean }>();
  #startsAtZero = false;

  constructor(tracer: Tracer, options: TableOptions) {
    this.#tracer = tracer;
    this.#options = options;
    this.depth = options.depth;
    this.#born = options.depth < tracer.flow.depth ? 0 : tracer.graph.tick();
    this.origin = { name: "An element of this array", at: tracer.at };
    if (options.typed) this.expect(tracer.number(0));
  }

  widened(): void {
    const { flow } = this.#tracer;
    flow.oldestWidened = Math.min(flow.oldestWidened, this.#born);
  }

  /** Says that an element in which nothing has been stored is `value`: 0, or undefined. */
  expect(value: Value): void {
    this.#startsAtZero = true;
    for (const leaf of takeApart(this.#tracer, this.shape, value, this).keys())
      this.#cellFor(leaf).startsAtZero = true;
  }

  at(index: Node, shape = this.shape): Place {
    const tracer = this.#tracer;
    return {
      kind: "place",
      get: () => putTogether(tracer, shape, (leaf) => tracer.flow.load(this.#cellFor(leaf), index), index),
      set: (value) => this.#store(index, takeApart(tracer, shape, this.#converted(value), this), false),
    };
  }

  /** Gives an element its first value. The table takes in the objects born after `bornAfter`. */
  fill(index: Node, value: Value, bornAfter = Infinity): void {
    const adopts = {
      bornAfter,
      seen: new Set<Group>(),
      ownerOf: (facet: RecordFacet) => this.#ownerOf(facet),
    };
    const holder: Holder = { depth: this.depth, isArray: true, widened: () => this.widened(), adopts };
    const nodes = takeApart(
      this.#tracer,
      this.shape,
      this.#converted(value),
      bornAfter < Infinity ? holder : this,
    );
    for (const [leaf, node] of nodes) {
      const { table } = this.#cellFor(leaf);
      if (!table || node.op !== "constant") continue;
      const { typed } = this.#options;
      const held =
        typed && !leaf.isTag
          ? this.#tracer.graph.number(new globalThis[typed]([node.number as number])[0])
          : node;
      table[index.number as number] = held;
      nodes.delete(leaf);
    }
    this.#store(index, nodes, true);
  }

  /** The object at `index`, whose fields have these shapes. */
  objectAt(index: Node, { model, parts }: Pick<RecordFacet, "model" | "parts">, owner: Owner): Group {
    const places = [...parts].map(([key, shape]) => [key, this.at(index, shape)] as const);
    const { sites, depth } = owner;
    return { ...model, parts: new Map(places), sites, depth, born: 0, element: { owner, index } };
  }

  #ownerOf(facet: RecordFacet): Owner {
    const own = this.#options.sites ?? [];
    const owner: Owner = {
      family: facet.model.kind === "list" ? "array" : "object",
      depth: this.depth,
      get sites() {
        return facet.sites.length ? facet.sites : own;
      },
      at: (index) => this.objectAt(index, facet, owner),
    };
    return owner;
  }

  #converted(value: Value): Value {
    const { typed } = this.#options;
    const number = typed && numeric(this.#tracer.toNumber(value));
    return number && typed === "Uint8ClampedArray"
      ? this.#tracer.helper("toByte", number)
      : (number ?? value);
  }

  #store(index: Node, nodes: ReadonlyMap<Leaf, Node>, isFresh: boolean): void {
    for (const [leaf, node] of nodes) this.#tracer.flow.store(this.#cellFor(leaf), index, node, isFresh);
  }

  #cellFor(leaf: Leaf): Cell & { table?: Node[]; startsAtZero?: boolean } {
    const known = this.#cells.get(leaf);
    if (known) return known;
    const { typed, listed, isDeclared, isPooled } = this.#options;
    const cell = {
      ...arrayCell(leaf.isColor, {
        ...leaf,
        isPooled,
        isLoose: this.#tracer.isLoose && !listed,
        origin: this.origin,
        typed: leaf.isTag ? undefined : typed,
      }),
      isSpare: leaf.isTag || !isDeclared,
      startsAtZero: this.#startsAtZero && leaf.isTag,
      table:
        listed === undefined
          ? undefined
          : new Array<Node>(listed).fill(this.#tracer.graph.blank(leaf.isColor)),
    };
    this.#cells.set(leaf, cell);
    if (!cell.table) this.arrays.push(cell);
    return cell;
  }
}
