// Gives each node its place: as late as its uses allow, but outside every loop in which it does not change.
import { listsIn, nodesBelow, type Node, type Sections, type Statement } from "../graph";

/** Just before statement `at` of a list, or at its end. */
interface Spot {
  readonly list: readonly Statement[];
  readonly at: number;
  readonly outer?: Spot;
  readonly nesting: number;
  readonly loopDepth: number;
}

export interface Schedule {
  /** The nodes to work out just before statement `at` of the list, or at its end, in order. */
  before(list: readonly Statement[], at: number): readonly Node[];
  useCount(node: Node): number;
}

const IN_REGISTERS: readonly string[] = ["constant", "input", "read", "load"];

/** The latest spot that every path to either of these goes through. */
function meet(one: Spot, other: Spot): Spot {
  if (one.list === other.list) return one.at < other.at ? one : other;
  return one.nesting > other.nesting ? meet(one.outer as Spot, other) : meet(one, other.outer as Spot);
}

export function schedule(
  sections: Sections,
  operandsOf: (statement: Statement) => readonly Node[],
): Schedule {
  const spots = new Map<Node, Spot>();
  const counts = new Map<Node, number>();
  const use = (node: Node, spot: Spot): void => {
    spots.set(node, meet(spots.get(node) ?? spot, spot));
    counts.set(node, (counts.get(node) ?? 0) + 1);
  };
  const visit = (list: readonly Statement[], outer: Spot | undefined, loopDepth: number): Spot => {
    const spotAt = (at: number): Spot => ({ list, at, outer, nesting: (outer?.nesting ?? 0) + 1, loopDepth });
    list.forEach((statement, at) => {
      for (const node of operandsOf(statement)) use(node, spotAt(at));
      for (const inner of listsIn(statement))
        visit(inner, spotAt(at), loopDepth + Number(statement.kind === "loop" || statement.kind === "each"));
    });
    return spotAt(list.length);
  };
  sections.reduce<Spot | undefined>((outer, section, depth) => visit(section, outer, depth), undefined);

  const placed = new Map<readonly Statement[], Node[][]>();
  for (const node of nodesBelow(spots.keys()).reverse()) {
    if (IN_REGISTERS.includes(node.op)) continue;
    let spot = spots.get(node) as Spot;
    while (spot.loopDepth > node.depth) spot = spot.outer as Spot;
    for (const operand of node.operands) use(operand, spot);
    const lists = placed.get(spot.list) ?? [];
    placed.set(spot.list, lists);
    (lists[spot.at] ??= []).unshift(node);
  }
  return { before: (list, at) => placed.get(list)?.[at] ?? [], useCount: (node) => counts.get(node) ?? 0 };
}
