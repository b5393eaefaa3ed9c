// Finds state that only ever grows, as `t += seconds` does.
import { nodesBelow, type Cell, type Node } from "../graph";
import { boundOf } from "./intervals";
import { writesOf, type Pattern } from "./prune";
import type { Ranges } from "./ranges";

/** What one path through the code does to a value. */
type Change = "replaces" | "keeps" | "raises" | "lowers" | "drifts";

function grows(cell: Cell, values: readonly Node[], { nodes, contents }: Pattern, ranges: Ranges): boolean {
  const known = new Map<Node, Set<Change>>();
  const isOwn = (node: Node): boolean => [...changesIn(node)].some((change) => change !== "replaces");

  const added = (own: Node, addend: Node, sign: number): Change[] => {
    const { low, high } = ranges(addend);
    // A step that comes from other state, as a speed that flips does, may well bring the value back.
    const steered = nodesBelow([addend]).some((node) => node.cell || node.op === "random");
    const step = low >= 0 ? sign : high <= 0 ? -sign : 0;
    const change: Change = step > 0 ? "raises" : step < 0 ? "lowers" : steered ? "replaces" : "drifts";
    return [...changesIn(own)].flatMap((before) =>
      before === "keeps" ? [change] : before === "replaces" ? [before] : [before, change],
    );
  };

  const find = (node: Node): Change[] => {
    const [a, b, c] = node.operands;
    if (node.cell === cell) return ["keeps"];
    if (node.op === "select") return [...changesIn(b), ...changesIn(c)];
    if (node.op === "read" && node.cell?.kind !== "state")
      return (contents.get(node.cell as Cell) ?? []).flatMap((value) => [...changesIn(value)]);
    if (node.op === "sub" && isOwn(a) && !isOwn(b)) return added(a, b, -1);
    if ((node.op !== "add" && node.op !== "mul") || isOwn(a) === isOwn(b)) return ["replaces"];
    const [own, other] = isOwn(a) ? [a, b] : [b, a];
    if (node.op === "add") return added(own, other, 1);
    return ranges(other).low >= 1 ? [...changesIn(own), "raises"] : ["replaces"];
  };

  function changesIn(node: Node): Set<Change> {
    if (!known.has(node)) {
      // A loop comes back here, and finds the value as it was.
      known.set(node, new Set(["keeps"]));
      known.set(node, new Set(find(node)));
    }
    return known.get(node) as Set<Change>;
  }

  const all = new Set(values.flatMap((value) => [...changesIn(value)]));
  const moves = all.size - Number(all.has("keeps"));
  const isTested = nodes.some(
    ({ op, operands }) =>
      (op === "lt" || op === "le") &&
      operands.some((operand) => operand.cell === cell) &&
      operands.some((operand) => boundOf(ranges(operand)) < Infinity),
  );
  return moves === 1 && !all.has("replaces") && !(isTested && (all.has("keeps") || cell.kind === "array"));
}

export function findGrowth(pattern: Pattern, ranges: Ranges): Cell[] {
  const written = new Map<Cell, Node[]>();
  for (const { cell, value } of writesOf(pattern.sections.slice(1).flat()))
    if ((cell.kind === "state" || cell.kind === "array") && !cell.isColor && !cell.channelsOf)
      written.set(cell, [...(written.get(cell) ?? []), value]);
  return [...written].flatMap(([cell, values]) =>
    boundOf(ranges(cell)) === Infinity && grows(cell, values, pattern, ranges) ? [cell] : [],
  );
}
