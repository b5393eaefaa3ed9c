// What the engine tells a pattern. The registers are those of modules/engine/pw_program.h.
import { GOLDEN } from "../../api/noise";
import {
  FRAME,
  MAX_PIXELS,
  MAX_ROWS,
  PIXEL,
  SECONDS_REGISTER,
  SETUP,
  TYPICAL_PIXELS,
  UPTIME_REGISTER,
  type Graph,
  type Input,
  type Node,
  type PixelInput,
} from "../graph";
import type { Variable } from "./flow";
import type { Tracer } from "./tracer";
import { numeric, objectOf, type Value } from "./values";

export const FIRST_CONTROL = 6;

const SIZE = {
  form: "int",
  range: { low: 1, high: MAX_PIXELS, whole: true, wild: false },
  typical: TYPICAL_PIXELS,
} as const;
const duration = (high: number): Input["range"] => ({ low: 0, high, whole: false, wild: false });

const INPUTS = {
  pixelCount: { register: 0, ...SIZE },
  width: { register: 1, ...SIZE },
  height: { register: 2, ...SIZE, range: { ...SIZE.range, high: MAX_ROWS }, typical: 32 },
  uptime: { register: UPTIME_REGISTER, form: "double", range: duration(Infinity) },
  seconds: { register: SECONDS_REGISTER, form: "double", range: duration(3600), typical: 0.05 },
  randomKey: {
    register: 5,
    form: "int",
    range: { low: -(2 ** 31), high: 2 ** 31 - 1, whole: true, wild: false },
  },
} satisfies Record<string, Input>;

export function inputNode(graph: Graph, input: Input, depth: number): Node {
  return graph.shared(
    "input",
    [],
    { input, depth, isColor: input.form === "color" },
    `${input.register} ${depth}`,
  );
}

export function engineInput(
  { graph }: Pick<Tracer, "graph">,
  name: keyof typeof INPUTS,
  depth = SETUP,
): Node {
  return inputNode(graph, INPUTS[name], depth);
}

function pixelInput({ graph }: Tracer, name: PixelInput): Node {
  return graph.shared(name, [], { depth: PIXEL });
}

export function pixelArgument(tracer: Tracer): Value {
  const names = ["index", "x", "y", "z", "column", "row"] as const;
  const fields = Object.fromEntries(names.map((name) => [name, numeric(pixelInput(tracer, name))]));
  return objectOf(
    { ...fields, count: numeric(engineInput(tracer, "pixelCount")) },
    (key) =>
      `A pixel has no ${key}. It has count, ${names.join(", ")}; width and height are imported from "pixelwire/pattern".`,
  );
}

/** The random numbers of language/api/noise.ts. Each section starts a stream of its own, so it is never state. */
export class RandomStream {
  readonly #tracer: Tracer;
  #variable: Variable = { born: 0, content: { isColor: false } };

  constructor(tracer: Tracer) {
    this.#tracer = tracer;
  }

  start(): void {
    const { flow, graph } = this.#tracer;
    const key = engineInput(this.#tracer, "randomKey", Math.min(flow.section, FRAME));
    const index = flow.section === PIXEL ? pixelInput(this.#tracer, "index") : graph.number(-1);
    this.#variable = { born: graph.tick(), content: { isColor: false } };
    flow.known.set(this.#variable, flow.make("scramble", flow.make("add", key, index)));
  }

  next(): Value {
    const { flow } = this.#tracer;
    const bits = flow.make("or", flow.make("add", flow.get(this.#variable), GOLDEN | 0), 0);
    flow.known.set(this.#variable, bits);
    return numeric(flow.make("random", bits));
  }
}
