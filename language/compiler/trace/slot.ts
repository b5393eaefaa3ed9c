// A place for any value that depends on the path taken: a `let`, a changing field, or a result.
import type { Node, Origin } from "../graph";
import type { Variable } from "./flow";
import type { Site } from "./lessons";
import { putTogether, Shape, takeApart, type Holder, type Leaf } from "./shapes";
import { checkInReach } from "./simplify";
import type { Tracer } from "./tracer";
import { choiceOf, type Choice, type Place, type Value } from "./values";

export class Slot implements Place, Holder {
  readonly kind = "place";
  readonly isArray = false;
  readonly depth: number;
  readonly #tracer: Tracer;
  readonly #born: number;
  readonly #origin?: Origin;
  /** Where the elements that it may hold were read. */
  readonly #reads = new Set<Site>();
  readonly #isLoose: boolean;
  readonly #shape = new Shape();
  readonly #variables = new Map<Leaf, Variable>();

  /** With no value, each path must set it before it is read. */
  constructor(tracer: Tracer, name?: string, value?: Value, since?: { born: number; depth: number }) {
    this.#tracer = tracer;
    this.#born = since?.born ?? tracer.graph.tick();
    this.depth = since?.depth ?? tracer.flow.depth;
    this.#isLoose = tracer.isLoose && !tracer.isInOurCode;
    this.#origin = name ? { name, at: tracer.at } : undefined;
    if (value) this.#put(value);
  }

  get(): Value {
    const tracer = this.#tracer;
    return tracer.noteRead(
      putTogether(tracer, this.#shape, (leaf) => tracer.flow.get(this.#variableFor(leaf))),
      [...this.#reads],
    );
  }

  set(value: Value): void {
    this.#put(value);
    if (!this.#tracer.isTrying)
      for (const variable of this.#variables.values()) this.#tracer.assigned.add(variable);
  }

  #put(value: Value): void {
    for (const site of this.#tracer.readsOf(value)) {
      if (!this.#reads.has(site)) this.widened();
      this.#reads.add(site);
    }
    for (const [leaf, node] of takeApart(this.#tracer, this.#shape, value, this))
      this.#tracer.flow.known.set(this.#variableFor(leaf), checkInReach(node));
  }

  widened(): void {
    const { flow } = this.#tracer;
    flow.oldestWidened = Math.min(flow.oldestWidened, this.#born);
  }

  #variableFor(content: Leaf): Variable {
    const variable = this.#variables.get(content) ?? {
      born: this.#born,
      origin: this.#origin,
      content: { ...content, isLoose: this.#isLoose },
    };
    this.#variables.set(content, variable);
    return variable;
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

/** Traces `use` for each option that `suits`, and runs it for the one that is chosen. */
export function dispatch(
  tracer: Tracer,
  { which, options }: Choice,
  use: (option: Value) => Value,
  suits: (option: Value) => boolean = () => true,
): Value {
  const { flow } = tracer;
  const cases = [...options.entries()].filter(([, option]) => suits(option));
  if (!options.length) return choiceOf(which, options);
  if (cases.length < 2) return use(cases[0]?.[1] ?? options[0]);
  const result = new Slot(tracer);
  const from = (next: number): void => {
    const [at, option] = cases[next];
    if (next === cases.length - 1) result.set(use(option));
    else
      flow.branch(
        flow.make("eq", which, at),
        () => result.set(use(option)),
        () => from(next + 1),
      );
  };
  from(0);
  return result.get();
}
