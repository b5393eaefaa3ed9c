// Controls and palettes. One that the entry file exports can be set by the owner; any other keeps its default.
import type { Node as Syntax } from "acorn";
import { nearest } from "../../../modules/text/fields";
import { isList, readControlValue, type Control, type SliderControl } from "../../../modules/engine/control";
import {
  MAX_CONTROL_NAME,
  MAX_CONTROLS,
  MAX_SLIDER,
  MAX_TEXT_CONTROLS,
} from "../../../modules/engine/program";
import { hex, PALETTES, slider, type Color } from "../../api/index";
import { stopsOf } from "../../api/gradient";
import { arrayCell, FRAME, SETUP, wholeRange, type Cell, type Input, type Node } from "../graph";
import { FIRST_CONTROL, inputNode } from "./inputs";
import { spreadItems } from "./array-methods";
import { forEachText } from "./constant-tables";
import { forEachOption } from "./members";
import { controlText } from "./texts";
import type { Tracer } from "./tracer";
import {
  colored,
  listOf,
  native,
  objectOf,
  readOnly,
  refuse,
  UNDEFINED,
  valueOf,
  type Group,
  type Scalar,
  type Value,
} from "./values";

const SLIDER_OPTIONS = ["min", "max", "value", "step"];

type Unnamed<Each = Control> = Each extends Control ? Omit<Each, "name"> : never;

interface Declared {
  readonly control: Unnamed;
  readonly at: Syntax;
  readonly start?: Scalar;
  /** Set once it is known to be exported. */
  slot?: number;
  /** The engine's array, for a palette or a text. */
  cell?: Cell;
}

/** The colour that a hex string or a 0xRRGGBB number stands for. */
export function readColor(tracer: Tracer, value: Value): Node {
  const colorOf = (text: string): Value => {
    try {
      return colored(tracer.graph.color(hex(text)));
    } catch (error) {
      return refuse((error as Error).message);
    }
  };
  const read = (each: Value): Value => {
    if (each.kind === "number") return tracer.helper("fromBits", each);
    return each.kind === "text"
      ? forEachText(tracer, each, colorOf)
      : refuse('hex takes a string or a number: hex("ff8000"), or hex(0xff8000).');
  };
  return tracer.toColor(forEachOption(tracer, value, read));
}

function toHex({ r, g, b }: Color): string {
  return [r, g, b]
    .map((channel) =>
      Math.round(channel * 255)
        .toString(16)
        .padStart(2, "0"),
    )
    .join("");
}

function inputFor(control: Unnamed, slot: number): Input {
  const register = FIRST_CONTROL + slot;
  if (control.kind === "color") return { register, form: "color" };
  const { min, max, step } = control.kind === "slider" ? control : { min: 0, max: 1, step: 1 };
  const whole = step > 0 && Number.isInteger(step) && Number.isInteger(min);
  return {
    register,
    form: "double",
    range: { low: min, high: max, whole, wild: false },
    start: Number(control.value),
  };
}

export class Controls {
  readonly exported: Control[] = [];
  readonly #tracer: Tracer;
  readonly #declared = new Map<Value, Declared>();

  constructor(tracer: Tracer) {
    this.#tracer = tracer;
  }

  slider([given = objectOf({})]: readonly Value[]): Value {
    if (given.kind !== "object") refuse("slider takes an object: slider({ min: 0, max: 1, value: 0.5 }).");
    const options: Record<string, number> = {};
    for (const [key, part] of given.parts) {
      if (!SLIDER_OPTIONS.includes(key))
        refuse(`A slider has no option ${key}. Did you mean ${nearest(key, SLIDER_OPTIONS)}?`);
      options[key] = this.#tracer.knownNumber(valueOf(part), `A slider's ${key}`);
    }
    const { min = 0, max = 1, step = 0 } = options;
    const { value } = slider(options);
    if (!(min < max && -MAX_SLIDER <= min && max <= MAX_SLIDER))
      refuse(
        `A slider's min must be below its max, and both within ±${MAX_SLIDER}. Change ${min} or ${max}.`,
      );
    if (!(step >= 0 && step <= max - min))
      refuse(`This slider's step must be from 0 to ${max - min}. Change it, or leave it out.`);
    if (!(value >= min && value <= max))
      refuse(`This slider's value must be from ${min} to ${max}. Change it, or set min and max.`);
    const control: SliderControl = { name: "", kind: "slider", value, min, max, step };
    const snapped = readControlValue(control, value, "value") as number;
    if (Math.abs(snapped - value) > (max - min) * 1e-9)
      refuse(`This slider's value is between two of its steps. Write ${snapped}.`);
    return this.#scalar(
      { ...control, value: snapped },
      { kind: "number", node: this.#tracer.graph.number(value) },
    );
  }

  toggle(args: readonly Value[]): Value {
    const start = startOf(args);
    if (start.kind !== "boolean" && start.kind !== "undefined")
      refuse("toggle takes true or false: toggle(true).");
    const number = start.kind === "boolean" ? this.#tracer.knownNumber(start, "A toggle's value") : 0;
    return this.#scalar(
      { kind: "toggle", value: number === 1 },
      { kind: "boolean", node: this.#tracer.graph.number(number) },
    );
  }

