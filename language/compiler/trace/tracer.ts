// What all of the tracing shares. Tracing runs a pattern's syntax once, with nodes in place of numbers.
import type { Function as FunctionSyntax, Node as Syntax } from "acorn";
import { TooLarge } from "../diagnostic";
import type { Node } from "../graph";
import { sourceOf } from "../source";
import { Flow } from "./flow";
import { PRELUDE_FILE } from "./prelude";
import type { Scope } from "./scope";
import {
  isControl,
  isGroup,
  isScalar,
  nameOfKind,
  numeric,
  refuse,
  toNumber,
  valueOf,
  type Scalar,
  type Value,
} from "./values";

const MAX_STEPS = 400_000;

/** What one attempt at tracing hands to the next. */
export interface Lessons {
  /** Object and array literals that something assigns to. */
  readonly changing: Set<Syntax>;
  unrolls: boolean;
  steps: number;
}

/** Ends an attempt that has learnt a lesson. */
export class Retrace extends Error {}

export class Tracer {
  readonly flow = new Flow();
  readonly graph = this.flow.graph;
  readonly lessons: Lessons;
  readonly warnings = new Map<Syntax, string>();
  /** The author's syntax that is being traced, for messages. */
  at: Syntax;
  callDepth = 0;
  /** Set by the layers above, which the layers below call back into. */
  closure!: (syntax: FunctionSyntax, scope: Scope) => Value;
  helper!: (name: string, ...args: Value[]) => Value;
  readonly #texts = [""];

  constructor(start: Syntax, lessons: Lessons) {
    this.at = start;
    this.lessons = lessons;
  }

  /** After an error, `at` stays where it happened. */
  visit<Result>(syntax: Syntax, trace: () => Result): Result {
    this.spend(1);
    const outer = this.at;
    if (sourceOf(syntax).file !== PRELUDE_FILE) this.at = syntax;
    const result = trace();
    this.at = outer;
    return result;
  }

  spend(steps: number): void {
    if ((this.lessons.steps += steps) > MAX_STEPS) throw new TooLarge("it has too many steps to compile");
  }

  number(value: number): Scalar {
    return numeric(this.graph.number(value));
  }

  text(text: string): Scalar {
    if (!this.#texts.includes(text)) this.#texts.push(text);
    return { kind: "text", node: this.graph.number(this.#texts.indexOf(text)) };
  }

  knownText(value: Value, what: string): string {
    if (value.kind === "text" && value.node.number !== undefined) return this.#texts[value.node.number];
    return refuse(`${what} must be a fixed string. Write it out in quotes.`);
  }

  knownNumber(value: Value, what: string): number {
    return (
      toNumber(value).number ??
      refuse(`${what} must be a fixed number, the same on every device. Write it out.`)
    );
  }

  /** 1 or 0, as `if` sees the value. */
  truth(value: Value): Node {
    if (isControl(value))
      this.warnings.set(this.at, "A control itself is always true. Add .value to read it.");
    if (value.kind === "color") this.checkSet(value);
    else if (isScalar(value)) return this.flow.make("truthy", value.node);
    return this.graph.number(value.kind === "undefined" ? 0 : 1);
  }

  checkSet(value: Value): void {
    if (!isScalar(value) || !value.node.unset) return;
    refuse(
      value.node.op === "load"
        ? "A pattern cannot ask whether an element is set yet. Make the array with new Array(n).fill(-1), and compare with that."
        : "A pattern cannot ask whether a value is undefined yet. Give it a starting value on every path, such as -1, or keep a boolean beside it.",
    );
  }

  toColor(value: Value): Node {
    if (value.kind === "color") return value.node;
    const channels = isGroup(value) ? [..."rgb"].flatMap((name) => value.parts.get(name) ?? []) : [];
    if (channels.length === 3)
      return this.flow.make("rgb", ...channels.map((part) => toNumber(valueOf(part))));
    const advice = isControl(value) ? "Add .value to read a control." : "Make one with rgb, hsv or hex.";
    return refuse(`A colour is needed here, but this is ${nameOfKind(value)}. ${advice}`);
  }
}
