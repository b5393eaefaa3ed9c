// Keeps some colours as three numbers, which can then be as fine as they need to be.
import type { Pattern } from "../analyze/prune";
import {
  mapSections,
  NO_ELEMENT,
  type Cell,
  type Graph,
  type Node,
  type Sections,
  type Statement,
} from "../graph";
import { maker, Rewriter } from "./rewrite";

const CHANNELS = ["red", "green", "blue"] as const;
/** A channel of a canvas at full, as in pw_canvas.c. */
const CANVAS_FULL = 65535 * 2 ** 15;

export function splitColors(
  graph: Graph,
  { sections, nodes }: Pattern,
  slow: ReadonlySet<Node | Cell>,
): Sections {
  const make = maker(graph);
  const channelCells = new Map<Cell, Cell[]>();
  for (const cell of [...slow].filter((item) => "kind" in item)) {
    const own: Cell = cell.isCanvas
      ? { kind: "array", isColor: false, depth: cell.depth, typed: "Int32Array", channelsOf: cell }
      : { ...cell, isColor: false, isChannel: true, range: { low: 0, high: 1, whole: false, wild: false } };
    channelCells.set(
      cell,
      CHANNELS.map((name) =>
        cell.isCanvas ? own : { ...own, table: cell.table?.map((color) => make(name, color)) },
      ),
    );
  }
  /** A canvas is fine enough as it is, so only what lies on the way round need come and go as numbers. */
  const channelsFor = (cell: Cell, color: Node): Cell[] | undefined =>
    cell.isCanvas && !slow.has(color) ? undefined : channelCells.get(cell);
  const isSplit = new Set<Node>();
  const results = new Map<Node, Node[]>();
  for (const node of nodes) {
    const { op, cell, depth } = node;
    const own = op === "read" || op === "load" ? channelsFor(cell as Cell, node) : undefined;
    if (own)
      results.set(
        node,
        own.map((each) => graph.fresh(op, { cell: each, depth })),
      );
    if (own || (node.isColor && node.operands.some((operand) => isSplit.has(operand)))) isSplit.add(node);
  }

  const known = new Map<Node, Node[]>();
  const channelsOf = (color: Node): Node[] => {
    if (!known.has(color))
      known.set(
        color,
        CHANNELS.map((_, at) => channelOf(color, at)),
      );
    return known.get(color) as Node[];
  };
  function channelOf(color: Node, at: number): Node {
    const { op, operands, cell } = color;
    const [a, b, c] = operands;
    const of = (operand: Node): Node => channelsOf(operand)[at];
    const unit = (operand: Node, most = 1): Node => make("clamp", rewriter.node(operand), 0, most);
    const result = results.get(color)?.[at];
    if (result) return cell?.isCanvas ? make("div", result, CANVAS_FULL) : result;
    if (op === "select") return make(op, rewriter.node(a), of(b), of(c));
    if (op === "rgb") return unit(operands[at]);
    if (op === "hsv")
      return make("mul", make(CHANNELS[at], make(op, rewriter.node(a), rewriter.node(b), 1)), unit(c));
    if (op === "mixColors") return make("add", of(a), make("mul", make("sub", of(b), of(a)), unit(c)));
    if (op === "addColors") return make("min", make("add", of(a), of(b)), 1);
    if (op === "scaleColor") return make("min", make("mul", of(a), unit(b, 128)), 1);
    return make(CHANNELS[at], rewriter.node(color));
  }

  const rewriter: Rewriter = new Rewriter(graph, (node) => {
    if (results.has(node)) return make("rgb", ...channelsOf(node));
    const at = CHANNELS.indexOf(node.op as "red");
    return at >= 0 && isSplit.has(node.operands[0]) ? channelsOf(node.operands[0])[at] : undefined;
  });
  const indexIn = (cell: Cell, old: Node, at: number): Node => {
    const index = rewriter.node(old);
    return cell.isCanvas
      ? make("select", make("eq", index, NO_ELEMENT), NO_ELEMENT, make("add", make("imul", index, 3), at))
      : index;
  };

  function split(statement: Statement): Statement[] {
    if (statement.kind === "allocate")
      return [
        {
          ...statement,
          length: rewriter.node(statement.length),
          arrays: statement.arrays.flatMap((cell) =>
            cell.isCanvas ? cell : (channelCells.get(cell) ?? cell),
          ),
        },
      ];
    if (statement.kind === "assign") {
      const moves = statement.moves.flatMap(
        ({ cell, value }) =>
          channelCells.get(cell)?.map((each, at) => ({ cell: each, value: channelsOf(value)[at] })) ?? {
            cell,
            value: rewriter.node(value),
          },
      );
      return [{ kind: "assign", moves }];
    }
    // The statement that paths merge at is known by this very list.
    if ("cells" in statement)
      statement.cells.push(...statement.cells.flatMap((cell) => channelCells.get(cell) ?? []));
    if (statement.kind !== "load" && statement.kind !== "store")
      return [rewriter.statement(statement, splitAll)];
    const own = channelsFor(statement.cell, statement.kind === "load" ? statement.result : statement.value);
    if (!own) return [rewriter.statement(statement)];
    return own.map((cell, at): Statement => {
      const index = indexIn(statement.cell, statement.index, at);
      if (statement.kind === "load")
        return { ...statement, cell, index, result: (results.get(statement.result) as Node[])[at] };
      const value = channelsOf(statement.value)[at];
      return {
        ...statement,
        cell,
        index,
        value: statement.cell.isCanvas ? make("add", make("mul", value, CANVAS_FULL), 0.5) : value,
      };
    });
  }
  const splitAll = (list: readonly Statement[]): Statement[] => list.flatMap(split);
  return mapSections(sections, splitAll);
}