  colorPicker(args: readonly Value[]): Value {
    const start = args.length ? startOf(args) : this.#tracer.text("ffffff");
    const node = start.kind === "color" ? start.node : readColor(this.#tracer, start);
    const color =
      node.color ?? refuse('A colour picker must start at a fixed colour: colorPicker("ff8000").');
    return this.#scalar(
      { kind: "color", value: toHex(color) },
      colored(this.#tracer.graph.color(hex(toHex(color)))),
    );
  }

  textInput(args: readonly Value[]): Value {
    const start = args.length ? startOf(args) : this.#tracer.text("");
    const control = {
      name: "",
      kind: "text",
      value: this.#tracer.knownText(start, "A text's value"),
    } as const;
    try {
      readControlValue(control, control.value, "A text's value");
    } catch (error) {
      refuse((error as Error).message);
    }
    return this.#scalar(control, start as Scalar);
  }

  palette([given = UNDEFINED]: readonly Value[]): Value {
    const name = this.#tracer.knownText(given, "A palette's name");
    const names = Object.keys(PALETTES);
    if (!names.includes(name))
      refuse(`There is no palette "${name}". Did you mean "${nearest(name, names)}"?`);
    const fixed = arrayCell(true, { table: stopsOf(name).map((stop) => this.#tracer.graph.color(stop)) });
    const declared: Declared = { control: { kind: "palette", value: name }, at: this.#tracer.at };
    return this.#declare(
      declared,
      this.#stops(() => declared.cell ?? fixed),
    );
  }

  gradient([given = UNDEFINED]: readonly Value[]): Value {
    const tracer = this.#tracer;
    const stops = given.kind === "list" || given.kind === "array" ? spreadItems(tracer, given) : [];
    if (!stops.length) refuse('gradient takes a list of colours: gradient(["000000", "ff8000"]).');
    const table = stops.map((stop) =>
      stop.kind === "text" || stop.kind === "number" ? readColor(tracer, stop) : tracer.toColor(stop),
    );
    if (table.some(({ op }) => op !== "constant"))
      return tracer.helper("liveGradient", listOf(table.map(colored)));
    const cell = arrayCell(true, { table });
    return this.#stops(() => cell);
  }

  /** Makes `value` a control of the program, if it is one. */
  export(name: string, value: Value): void {
    const declared = this.#declared.get(value);
    if (!declared) return;
    this.#tracer.at = declared.at;
    if (declared.slot !== undefined) refuse(`This control is exported twice. Remove the name ${name}.`);
    if (name.length > MAX_CONTROL_NAME)
      refuse(`A control's name may have ${MAX_CONTROL_NAME} characters. Shorten ${name}.`);
    if (this.exported.length === MAX_CONTROLS)
      refuse(`A pattern may have ${MAX_CONTROLS} controls. Make ${name} a constant.`);
    const list = this.exported.filter(isList).length;
    const { kind } = declared.control;
    if (kind === "text" && this.exported.filter((each) => each.kind === kind).length === MAX_TEXT_CONTROLS)
      refuse(`A pattern may have ${MAX_TEXT_CONTROLS} text controls. Make ${name} a constant.`);
    if (kind === "palette") declared.cell = { kind, isColor: true, depth: FRAME, list };
    if (kind === "text")
      declared.cell = { kind, isColor: false, depth: FRAME, list, range: wholeRange(0, 0xffff) };
    declared.slot = this.exported.push({ ...declared.control, name }) - 1;
  }

  startOf(control: Value): Value {
    return this.#declared.get(control)?.start ?? UNDEFINED;
  }

  warnOfUnexported(): void {
    for (const { control, slot, at } of this.#declared.values())
      if (slot === undefined && control.kind !== "palette" && !this.#tracer.isLoose)
        this.#tracer.warnings.set(
          at,
          "Nobody can change this control. Export it from the pattern's main file: export const ...",
        );
  }

  #declare(declared: Declared, value: Group): Value {
    // With a time of birth it is never copied, so it can be told among the exports.
    const own = { ...value, born: 0 };
    this.#declared.set(own, declared);
    return own;
  }

  #scalar(control: Unnamed, start: Scalar): Value {
    const { flow, graph, at } = this.#tracer;
    if (flow.depth !== SETUP)
      refuse("A control is made once. Move it to the top level: export const name = ...");
    const declared: Declared = { control, at, start };
    const read = (): Value => {
      if (flow.section === SETUP)
        this.#tracer.warnings.set(
          this.#tracer.at,
          "The top level runs once, so this is always the control's default. Read it in frame or pixel.",
        );
      if (declared.cell) return controlText(this.#tracer, declared.cell);
      return declared.slot === undefined
        ? start
        : { ...start, node: inputNode(graph, inputFor(control, declared.slot), FRAME) };
    };
    const value = readOnly(
      read,
      "Only the owner sets a control. Copy its value to a variable with let, and change that.",
    );
    return this.#declare(
      declared,
      objectOf({ value }, (key) => `A control has no ${key}. Read its .value.`),
    );
  }

  #stops(cellNow: () => Cell): Group {
    const lookUp = (op: "paletteAt" | "paletteCycle"): Value =>
      native(([position = UNDEFINED]) => {
        const cell = cellNow();
        return colored(
          this.#tracer.graph.shared(op, [this.#tracer.toNumber(position)], {
            cell,
            depth: cell.depth,
            isColor: true,
          }),
        );
      });
    const parts = { at: lookUp("paletteAt"), cycle: lookUp("paletteCycle") };
    return {
      ...objectOf(parts, (key) => `A palette has no ${key}. Use .at(position) or .cycle(position).`),
      born: 0,
    };
  }
}

/** Of `toggle(true)` and `toggle({ value: true })` alike. */
function startOf([start = UNDEFINED]: readonly Value[]): Value {
  return start.kind === "object" ? valueOf(start.parts.get("value") ?? UNDEFINED) : start;
}
