import type { Node as Syntax } from "acorn";
import { editDistance, nearest } from "../../../modules/text/fields";
import * as api from "../../api/index";
import type { Exit, Flow } from "./flow";
import { refuse, type FunctionValue, type Place, type Value } from "./values";

/** Where `return` goes. */
export interface Activation {
  readonly exit: Exit;
  readonly result: Place;
}

/** Where `break` or `continue` goes. */
export interface Target {
  readonly labels: readonly string[];
  readonly exit: Exit;
  /** Only a loop has one. */
  readonly next?: Exit;
  /** It is a labelled block, which a bare `break` passes by. */
  readonly needsLabel?: boolean;
}

const USE_TIME = "Use time(seconds), or add up the seconds that frame is given.";
const USE_FRAME = "Count down the seconds that frame is given.";
const ADVICE = new Map(
  Object.entries({
    Date: USE_TIME,
    performance: USE_TIME,
    setTimeout: USE_FRAME,
    setInterval: USE_FRAME,
    console: "Show the value as a colour instead.",
    Map: "Use an array.",
    Set: "Use an array.",
    parseFloat: "Use the number itself.",
    this: "Use it in a class, or in an object's method.",
    count: "Take it from pixel's argument, or import pixelCount.",
  }),
);

export class Scope {
  readonly parent?: Scope;
  /** A name that is declared further on has no value yet. */
  readonly names = new Map<string, Value | Place | undefined>();
  /** The function or file that holds every assignment to this scope's names. */
  readonly owner?: Syntax;
  readonly activation?: Activation;
  readonly targets: readonly Target[];
  /** The functions that need no scope within this one, each of which is made once. */
  readonly closures = new Map<Syntax, FunctionValue>();
  /** The depth of loops at which it was opened. */
  readonly depth: number;

  constructor(
    { depth }: Flow,
    parent?: Scope,
    own: Partial<Pick<Scope, "owner" | "activation" | "targets">> = {},
  ) {
    this.depth = depth;
    this.parent = parent;
    this.owner = own.owner ?? parent?.owner;
    this.activation = own.activation ?? parent?.activation;
    this.targets = own.targets ?? parent?.targets ?? [];
  }

  find(name: string): Value | Place {
    const names = this.#holderOf(name)?.names;
    if (!names) refuse(`${name} is not defined in a pattern. ${adviceFor(name, this.#visible())}`);
    return names.get(name) ?? refuse(`${name} is used before it has its value. Move its declaration up.`);
  }

  /** The innermost scope that has any of the names. */
  innermostWith(names: ReadonlySet<string>): Scope {
    return !this.parent || [...this.names.keys()].some((name) => names.has(name))
      ? this
      : this.parent.innermostWith(names);
  }

  #holderOf(name: string): Scope | undefined {
    return this.names.has(name) ? this : this.parent && this.parent.#holderOf(name);
  }

  #visible(): string[] {
    return [...this.names.keys(), ...(this.parent ? this.parent.#visible() : [])];
  }
}

function adviceFor(name: string, visible: readonly string[]): string {
  if (Object.hasOwn(api, name)) return `Import it: import { ${name} } from "pixelwire/pattern".`;
  if (Object.hasOwn(Math, name)) return `Write Math.${name}.`;
  const guess = nearest(name, visible);
  const isClose = editDistance(name.toLowerCase(), guess.toLowerCase()) <= Math.ceil(name.length / 4);
  return ADVICE.get(name) ?? `Declare it with const or let${isClose ? `, or did you mean ${guess}?` : "."}`;
}
