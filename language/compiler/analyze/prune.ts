// Drops what cannot affect the picture, and indexes the rest.
import {
  allStatements,
  nodesBelow,
  operandsOf,
  type Cell,
  type Node,
  type Sections,
  type Statement,
} from "../graph";

export interface Pattern {
  readonly sections: Sections;
  /** Operands first. */
  readonly nodes: readonly Node[];
  /** Everything that is put in each cell. */
  readonly contents: ReadonlyMap<Cell, readonly Node[]>;
}

/** What the statements put where. */
export function writesOf(statements: readonly Statement[]): { cell: Cell; value: Node }[] {
  return allStatements(statements).flatMap((each) =>
    each.kind === "assign" ? each.moves : each.kind === "store" || each.kind === "sum" ? [each] : [],
  );
}

function keep(list: readonly Statement[], live: ReadonlySet<Node | Cell>): Statement[] {
  return list.flatMap((statement): Statement[] => {
    switch (statement.kind) {
      case "assign": {
        const moves = statement.moves.filter(({ cell }) => live.has(cell));
        return moves.length ? [{ kind: "assign", moves }] : [];
      }
      case "load":
        return statement.checks || live.has(statement.result) ? [statement] : [];
      case "store":
        return !statement.cell.isSpare || live.has(statement.cell) ? [statement] : [];
      case "allocate":
        return [{ ...statement, arrays: statement.arrays.filter((cell) => !cell.isSpare || live.has(cell)) }];
      case "each": {
        const body = keep(statement.body, live);
        return body.length ? [{ ...statement, body }] : [];
      }
      case "if": {
        const [yes, no] = [keep(statement.yes, live), keep(statement.no, live)];
        return yes.length || no.length ? [{ ...statement, yes, no }] : [];
      }
      case "block":
      case "loop":
        return [{ ...statement, body: keep(statement.body, live) }];
      default:
        return [statement];
    }
  });
}

export function prune(traced: Sections): Pattern {
  const live = new Set<Node | Cell>();
  const writes = writesOf(traced.flat());
  const loads = new Map<Node, Node>();
  for (const each of allStatements(traced.flat()))
    if (each.kind === "load") loads.set(each.result, each.index);
  const contents = new Map<Cell, Node[]>();
  for (const { cell, value } of writes) {
    if (!contents.has(cell)) contents.set(cell, []);
    contents.get(cell)?.push(value);
  }
  for (;;) {
    const sections = [keep(traced[0], live), keep(traced[1], live), keep(traced[2], live)] as const;
    const statements = allStatements(sections.flat());
    const count = live.size;
    const found = new Set(
      statements.flatMap((each) => [...operandsOf(each), ...("result" in each ? [each.result] : [])]),
    );
    for (const node of found) {
      live.add(node);
      if (node.cell) live.add(node.cell);
      const sources = node.op === "read" ? contents.get(node.cell as Cell) : undefined;
      for (const next of [...node.operands, ...(sources ?? []), loads.get(node) ?? node]) found.add(next);
    }
    if (live.size === count) return { sections, nodes: nodesBelow(found), contents };
  }
}
