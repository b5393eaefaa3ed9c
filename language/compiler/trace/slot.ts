// A place for any value that depends on the path taken: a `let`, a changing field, or a result.
import type { Node, Origin } from "../graph";
import type { Variable } from "./flow";
import { leavesOf, putTogether, shapeOf, takeApart, type Shape } from "./shapes";
import { checkInReach } from "./simplify";
import type { Tracer } from "./tracer";
import { isScalar, refuse, UNDEFINED, type Choice, type Place, type Value } from "./values";

export class Slot implements Place {
  readonly kind = "place";
  readonly #tracer: Tracer;
  readonly #born: number;
  readonly #depth: number;
  readonly #origin?: Origin;
  #shape?: Shape;
  #variables: Variable[] = [];

  constructor(tracer: Tracer, name?: string, value: Value = UNDEFINED) {
    this.#tracer = tracer;
    this.#born = tracer.graph.tick();
    this.#depth = tracer.flow.depth;
    this.#origin = name ? { name, at: tracer.at } : undefined;
    this.set(value);
  }

  get(): Value {
    if (!this.#shape) return UNDEFINED;
    const nodes = this.#variables.map((variable) => this.#tracer.flow.get(variable));
    let at = 0;
    const value = putTogether(this.#shape, () => nodes[at++]);
    if (isScalar(value) || !nodes.some(({ unset }) => unset)) return value;
    return refuse(
      "This object, or a part of it, may be undefined here. Give it a value on every path, from the start.",
    );
  }

  set(value: Value): void {
    const { flow } = this.#tracer;
    if (value.kind === "undefined") {
      if (this.#shape && flow.depth > this.#depth && this.#origin)
        refuse(
          "A variable cannot go back to undefined. Keep a boolean beside it, or use a value such as -1.",
        );
      for (const variable of this.#variables) flow.known.set(variable, flow.get(variable, new Map()));
      return;
    }
    const widened = (option?: Value): void => {
      if (option && "born" in option && (option.born ?? 0) > this.#born && flow.depth > this.#depth)
        refuse(
          "A function, or an object whose fields are assigned, cannot outlive the frame or loop that made it. Make it once, before, and set its fields one by one.",
        );
      flow.oldestWidened = Math.min(flow.oldestWidened, this.#born);
    };
    if (!this.#shape) {
      this.#shape = shapeOf(value);
      const common = { born: this.#born, origin: this.#origin };
      this.#variables = leavesOf(this.#shape).map(({ kind }) => ({ ...common, isColor: kind === "color" }));
      widened();
    }
    takeApart(this.#tracer, this.#shape, value, { widened }).forEach((node, at) =>
      flow.known.set(this.#variables[at], checkInReach(node)),
    );
  }
}

/** `yes()` if the test holds, and otherwise `no()`. */
export function either(tracer: Tracer, test: Node, yes: () => Value, no: () => Value): Value {
  if (test.op === "constant") return test.number ? yes() : no();
  const result = new Slot(tracer);
  tracer.flow.branch(
    test,
    () => result.set(yes()),
    () => result.set(no()),
  );
  return result.get();
}

/** Traces `use` for each option, and runs it for the one that is chosen. */
export function dispatch(tracer: Tracer, { which, options }: Choice, use: (option: Value) => Value): Value {
  const from = (at: number): Value => {
    if (at === options.length - 1) return use(options[at]);
    const test = tracer.flow.make("eq", which, tracer.graph.number(at));
    return either(
      tracer,
      test,
      () => use(options[at]),
      () => from(at + 1),
    );
  };
  return from(0);
}
