// The form that a pattern has between its source and its program. Pure values float in a graph, each made
// once; statements hold only what must happen in order.
import type { Node as Syntax } from "acorn";
import type { Color } from "../api/index";
import type { Operation } from "./operations";

/** Loop depths: the frame is a loop within the top level, and the pixels are a loop within the frame. */
export const SETUP = 0;
export const FRAME = 1;
export const PIXEL = 2;

export const MAX_PIXELS = 65535;
export const MAX_ROWS = 16384;
/** What estimates take the pixel count to be. */
export const TYPICAL_PIXELS = 1024;
export const UPTIME_REGISTER = 3;

// prettier-ignore
export type PureOp =
  | "add" | "sub" | "mul" | "div" | "rem" | "mod" | "neg" | "abs" | "min" | "max" | "clamp" | "floor" | "fract"
  | "sqrt" | "sin" | "cos" | "exp2" | "log2" | "pow" | "atan2" | "fround"
  | "lt" | "le" | "eq" | "ne" | "truthy" | "select"
  | "and" | "or" | "xor" | "shl" | "shr" | "ushr" | "imul" | "clz" | "scramble" | "random"
  | "wave" | "triangle" | "ease" | "noise" | "paletteAt" | "paletteCycle"
  | "rgb" | "hsv" | "red" | "green" | "blue" | "mixColors" | "addColors" | "scaleColor";

export type PixelInput = "index" | "column" | "row" | "x" | "y" | "z";

/** Before instructions are chosen, a node has a PureOp; afterwards it has an Operation. */
export type Op = PureOp | PixelInput | "constant" | "input" | "read" | "load" | Operation;

/** What is known of a number. `wild` says that it may also be NaN or infinite. */
export interface Range {
  readonly low: number;
  readonly high: number;
  readonly whole: boolean;
  readonly wild: boolean;
}

/** A register that the engine fills. A colour has no range. */
export interface Input {
  readonly register: number;
  readonly form: "int" | "double" | "color";
  readonly range?: Range;
  /** Its usual size, where that is far below the top of its range. */
  readonly typical?: number;
}

export interface Node {
  /** Higher than its operands'. */
  readonly id: number;
  readonly op: Op;
  readonly operands: readonly Node[];
  /** The depth of the innermost loop in which it changes. */
  readonly depth: number;
  readonly isColor: boolean;
  /** The newest read or load that it depends on. It has a value only where that one does. */
  readonly anchor?: Node;
  readonly number?: number;
  readonly color?: Color;
  readonly input?: Input;
  /** What a read, a load or a palette's operation takes its value from. */
  readonly cell?: Cell;
  /** It may stand for `undefined`. */
  readonly unset?: boolean;
  /** Set on an anchor once the code that it is in has ended. */
  expired?: boolean;
}

export type TypedArrayName =
  `${"Int8" | "Uint8" | "Uint8Clamped" | "Int16" | "Uint16" | "Int32" | "Uint32" | "Float32" | "Float64"}Array`;

/**
 * Somewhere that values are put: a variable where paths meet ("merge"), from one turn of a loop to the next
 * ("carried"), or from frame to frame ("state"); or an array, which holds one field of its elements.
 */
export interface Cell {
  readonly kind: "merge" | "carried" | "state" | "array" | "palette";
  readonly isColor: boolean;
  readonly depth: number;
  /** For messages. */
  origin?: Origin;
  /** A loop goes round again only while this counter is at most `below`, or at least `above`. */
  below?: Node;
  above?: Node;
  readonly typed?: TypedArrayName;
  /** An array whose elements start as undefined. */
  readonly hasHoles?: boolean;
  /** An array whose first contents are in the program. */
  readonly table?: readonly Node[];
  /** Which of the palette controls it is. */
  readonly palette?: number;
}

export interface Origin {
  readonly name: string;
  readonly at: Syntax;
}

export interface Move {
  readonly cell: Cell;
  readonly value: Node;
}

