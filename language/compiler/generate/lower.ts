// Turns a pattern's statements into the same statements over the engine's operations.
import type { Pattern } from "../analyze/prune";
import { INTEGER_ARRAYS } from "../analyze/ranges";
import { mapSections, remade, type Cell, type Node, type Sections, type Statement } from "../graph";
import type { Operation } from "../operations";
import type { Forms } from "./forms";
import { Selector } from "./select";

/** How an array's elements are kept. */
export interface Storage {
  readonly bytes: number;
  readonly load: Operation;
  readonly store: Operation;
  /** How many of its bytes count as one towards the limit. */
  readonly discount?: number;
}

export interface Lowered {
  readonly sections: Sections;
  /** The eight bytes of a constant node. */
  bytesOf(constant: Node): Uint8Array;
  storageOf(array: Cell): Storage;
  sumFor(cell: Cell): Operation;
  /** An element of a table, as the constant node that the array holds. */
  elementOf(array: Cell, value: Node): Node;
}

function storageOf(array: Cell, forms: Forms, isWritten: boolean): Storage {
  const form = forms.ofCell(array);
  const discount = forms.discountOf(array);
  if (array.isCanvas) return { bytes: 4, load: "CANVAS_GET", store: "CANVAS_SET" };
  if (array.kind === "text") return { bytes: 2, load: "LOAD_U16", store: "STORE_16" };
  if (form === "C" || form === "D") return { bytes: 8, load: "LOAD_64", store: "STORE_64", discount };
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
  return { bytes: 4, load: "LOAD_32", store: "STORE_32", discount };
}

export function lower({ sections, nodes, contents }: Pattern, forms: Forms): Lowered {
  const selector = new Selector(forms, nodes);
  const valueFor = (cell: Cell, value: Node): Node => {
    if (cell.typed === "Float32Array") return selector.rounded(value);
    return selector.as(value, cell.typed && INTEGER_ARRAYS[cell.typed] ? "bits" : forms.ofCell(cell));
  };
  const lowerAll = (list: readonly Statement[]): Statement[] => list.map(lowerOne);
  const lowerOne = (statement: Statement): Statement => {
    switch (statement.kind) {
      case "draw": {
        const isScale = statement.drawing === "fade" || statement.drawing === "blur";
        return remade(
          statement,
          (node) => (isScale ? selector.scale(node) : selector.as(node, node.isColor ? "C" : "bits")),
          lowerAll,
        );
      }
      case "sum": {
        const form = forms.ofCell(statement.cell);
        const isWhole = form === "I" || form === "U";
        return {
          ...statement,
          value: selector.as(statement.value, isWhole ? "bits" : form),
          result: selector.as(statement.result, form),
        };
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
        return remade(statement, (node) => selector.as(node, "bits"), lowerAll);
    }
  };
  return {
    sections: mapSections(sections, lowerAll),
    bytesOf: (constant) => selector.constants.get(constant) as Uint8Array,
    storageOf: (array) => storageOf(array, forms, contents.has(array)),
    sumFor: (cell) => `SUM_${forms.ofCell(cell).replace("U", "I")}` as Operation,
    elementOf: valueFor,
  };
}
