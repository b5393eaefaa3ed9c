import { dispatch } from "./slot";
import type { Tracer } from "./tracer";
import { adviceOnFields, isAbsent, nameOfKind, refuse, type Value } from "./values";

export function call(tracer: Tracer, callee: Value, args: readonly Value[], self?: Value): Value {
  if (callee.kind === "choice") {
    tracer.requirePresent(callee);
    return dispatch(
      tracer,
      callee,
      (option) => call(tracer, option, args, self),
      ({ kind }) => kind === "function",
    );
  }
  if (callee.kind === "function") return callee.call(args, self);
  const advice =
    callee.kind === "object" ? adviceOnFields(callee) : "Check the name, or remove the brackets.";
  const message = `This is ${nameOfKind(callee)}, not a function. ${advice}`;
  return isAbsent(callee) || tracer.isLoose ? tracer.stopAtAbsent(message) : refuse(message);
}