/** `cells` are those that the statement's paths merge into. */
export interface Block {
  readonly kind: "block";
  body: Statement[];
  readonly cells: Cell[];
}

export type Statement =
  | Block
  | { readonly kind: "leave"; readonly block: Block }
  | {
      readonly kind: "if";
      readonly test: Node;
      readonly yes: Statement[];
      readonly no: Statement[];
      readonly cells: Cell[];
    }
  | { readonly kind: "loop"; readonly body: Statement[]; readonly turns?: number; readonly cells: Cell[] }
  /** All at once. */
  | { readonly kind: "assign"; readonly moves: Move[] }
  | { readonly kind: "allocate"; readonly cell: Cell; readonly length: Node }
  /** With `checks` it stays, for its check of the index, though nothing uses the result. */
  | {
      readonly kind: "load";
      readonly cell: Cell;
      readonly index: Node;
      readonly result: Node;
      readonly checks?: boolean;
    }
  | { readonly kind: "store"; readonly cell: Cell; readonly index: Node; readonly value: Node }
  | { readonly kind: "output"; readonly color: Node };

/** The top level, `frame` and `pixel`, by depth. */
export type Sections = readonly [Statement[], Statement[], Statement[]];

export function listsIn(statement: Statement): Statement[][] {
  return statement.kind === "if"
    ? [statement.yes, statement.no]
    : "body" in statement
      ? [statement.body]
      : [];
}

export function allStatements(list: readonly Statement[]): Statement[] {
  return list.flatMap((statement) => [statement, ...listsIn(statement).flatMap(allStatements)]);
}

/** The nodes that a statement itself takes. */
export function operandsOf(statement: Statement): Node[] {
  switch (statement.kind) {
    case "if":
      return [statement.test];
    case "assign":
      return statement.moves.map(({ value }) => value);
    case "allocate":
      return [statement.length];
    case "load":
      return [statement.index];
    case "store":
      return [statement.index, statement.value];
    case "output":
      return [statement.color];
    default:
      return [];
  }
}

/** The roots and all that they are made from, operands first. */
export function nodesBelow(roots: Iterable<Node>): Node[] {
  const found = new Set(roots);
  for (const node of found) for (const operand of node.operands) found.add(operand);
  return [...found].sort((one, other) => one.id - other.id);
}

type Details = Partial<Omit<Node, "id" | "op" | "operands">>;

export class Graph {
  #clock = 0;
  readonly #made = new Map<string, Node>();
  readonly #cellIds = new Map<Cell, number>();

  /** A number above every earlier one, and above the id of every node so far. */
  tick(): number {
    return ++this.#clock;
  }

  /** A node unlike any other. */
  fresh(op: Op, details: Details, operands: readonly Node[] = []): Node {
    let depth = details.depth ?? SETUP;
    let anchor: Node | undefined;
    for (const operand of operands) {
      depth = Math.max(depth, operand.depth);
      if ((operand.anchor?.id ?? 0) > (anchor?.id ?? 0)) anchor = operand.anchor;
    }
    const node = { id: this.tick(), op, operands, isColor: false, anchor, ...details, depth };
    if (op === "read" || op === "load") node.anchor = node;
    return node;
  }

  /** The one node with this operation, these operands and this cell. */
  shared(op: Op, operands: readonly Node[], details: Details = {}, label = ""): Node {
    const { cell } = details;
    if (cell && !this.#cellIds.has(cell)) this.#cellIds.set(cell, this.tick());
    const key = `${op} ${operands.map(({ id }) => id).join()} ${cell ? this.#cellIds.get(cell) : ""} ${label}`;
    const node = this.#made.get(key) ?? this.fresh(op, details, operands);
    this.#made.set(key, node);
    return node;
  }

  number(number: number): Node {
    return this.shared("constant", [], { number }, Object.is(number, -0) ? "-0" : String(number));
  }

  color(color: Color): Node {
    return this.shared("constant", [], { color, isColor: true }, `${color.r} ${color.g} ${color.b}`);
  }
}
