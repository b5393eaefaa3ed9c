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
export const SECONDS_REGISTER = 4;
/** An index at which a load gives 0 and a store does nothing. */
export const NO_ELEMENT = -0x7fffffff;

// prettier-ignore
export type PureOp =
  | "add" | "sub" | "mul" | "div" | "rem" | "mod" | "neg" | "abs" | "min" | "max" | "clamp" | "floor" | "fract"
  | "sqrt" | "sin" | "cos" | "exp2" | "log2" | "pow" | "atan2" | "fround"
  | "lt" | "le" | "eq" | "ne" | "truthy" | "select"
  | "and" | "or" | "xor" | "shl" | "shr" | "ushr" | "imul" | "clz" | "scramble" | "random"
  | "wave" | "triangle" | "ease" | "noise" | "paletteAt" | "paletteCycle"
  | "rgb" | "hsv" | "red" | "green" | "blue" | "mixColors" | "addColors" | "scaleColor"
  | "within" | "ifWithin" | "entry" | "pair" | "fact" | "place" | "perlinAxis" | "perlin";

export type Drawing = "fade" | "blur" | "scroll" | "fill" | "pen" | "line" | "stamp";

export type PixelInput = "index" | "column" | "row" | "x" | "y" | "z";

/** Before instructions are chosen, a node has a PureOp; afterwards it has an Operation. */
export type Op = PureOp | PixelInput | "constant" | "input" | "read" | "load" | "turn" | Operation;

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
  /** It is a control, which starts at this value. */
  readonly start?: number;
}

export interface Node {
  /** Higher than its operands'. */
  readonly id: number;
  readonly op: Op;
  readonly operands: readonly Node[];
  /** The depth of the innermost loop in which it changes. */
  readonly depth: number;
  /** It is a colour, or something else of eight bytes that is no number. */
  readonly isColor: boolean;
  /** The newest read or load that it depends on. It has a value only where that one does. */
  readonly anchor?: Node;
  readonly number?: number;
  readonly color?: Color;
  readonly input?: Input;
  /** What a read, a load or a palette's operation takes its value from. */
  readonly cell?: Cell;
  /** What is known of it besides what its operands say. */
  readonly range?: Range;
  /** Set on an anchor once the code that it is in has ended. */
  expired?: boolean;
}

export type TypedArrayName =
  `${"Int8" | "Uint8" | "Uint8Clamped" | "Int16" | "Uint16" | "Int32" | "Uint32" | "Float32" | "Float64"}Array`;

/** What a variable or a cell holds. */
export interface Content {
  readonly isColor: boolean;
  /** It is sure to stay within this. */
  readonly range?: Range;
  /** It is a Pixelblaze pattern's own, whose numbers have sixteen bits before the point. */
  readonly isLoose?: boolean;
  /** It is a row of this pool. */
  readonly refersTo?: Reserve;
  /** It is the length of a row of this. */
  readonly lengthOf?: Reserve;
}

/**
 * Somewhere that values are put: a variable where paths meet ("merge"), from one turn of a loop to the next
 * ("carried"), or from frame to frame ("state"); or an array, which holds one field of its elements.
 */
export interface Cell extends Content {
  readonly kind: "merge" | "carried" | "state" | "array" | "palette" | "text";
  readonly depth: number;
  /** For messages. */
  origin?: Origin;
  /** A loop goes round again only while this counter is at most `below`, or at least `above`. */
  below?: Node;
  above?: Node;
  readonly typed?: TypedArrayName;
  /** An array whose elements may be read before any is stored. */
  readonly startsAtZero?: boolean;
  /** An array that is left out, with what is stored in it, unless something reads it. */
  readonly isSpare?: boolean;
  readonly isCanvas?: boolean;
  /** It is a field of the objects in a pool, which are few. */
  readonly isPooled?: boolean;
  /** The canvas whose memory this is, taken as integers. */
  readonly channelsOf?: Cell;
  /** It is one channel of an array of colours. */
  readonly isChannel?: boolean;
  /** It sums so many values. */
  readonly terms?: Node;
  /** An array whose first contents are in the program. */
  readonly table?: readonly Node[];
  /** Which of the palette and text controls it is. */
  readonly list?: number;
}

/** Arrays whose size is settled once the whole pattern has been traced: a list that grows, or a pool. */
export interface Reserve {
  readonly arrays: readonly Cell[];
  readonly origin: Origin;
  /** How many elements each row has room for. A pool of objects has none. */
  readonly capacity?: Node;
  /** A pool has many rows, and `take` finds one that nothing refers to. */
  readonly pool?: { readonly lengths?: Cell; readonly cursor: Cell };
  /** Its author has said how long it may get. */
  isStated?: boolean;
  /** Something makes a row shorter, or starts another. */
  canShrink?: boolean;
}

