// Recognises a loop that steps a counter by a fixed amount up to, or down to, a limit.
import { allStatements, listsIn, type Cell, type Move, type Node, type Statement } from "../graph";

export type Loop = Statement & { kind: "loop" };

export interface Counted {
  /** What the counter is at the top of a turn. */
  readonly counter: Node;
  readonly first: Node;
  readonly step: number;
  readonly limit: Node;
  /** The limit itself gets a turn. */
  readonly isInclusive: boolean;
  /** What each carried cell starts as, and what it is given at the end of a turn. */
  readonly entering: readonly Move[];
  readonly passing: readonly Move[];
  /** The statements before the test, those that leave when it fails, and those of a turn. */
  readonly header: readonly Statement[];
  readonly exit: readonly Statement[];
  readonly turn: readonly Statement[];
}

const movesOf = (statement?: Statement): readonly Move[] =>
  statement?.kind === "assign" ? statement.moves : [];

export const valueFor = (moves: readonly Move[], cell?: Cell): Node | undefined =>
  moves.find((move) => move.cell === cell)?.value;

/** `before` is the statement that comes just before the loop. */
export function asCounted({ body, cells }: Loop, before?: Statement): Counted | undefined {
  const at = body.findIndex(({ kind }) => kind !== "load");
  const check = body[at];
  if (check?.kind !== "if" || check.yes.length || check.no.at(-1)?.kind !== "leave") return undefined;
  const { op, operands } = check.test;
  const [entering, passing] = [movesOf(before), movesOf(body.at(-1))];
  for (const [side, counter] of op === "lt" || op === "le" ? operands.entries() : []) {
    if (counter.op !== "read" || !cells.includes(counter.cell as Cell)) continue;
    const [first, next] = [entering, passing].map((moves) => valueFor(moves, counter.cell));
    const isStep = (next?.op === "add" || next?.op === "sub") && next.operands[0] === counter;
    const step = isStep ? (next.operands[1].number ?? 0) * (next.op === "add" ? 1 : -1) : 0;
    if (!first || !(side ? step < 0 : step > 0)) continue;
    const parts = { header: body.slice(0, at), exit: check.no, turn: body.slice(at + 1, -1) };
    return {
      counter,
      first,
      step,
      limit: operands[1 - side],
      isInclusive: op === "le",
      entering,
      passing,
      ...parts,
    };
  }
  return undefined;
}

/** Whether a turn may end the loop, or leave something around it. */
export function canLeaveEarly({ turn }: Counted): boolean {
  const inside = allStatements(turn);
  const blocks = new Set(inside.flatMap((each) => (each.kind === "block" ? [each.cells] : [])));
  return inside.some((each) => each.kind === "leave" && !blocks.has(each.block.cells));
}

export function findCountedLoops(
  list: readonly Statement[],
  found = new Map<Statement, Counted>(),
): Map<Statement, Counted> {
  list.forEach((each, at) => {
    const counted = each.kind === "loop" ? asCounted(each, list[at - 1]) : undefined;
    if (counted) found.set(each, counted);
    for (const inner of listsIn(each)) findCountedLoops(inner, found);
  });
  return found;
}
