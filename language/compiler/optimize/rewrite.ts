// Makes statements anew over other nodes.
import { remade, type Graph, type Node, type PureOp, type Statement } from "../graph";
import { make } from "../trace/simplify";

export class Rewriter {
  readonly #graph: Graph;
  readonly #made = new Map<Node, Node>();
  readonly #replace: (node: Node) => Node | undefined;

  /** `replace` gives what is to stand for a node, or undefined if that is only to be made from its new operands. */
  constructor(graph: Graph, replace: (node: Node) => Node | undefined) {
    this.#graph = graph;
    this.#replace = replace;
  }

  readonly node = (old: Node): Node => {
    const made = this.#made.get(old) ?? this.#replace(old) ?? this.#remake(old);
    this.#made.set(old, made);
    return made;
  };

  readonly list = (old: readonly Statement[]): Statement[] => old.map((each) => this.statement(each));

  statement(old: Statement, list = this.list): Statement {
    for (const cell of old.kind === "loop" ? old.cells : []) {
      cell.below &&= this.node(cell.below);
      cell.above &&= this.node(cell.above);
    }
    return remade(old, this.node, list);
  }

  #remake(old: Node): Node {
    const operands = old.operands.map(this.node);
    if (operands.every((operand, at) => operand === old.operands[at])) return old;
    const { op, cell, range, isColor } = old;
    if (range) return this.#graph.fresh(op, { range, depth: old.depth }, operands);
    return cell
      ? this.#graph.shared(op, operands, { cell, depth: cell.depth, isColor })
      : make(this.#graph, op as PureOp, operands);
  }
}

/** Makes nodes as tracing does, of nodes whose code has long ended. */
export function maker(graph: Graph): (op: PureOp, ...operands: (Node | number)[]) => Node {
  return (op, ...operands) =>
    make(
      graph,
      op,
      operands.map((each) => (typeof each === "number" ? graph.number(each) : each)),
    );
}
