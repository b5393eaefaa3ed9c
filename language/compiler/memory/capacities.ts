// How long each list may get: as its author says, or as its loops and its checks show, or else by a guess.
import type { Pattern } from "../analyze/prune";
import type { Ranges } from "../analyze/ranges";
import {
  nodesBelow,
  PIXEL,
  SETUP,
  type Cell,
  type Graph,
  type Node,
  type Reserve,
  type Statement,
} from "../graph";
import { maker } from "../optimize/rewrite";
import { engineInput } from "../trace/inputs";
import { Bounds } from "./bounds";
import type { Located } from "./locate";

type Fit = Located<Statement & { kind: "fit" }>;

export class Capacities {
  readonly bounds: Bounds;
  /** The reserves that have needed the guess. */
  readonly guessed = new Set<Reserve>();
  readonly #graph: Graph;
  readonly #make: ReturnType<typeof maker>;
  readonly #pattern: Pattern;
  readonly #fits: readonly Fit[];
  readonly #guess: Node;
  readonly #known = new Map<Reserve, Node>();
  /** Those being worked out. One that comes into its own length counts there as 0. */
  readonly #open = new Set<Reserve>();

  constructor(graph: Graph, pattern: Pattern, ranges: Ranges, fits: readonly Fit[], guess: number) {
    this.#graph = graph;
    this.#make = maker(graph);
    this.#pattern = pattern;
    this.#fits = fits;
    this.#guess = graph.number(guess);
    this.bounds = new Bounds(graph, pattern, ranges, (reserve) => this.of(reserve));
  }

  of(reserve: Reserve): Node {
    if (this.#open.has(reserve)) {
      this.bounds.circles++;
      return this.#graph.number(0);
    }
    const known = this.#known.get(reserve);
    if (known) return known;
    this.#open.add(reserve);
    const capacity = this.#workOut(reserve);
    this.#open.delete(reserve);
    if (!this.#open.size) this.#known.set(reserve, capacity);
    return capacity;
  }

  #workOut(reserve: Reserve): Node {
    const make = this.#make;
    const zero = this.#graph.number(0);
    const fits = this.#fits.filter(({ statement }) => statement.reserve === reserve);
    const { circles } = this.bounds;
    const amounts = new Map(fits.map((fit) => [fit, this.bounds.of(fit.statement.length)]));
    const isInherited = this.bounds.circles > circles;
    let needsGuess = false;
    const sure = (bound: Node | undefined): Node => ((needsGuess ||= !bound), bound ?? zero);
    const most = (nodes: readonly Node[]): Node => nodes.reduce((all, node) => make("max", all, node), zero);
    const sum = (nodes: readonly Node[]): Node => nodes.reduce((all, node) => make("add", all, node), zero);
    const added = (fit: Fit, depth: number): Node => {
      const { loops, section } = fit;
      const turns = sure(this.bounds.turnsOf(loops.flatMap((each) => (each.depth > depth ? each.loop : []))));
      const pixels =
        section === PIXEL && depth < PIXEL ? engineInput({ graph: this.#graph }, "pixelCount") : 1;
      return make("mul", make("mul", sure(amounts.get(fit)), turns), pixels);
    };

    const largest = most(fits.flatMap((fit) => (fit.statement.grows ? [] : [sure(amounts.get(fit))])));
    if (reserve.isStated) return largest;
    const [atStart, limits, inFrame]: Node[][] = [[], [], []];
    for (const fit of fits) {
      const { grows } = fit.statement;
      if (!grows) continue;
      const guard = fit.tests
        .map((test) => ({ ...test, limit: this.#limitIn(test.node, test.holds, reserve) }))
        .find(({ limit }) => limit);
      const isOnce = grows.isNew && !(fit.section > SETUP && isInherited);
      if (guard?.limit) limits.push(guard.limit);
      else needsGuess ||= !isOnce;
      (fit.section > SETUP || guard ? inFrame : atStart).push(added(fit, guard?.depth ?? grows.depth));
    }
    const first = make("add", largest, sum(atStart));
    if (!needsGuess) return make("add", most([first, ...limits]), sum(inFrame));
    this.guessed.add(reserve);
    // A list that is trimmed after it has grown is compared with its limit somewhere.
    const compared = this.#pattern.nodes.flatMap((node) =>
      [true, false].flatMap((holds) => this.#limitIn(node, holds, reserve) ?? []),
    );
    return most([this.#guess, make("add", most([first, ...compared]), sum(inFrame))]);
  }

  /** The most that a length of the reserve can be, given that the test holds or fails. */
  #limitIn(test: Node, holds: boolean, reserve: Reserve): Node | undefined {
    const { op, operands, cell } = test;
    const [a, b, c] = operands;
    const inner = (node: Node, own = holds): Node | undefined => this.#limitIn(node, own, reserve);
    if (op === "truthy") return inner(a);
    if (op === "eq" && b.number === 0) return inner(a, !holds);
    if (op === "select" && (holds ? c.number === 0 : b.number === 1)) return inner(a) ?? inner(holds ? b : c);
    if (op === "read" && cell?.kind === "merge") {
      const others = (this.#pattern.contents.get(cell as Cell) ?? []).filter(
        ({ number }) => number !== Number(!holds),
      );
      return others.length === 1 ? inner(others[0]) : undefined;
    }
    if (op !== "lt" && op !== "le") return undefined;
    const [smaller, larger] = holds ? [a, b] : [b, a];
    const isLength = (node: Node): boolean =>
      nodesBelow([node]).some((part) => part.cell?.lengthOf === reserve);
    if (
      !isLength(smaller) ||
      isLength(larger) ||
      !["read", "load", "add", "max", "select"].includes(smaller.op)
    )
      return undefined;
    return this.bounds.of(larger);
  }
}