export interface Origin {
  readonly name: string;
  readonly at: Syntax;
}

export interface Move {
  readonly cell: Cell;
  readonly value: Node;
}

export interface Growth {
  /** The loops deeper than this add to the same row. */
  readonly depth: number;
  /** The row was made in this run of the section, so earlier frames have added nothing. */
  readonly isNew: boolean;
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
  | { readonly kind: "loop"; readonly body: Statement[]; readonly cells: Cell[] }
  /** A loop whose turns run side by side, at most `width` at a time. */
  | { readonly kind: "each"; readonly turns: Node; readonly width: Node; readonly body: Statement[] }
  /** In an `each`: the result is what the cell holds, and then the value is added to it. */
  | { readonly kind: "sum"; readonly cell: Cell; readonly value: Node; readonly result: Node }
  /** All at once. */
  | { readonly kind: "assign"; readonly moves: Move[] }
  | { readonly kind: "allocate"; readonly arrays: readonly Cell[]; readonly length: Node }
  /** With `checks` it stays, for its check of the index, though nothing uses the result. */
  | {
      readonly kind: "load";
      readonly cell: Cell;
      readonly index: Node;
      readonly result: Node;
      readonly checks?: boolean;
    }
  /** With `isFresh` it fills an array that nothing else can reach yet. */
  | {
      readonly kind: "store";
      readonly cell: Cell;
      readonly index: Node;
      readonly value: Node;
      readonly isFresh?: boolean;
    }
  /** Stops the pattern unless the test holds. With `mistake` it never does, and the name is what to tell the author. */
  | {
      readonly kind: "require";
      readonly test: Node;
      readonly fault: "absent" | "full";
      readonly mistake?: Origin;
    }
  | {
      readonly kind: "draw";
      readonly drawing: Drawing;
      readonly cell: Cell;
      readonly operands: readonly Node[];
    }
  /** These two last only until memory is planned. The first gives a row of a pool. */
  | { readonly kind: "take"; readonly reserve: Reserve; readonly result: Node }
  /** A row gets this length or, with `grows`, gets longer by so much. */
  | { readonly kind: "fit"; readonly reserve: Reserve; readonly length: Node; readonly grows?: Growth }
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

const NODE_FIELDS = ["test", "turns", "width", "length", "index", "value", "color"] as const;

/** The nodes that a statement itself takes. */
export function operandsOf(statement: Statement): readonly Node[] {
  if (statement.kind === "assign") return statement.moves.map(({ value }) => value);
  if (statement.kind === "draw") return statement.operands;
  return NODE_FIELDS.flatMap((field) => (statement as Partial<Record<typeof field, Node>>)[field] ?? []);
}

/** The same statement over other nodes, and with other statements inside it. */
export function remade(
  statement: Statement,
  node: (old: Node) => Node,
  list: (old: readonly Statement[]) => Statement[],
): Statement {
  const copy: Record<string, unknown> = { ...statement };
  for (const field of NODE_FIELDS) if (field in copy) copy[field] = node(copy[field] as Node);
  for (const field of ["yes", "no", "body"])
    if (field in copy) copy[field] = list(copy[field] as Statement[]);
  if (statement.kind === "assign")
    copy.moves = statement.moves.map(({ cell, value }) => ({ cell, value: node(value) }));
  if (statement.kind === "draw") copy.operands = statement.operands.map(node);
  return copy as Statement;
}

export const mapSections = (
  sections: Sections,
  list: (old: readonly Statement[], depth: number) => Statement[],
): Sections => [list(sections[SETUP], SETUP), list(sections[FRAME], FRAME), list(sections[PIXEL], PIXEL)];

/** It is the same throughout, and can be worked out before anything else. */
export const isFixed = ({ depth, anchor }: Node): boolean => depth === SETUP && !anchor;

export const wholeRange = (low: number, high: number): Range => ({ low, high, whole: true, wild: false });

export function arrayCell(isColor: boolean, details: Partial<Cell> = {}): Cell {
  return { kind: "array", isColor, depth: SETUP, ...details };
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

  /** What a place holds before anything is put there. */
  blank(isColor: boolean): Node {
    return isColor ? this.color({ r: 0, g: 0, b: 0 }) : this.number(0);
  }

  color(color: Color): Node {
    return this.shared("constant", [], { color, isColor: true }, `${color.r} ${color.g} ${color.b}`);
  }
}
