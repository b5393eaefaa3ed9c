// Each statement, with what is around it and what follows it.
import { FRAME, SETUP, type Node, type Sections, type Statement } from "../graph";

export interface Located<Own extends Statement = Statement> {
  readonly statement: Own;
  readonly section: number;
  readonly depth: number;
  /** The outermost first, each with the depth inside it. */
  readonly loops: readonly { readonly loop: Statement; readonly depth: number }[];
  /** What must have held, or failed, for it to be reached. The latest comes first. */
  readonly tests: readonly { readonly node: Node; readonly holds: boolean; readonly depth: number }[];
  /** What can run after it: all that is in each of these lists from `from` on, as far as it uses values from `depth` or less. */
  readonly later: readonly {
    readonly list: readonly Statement[];
    readonly from: number;
    readonly depth: number;
  }[];
}

function* locateIn(list: readonly Statement[], around: Omit<Located, "statement">): Generator<Located> {
  let { tests } = around;
  const { depth } = around;
  for (const [at, statement] of list.entries()) {
    const here = { ...around, tests, later: [...around.later, { list, from: at + 1, depth: Infinity }] };
    yield { ...here, statement };
    if (statement.kind === "block") yield* locateIn(statement.body, here);
    if (statement.kind === "loop")
      yield* locateIn(statement.body, {
        ...here,
        depth: depth + 1,
        loops: [...here.loops, { loop: statement, depth: depth + 1 }],
        later: [...here.later, { list: statement.body, from: 0, depth }],
      });
    if (statement.kind !== "if") continue;
    const given = (holds: boolean): Located["tests"] => [
      { node: statement.test, holds, depth },
      ...here.tests,
    ];
    yield* locateIn(statement.yes, { ...here, tests: given(true) });
    yield* locateIn(statement.no, { ...here, tests: given(false) });
    if (statement.yes.at(-1)?.kind === "leave") tests = given(false);
    if (statement.no.at(-1)?.kind === "leave") tests = given(true);
  }
}

/** The statements of one kind, in order. */
export function locate<Kind extends Statement["kind"]>(
  sections: Sections,
  kind: Kind,
): Located<Statement & { kind: Kind }>[] {
  const later = sections.slice(FRAME).map((list) => ({ list, from: 0, depth: SETUP }));
  const all = sections.flatMap((list, depth) => [
    ...locateIn(list, { section: depth, depth, loops: [], tests: [], later }),
  ]);
  return all.filter((each): each is Located<Statement & { kind: Kind }> => each.statement.kind === kind);
}
