// Decides whether pixels can be drawn side by side, and which values then differ from pixel to pixel.
import {
  allStatements,
  listsIn,
  nodesBelow,
  operandsOf,
  type Cell,
  type Node,
  type Statement,
} from "../graph";

const OF_THE_PIXEL: readonly string[] = "INDEX COLUMN ROW X Y Z AXIS_D X_Q Y_Q Z_Q".split(" ");

/** No pixel may see what another has written, which holds when each touches only its own element. */
function areIndependent(statements: readonly Statement[]): boolean {
  const written = new Set(statements.flatMap((each) => (each.kind === "store" ? [each.cell] : [])));
  return statements.every((each) => {
    if (each.kind === "assign") return each.moves.every(({ cell }) => cell.kind !== "state");
    return (
      (each.kind !== "store" && each.kind !== "load") || !written.has(each.cell) || each.index.op === "INDEX"
    );
  });
}

/** What needs a lane register, or undefined if the pixels must be drawn one at a time. */
export function findLanes(pixel: readonly Statement[]): ReadonlySet<Node | Cell> | undefined {
  const statements = allStatements(pixel);
  if (!areIndependent(statements)) return undefined;
  const nodes = nodesBelow(statements.flatMap(operandsOf));
  const lanes = new Set<Node | Cell>();

  /** True if the pixels may part somewhere in the list. */
  const visit = (list: readonly Statement[]): boolean =>
    list
      .map((each) => {
        if (each.kind === "load" && lanes.has(each.index)) lanes.add(each.result);
        if (each.kind === "assign")
          for (const { cell, value } of each.moves) if (lanes.has(value)) lanes.add(cell);
        const parts = listsIn(each).map(visit).includes(true) || (each.kind === "if" && lanes.has(each.test));
        // The pixels that stay in a loop go round together, so its own cells are safe from their parting.
        if (parts && (each.kind === "if" || each.kind === "block"))
          for (const cell of each.cells) lanes.add(cell);
        return parts;
      })
      .includes(true);

  for (let count = -1; count !== lanes.size;) {
    count = lanes.size;
    for (const node of nodes) {
      const sources = node.op === "read" ? [node.cell as Cell] : node.operands;
      if (OF_THE_PIXEL.includes(node.op) || sources.some((source) => lanes.has(source))) lanes.add(node);
    }
    visit(pixel);
  }
  return lanes;
}
