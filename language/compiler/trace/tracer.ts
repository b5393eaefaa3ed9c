// What all of the tracing shares. Tracing runs a pattern's syntax once, with nodes in place of numbers.
import type { Class as ClassSyntax, Function as FunctionSyntax, Node as Syntax } from "acorn";
import { TooLarge } from "../diagnostic";
import { arrayCell, type Node, type Reserve } from "../graph";
import { sourceOf } from "../source";
import { Flow, type Variable } from "./flow";
import type { Lessons, Site } from "./lessons";
import type { Scope } from "./scope";
import {
  adviceOnFields,
  choiceOf,
  isAbsent,
  isControl,
  isGroup,
  isScalar,
  nameOfKind,
  numeric,
  optionsOf,
  refuse,
  valueOf,
  type Choice,
  type FunctionValue,
  type Group,
  type Scalar,
  type Value,
} from "./values";

/** For one attempt, and for all of them together. */
const [MAX_STEPS, MAX_STEPS_IN_ALL] = [400_000, 2_000_000];
/** A choice among more constants than this is looked up in a table. */
const MOST_SELECTED = 4;

const WAYS_TO_A_NUMBER: Partial<Record<Value["kind"], string>> = {
  color: "Use its .r, .g or .b, or scaleColor, addColors or mixColors.",
  undefined: "Check for a missing argument or return, an index past the end, or a variable with no value.",
  function: "Call it, with brackets.",
  text: "Use its length or charCodeAt, or compare it with ===.",
};

export class Tracer {
  readonly flow = new Flow();
  readonly graph = this.flow.graph;
  readonly lessons: Lessons;
  readonly warnings = new Map<Syntax, string>();
  /** Pixelblaze's rules: all is a number or 0, and no index is a fault. */
  readonly isLoose: boolean;
  /** Each pool, by what it holds. */
  readonly pools = new Map<unknown, { readonly reserve: Reserve }>();
  /** The author's syntax that is being traced, for messages. */
  at: Syntax;
  /** The variables that have been set since they were made. */
  readonly assigned = new Set<Variable>();
  /** The calls that have led to `at`. */
  path: Site = "";
  /** A call is being traced only to see what it would do. */
  isTrying = false;
  callDepth = 0;
  /** The function that was traced last can reach its end. */
  endedWithoutReturn = false;
  /** Set by the layers above, which the layers below call back into. */
  closure!: (syntax: FunctionSyntax, scope: Scope) => FunctionValue;
  defineClass!: (syntax: ClassSyntax, scope: Scope) => Value;
  /** Pixelblaze's own operators, and its methods of arrays. */
  looseMethods?: Group;
  helper!: (name: string, ...args: Value[]) => Value;
  readonly #longTexts = [""];
  /** Where each element was read, by its node or else by itself. */
  readonly #reads = new WeakMap<object, readonly Site[]>();
  /** The syntax that is being traced, while that is the compiler's own. */
  #ours?: Syntax;
  #steps = 0;

  constructor(start: Syntax, lessons: Lessons, isLoose: boolean) {
    this.at = start;
    this.lessons = lessons;
    this.isLoose = isLoose;
  }

