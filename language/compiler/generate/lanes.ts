// Finds the values that differ among pixels, or turns of a loop, that run side by side.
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

/** What needs a lane register in `pixel`, or in the body of an `each`. */
export function findLanes(body: readonly Statement[]): ReadonlySet<Node | Cell> {
  const statements = allStatements(body);
  const nodes = nodesBelow(statements.flatMap(operandsOf));
  const lanes = new Set<Node | Cell>();

  /** True if the pixels may part somewhere in the list. */
  const visit = (list: readonly Statement[]): boolean =>
    list
      .map((each) => {
        if (each.kind === "sum" || (each.kind === "load" && lanes.has(each.index))) lanes.add(each.result);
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
    visit(body);
  }
  return lanes;
}
