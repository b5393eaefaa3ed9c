// Turns a pattern's statements into the same statements over the engine's operations.
import type { Precision } from "../analyze/precision";
import type { Pattern } from "../analyze/prune";
import { INTEGER_ARRAYS } from "../analyze/ranges";
import type { Cell, Node, Sections, Statement } from "../graph";
import type { Operation } from "../operations";
import type { Forms } from "./forms";
import { Selector } from "./select";

/** How an array's elements are kept. */
export interface Storage {
  readonly bytes: number;
  readonly load: Operation;
  readonly store: Operation;
}

export interface Lowered {
  readonly sections: Sections;
  /** The eight bytes of a constant node. */
  bytesOf(constant: Node): Uint8Array;
  storageOf(array: Cell): Storage;
  /** An element of a table, as the constant node that the array holds. */
  elementOf(array: Cell, value: Node): Node;
}

const GUESSED_TURNS = 8;

function storageOf(array: Cell, forms: Forms, isWritten: boolean): Storage {
  const form = forms.ofCell(array);
  if (form === "C" || form === "D") return { bytes: 8, load: "LOAD_64", store: "STORE_64" };
  // What is worked out in floats may round to one past its bound, so only the fixed is packed to the limit.
  const margin = isWritten && !array.typed ? 1 : 0;
  const { low, high } = forms.ranges(array);
  for (const bytes of form === "I" ? [1, 2] : []) {
    const bits = bytes * 8;
    const unsigned = low >= 0 && high + margin < 2 ** bits;
    if (unsigned || (low - margin >= -(2 ** (bits - 1)) && high + margin < 2 ** (bits - 1)))
      return {
        bytes,
        load: `LOAD_${unsigned ? "U" : "I"}${bits}` as Operation,
        store: `STORE_${bits}` as Operation,
      };
  }
  return { bytes: 4, load: "LOAD_32", store: "STORE_32" };
}

export function lower({ sections, nodes, contents }: Pattern, forms: Forms, { sizeOf }: Precision): Lowered {
  const selector = new Selector(forms, nodes);
  const valueFor = (cell: Cell, value: Node): Node => {
    if (cell.typed === "Float32Array") return selector.rounded(value);
    return selector.as(value, cell.typed && INTEGER_ARRAYS[cell.typed] ? "bits" : forms.ofCell(cell));
  };
  const lowerOne = (statement: Statement): Statement => {
    switch (statement.kind) {
      case "if":
        return {
          ...statement,
          test: selector.as(statement.test, "I"),
          yes: statement.yes.map(lowerOne),
          no: statement.no.map(lowerOne),
        };
      case "block":
        return { ...statement, body: statement.body.map(lowerOne) };
      case "loop": {
        const counter = statement.cells.find(({ below, above }) => below ?? above);
        const turns = counter && sizeOf(counter.below ?? contents.get(counter)?.[0] ?? counter);
        return { ...statement, turns: turns || GUESSED_TURNS, body: statement.body.map(lowerOne) };
      }
      case "assign":
        return {
          ...statement,
          moves: statement.moves.map(({ cell, value }) => ({ cell, value: valueFor(cell, value) })),
        };
      case "allocate":
        return { ...statement, length: selector.as(statement.length, "index") };
      case "load":
        return {
          ...statement,
          index: selector.as(statement.index, "index"),
          result: selector.as(statement.result, forms.ofCell(statement.cell)),
        };
      case "store":
        return {
          ...statement,
          index: selector.as(statement.index, "index"),
          value: valueFor(statement.cell, statement.value),
        };
      case "output":
        return { ...statement, color: selector.as(statement.color, "C") };
      default:
        return statement;
    }
  };
  return {
    sections: [sections[0].map(lowerOne), sections[1].map(lowerOne), sections[2].map(lowerOne)],
    bytesOf: (constant) => selector.constants.get(constant) as Uint8Array,
    storageOf: (array) => storageOf(array, forms, contents.has(array)),
    elementOf: valueFor,
  };
}
