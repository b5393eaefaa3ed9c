// `&&`, `||`, `??` and defaults: one side is traced only where the other gives way, and each knows which case it is.
import { either } from "./slot";
import type { Tracer } from "./tracer";
import { choiceOf, isAbsent, isScalar, type Value } from "./values";

/** The value, where it is known to be none of these. */
function without(tracer: Tracer, value: Value, isLeftOut: (option: Value) => boolean): Value {
  if (value.kind !== "choice" || value.options.every(isLeftOut)) return value;
  const kept = value.options.filter((option) => !isLeftOut(option));
  const places = value.options.map((option) =>
    isLeftOut(option) ? undefined : tracer.graph.number(kept.indexOf(option)),
  );
  return choiceOf(tracer.pick(value.which, places), kept);
}

export function orElse(
  tracer: Tracer,
  value: Value,
  isLacking: (option: Value) => boolean,
  otherwise: () => Value,
  use = (kept: Value) => kept,
): Value {
  tracer.noteAsked(value);
  return either(tracer, tracer.is(value, isLacking), otherwise, () => use(without(tracer, value, isLacking)));
}

export function logical(tracer: Tracer, operator: string, left: Value, right: () => Value): Value {
  if (operator === "??") return orElse(tracer, left, isAbsent, right);
  const test = tracer.truth(left);
  // What is an object whenever it is there is false only when it is not.
  const isRuledOut =
    operator === "||"
      ? isAbsent
      : (option: Value): boolean => option.kind === "color" || !(isScalar(option) || isAbsent(option));
  const isTruth = left.kind === "boolean" || (left.kind === "number" && left.node === test);
  const kept = (): Value =>
    isTruth
      ? { kind: left.kind, node: tracer.graph.number(Number(operator === "||")) }
      : without(tracer, left, isRuledOut);
  return operator === "&&" ? either(tracer, test, right, kept) : either(tracer, test, kept, right);
}