  get site(): Site {
    const placeOf = (syntax: Syntax): string => `/${sourceOf(syntax).number}.${syntax.start}.${syntax.end}`;
    return this.path + placeOf(this.at) + (this.#ours ? placeOf(this.#ours) : "");
  }

  get isInOurCode(): boolean {
    return this.#ours !== undefined;
  }

  /** After an error, `at` stays where it happened. */
  visit<Result>(syntax: Syntax, trace: () => Result): Result {
    this.spend(1);
    const [at, ours] = [this.at, this.#ours];
    this.#ours = sourceOf(syntax).isOurs ? syntax : undefined;
    if (!this.#ours) this.at = syntax;
    const result = trace();
    this.at = at;
    this.#ours = ours;
    return result;
  }

  spend(steps: number): void {
    if ((this.#steps += steps) > MAX_STEPS || (this.lessons.steps += steps) > MAX_STEPS_IN_ALL)
      throw new TooLarge("it has too many steps to compile");
  }

  number(value: number): Scalar {
    return numeric(this.graph.number(value));
  }

  text(text: string): Scalar {
    const isLetter = text.length === 1 && text !== "\0";
    if (!isLetter && !this.#longTexts.includes(text)) this.#longTexts.push(text);
    const code = isLetter ? text.charCodeAt(0) : 0 - this.#longTexts.indexOf(text);
    return { kind: "text", node: this.graph.number(code), texts: [text] };
  }

  /** Undefined unless it is a string, and always the same one. */
  textOf(value: Value): string | undefined {
    const code = value.kind === "text" ? value.node.number : undefined;
    return code === undefined ? undefined : code > 0 ? String.fromCharCode(code) : this.#longTexts[-code];
  }

  knownText(value: Value, what: string): string {
    return this.textOf(value) ?? refuse(`${what} must be a fixed string. Write it out in quotes.`);
  }

  knownNumber(value: Value, what: string): number {
    return (
      this.toNumber(value).number ??
      refuse(`${what} must be a fixed number, the same on every device. Write it out.`)
    );
  }

  /** The node that `which` names. One that is missing does not matter. */
  pick(which: Node, nodes: readonly (Node | undefined)[]): Node {
    const { flow, graph } = this;
    const present = [...nodes.entries()].filter((entry): entry is [number, Node] => entry[1] !== undefined);
    if (!present.length) return graph.number(0);
    const [[, first]] = present;
    if (present.every(([, node]) => node === first)) return first;
    if (present.every(([at, { number }]) => number === at)) return which;
    const others = present.filter(([, node]) => node !== first);
    if (others.length < MOST_SELECTED || present.some(([, { op }]) => op !== "constant"))
      return others.reduce(
        (rest, [at, node]) => flow.make("select", flow.make("eq", which, at), node, rest),
        first,
      );
    const table = nodes.map((node) => node ?? graph.blank(first.isColor));
    return flow.load(arrayCell(first.isColor, { table }), which);
  }

  /** 1 if the value passes the test, and otherwise 0. */
  is(value: Value, test: (option: Value) => boolean): Node {
    const answers = optionsOf(value).map((option) => this.graph.number(Number(test(option))));
    return value.kind === "choice" ? this.flow.make("truthy", this.pick(value.which, answers)) : answers[0];
  }

  /** Says that the value is an element, which was read at one of `sites` as though it must be there. */
  noteRead(value: Value, sites: readonly Site[]): Value {
    if (sites.length && !isAbsent(value) && !(isScalar(value) && value.node.op === "constant"))
      this.#reads.set(isScalar(value) ? value.node : value, sites);
    return value;
  }

  readsOf(value: Value): readonly Site[] {
    return this.#reads.get(isScalar(value) ? value.node : value) ?? [];
  }

  /** Says that the pattern asks whether the value is there. */
  noteAsked(value: Value): void {
    this.lessons.guard(this.readsOf(value));
  }

  /** 1 or 0, as `if` sees the value. */
  truth(value: Value): Node {
    this.noteAsked(value);
    if (value.kind === "choice")
      return this.flow.make(
        "truthy",
        this.#across(value, (option) => this.truth(option)),
      );
    if (isControl(value))
      this.warnings.set(this.at, "A control itself is always true. Add .value to read it.");
    if (value.kind === "array" && value.isText) return this.flow.make("truthy", value.length());
    if (isScalar(value) && value.kind !== "color") return this.flow.make("truthy", value.node);
    return this.graph.number(Number(!isAbsent(value)));
  }

  toNumber(value: Value): Node {
    if (value.kind === "number" || value.kind === "boolean") return value.node;
    if (value.kind === "choice")
      return this.#across(value, (option) => {
        if (this.isLoose)
          return isScalar(option) ? option.node : isAbsent(option) ? this.graph.number(0) : undefined;
        return option.kind === "undefined" ? this.graph.number(NaN) : this.toNumber(option);
      });
    if (value.kind === "null" || (this.isLoose && isAbsent(value))) return this.graph.number(0);
    const advice =
      value.kind === "object"
        ? adviceOnFields(value)
        : (WAYS_TO_A_NUMBER[value.kind] ?? "Use one of its elements.");
    const message = `A number is needed here, but this is ${nameOfKind(value)}. ${advice}`;
    return isAbsent(value) || this.isLoose ? this.toNumber(this.stopAtAbsent(message)) : refuse(message);
  }

  toColor(value: Value): Node {
    if (value.kind === "color") return value.node;
    if (value.kind === "choice") {
      this.requirePresent(value);
      return this.#across(value, (option) => (isAbsent(option) ? undefined : this.toColor(option)), true);
    }
    const channels = isGroup(value) ? [..."rgb"].flatMap((name) => value.parts.get(name) ?? []) : [];
    if (channels.length === 3)
      return this.flow.make("rgb", ...channels.map((part) => this.toNumber(valueOf(part))));
    const advice = isControl(value)
      ? "Add .value to read a control."
      : value.kind === "number"
        ? "Make one with rgb or hsv, or with hex(0xff8000)."
        : "Make one with rgb, hsv or hex.";
    const message = `A colour is needed here, but this is ${nameOfKind(value)}. ${advice}`;
    return isAbsent(value) ? this.toColor(this.stopAtAbsent(message)) : refuse(message);
  }

  /**
   * For a use of what is so far only ever `undefined` or `null`. Later code may give it a value, and this is then
   * traced again. If it is not, the mistake is reported.
   */
  stopAtAbsent(message: string): Value {
    if (!this.isLoose)
      this.flow.emit({
        kind: "require",
        test: this.graph.number(0),
        fault: "absent",
        mistake: { name: message, at: this.at },
      });
    return choiceOf(this.graph.number(0), []);
  }

  /** Where JavaScript would throw on `undefined` or `null`, the pattern stops. */
  requirePresent(value: Value): void {
    if (!this.isLoose && optionsOf(value).some(isAbsent))
      this.flow.require(
        this.is(value, (option) => !isAbsent(option)),
        "absent",
      );
  }

  #across({ which, options }: Choice, nodeOf: (option: Value) => Node | undefined, isColor = false): Node {
    const nodes = options.map((option, at) => {
      // An object's fields can be read only where it is the one.
      if (!isColor || !isGroup(option) || !option.element) return nodeOf(option);
      const result = { born: this.graph.tick(), content: { isColor } };
      this.flow.branch(this.flow.make("eq", which, at), () =>
        this.flow.known.set(result, nodeOf(option) as Node),
      );
      return this.flow.get(result);
    });
    return nodes.some(Boolean) ? this.pick(which, nodes) : this.graph.blank(isColor);
  }
}
