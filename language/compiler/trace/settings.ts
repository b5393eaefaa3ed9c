// A Pixelblaze control is a function, and its pattern does not say where the control starts. This finds the position
// at which the function would leave the pattern's variables as its top level has set them.
import type { Node } from "../graph";
import { call } from "./call";
import type { Variable } from "./flow";
import type { Tracer } from "./tracer";
import { listOf, type Value } from "./values";

const HALVINGS = 14;
const DIGITS = 3;

/** The variables that a call would set to other constants, with those. It leaves no trace. */
function effectOf(tracer: Tracer, callee: Value, args: readonly number[]): Map<Variable, number> {
  const { flow } = tracer;
  const { list, known } = flow;
  const start = flow.graph.tick();
  Object.assign(flow, { list: [], known: new Map(known) });
  tracer.isTrying = true;
  call(
    tracer,
    callee,
    args.map((arg) => tracer.number(arg)),
  );
  tracer.isTrying = false;
  const isSet = ([variable, node]: [Variable, Node]): boolean =>
    variable.born < start && node.number !== undefined && node !== known.get(variable);
  const changed = [...flow.known]
    .filter(isSet)
    .map(([variable, node]) => [variable, node.number as number] as const);
  Object.assign(flow, { list, known, reachable: true });
  return new Map(changed);
}

/** Where a rising or falling function comes nearest to `wanted`. */
function solve(valueAt: (position: number) => number, wanted: number, low: number, high: number): number {
  const rises = valueAt(high) > valueAt(low);
  for (let round = 0; round < HALVINGS + Math.log2(high - low); round++) {
    const middle = (low + high) / 2;
    if (valueAt(middle) === wanted) return middle;
    if (valueAt(middle) < wanted === rises) low = middle;
    else high = middle;
  }
  return Number(((low + high) / 2).toFixed(DIGITS));
}

/**
 * Given the function, its arguments where nothing says better, and the least and the most that each may be: gives
 * the arguments, and then 1 if the pattern has left its variables at 0 for the control to set.
 */
export function startingSetting(tracer: Tracer, [callee, usual, least, most]: readonly Value[]): Value {
  const { flow } = tracer;
  const [low, high] = [least, most].map((limit) => tracer.knownNumber(limit, ""));
  const guesses =
    usual.kind === "list"
      ? [...usual.parts.values()].map((each) => tracer.knownNumber(each as Value, ""))
      : [];
  const found = guesses.map((guess, at) => {
    const effectAt = (position: number): Map<Variable, number> =>
      effectOf(
        tracer,
        callee,
        guesses.map((other, place) => (place === at ? position : other)),
      );
    const ends = [effectAt(low), effectAt(high)];
    const variable = ends
      .flatMap((end) => [...end.keys()])
      .find((each) => ends[0].get(each) !== ends[1].get(each));
    const wanted = variable && flow.get(variable).number;
    if (!variable || wanted === undefined) return { position: guess, isUnset: true };
    const isUnset = !tracer.assigned.has(variable);
    return {
      position: isUnset
        ? guess
        : solve((position) => effectAt(position).get(variable) ?? wanted, wanted, low, high),
      isUnset,
    };
  });
  const numbers = [...found.map(({ position }) => position), Number(found.every(({ isUnset }) => isUnset))];
  return listOf(numbers.map((number) => tracer.number(number)));
}
