// The engine's part of a canvas. The prelude makes language/api/canvas.ts of it.
import { columnsOf } from "../../api/font";
import { arrayCell, SETUP, type Drawing, type Node } from "../graph";
import { forEachText } from "./constant-tables";
import { engineInput } from "./inputs";
import type { Tracer } from "./tracer";
import { colored, listOf, native, objectOf, refuse, UNDEFINED, type Value } from "./values";

const DRAWINGS: readonly Drawing[] = ["fade", "blur", "scroll", "fill", "pen", "line", "stamp"];

export function openSurface(tracer: Tracer): Value {
  const { flow } = tracer;
  if (flow.depth !== SETUP)
    refuse("A canvas is made once. Move it to the top level: const trail = canvas().");
  const cell = arrayCell(true, { isCanvas: true, origin: { name: "This canvas", at: tracer.at } });
  const entries = flow.make("mul", engineInput(tracer, "width"), engineInput(tracer, "height"));
  flow.emit({ kind: "allocate", arrays: [cell], length: flow.make("mul", entries, 3) });
  const nodeOf = (value: Value): Node => (value.kind === "color" ? value.node : tracer.toNumber(value));
  const drawings = DRAWINGS.map((drawing) => [
    drawing,
    native((args) => (flow.emit({ kind: "draw", drawing, cell, operands: args.map(nodeOf) }), UNDEFINED)),
  ]);
  return objectOf({
    ...Object.fromEntries(drawings),
    load: native(([entry]) => colored(flow.load(cell, nodeOf(entry)))),
    store: native(([entry, color]) => (flow.store(cell, nodeOf(entry), tracer.toColor(color)), UNDEFINED)),
  });
}

/** A letter's first four columns, its fifth, and how far the next letter is. */
export function glyphOf(tracer: Tracer, letter: Value): Value {
  return forEachText(tracer, letter, (known) => {
    const columns = columnsOf(known);
    const firstFour = columns.slice(0, 4).reduce((bits, column, at) => bits | (column << (8 * at)), 0);
    return listOf([firstFour, columns[4] ?? 0, columns.length + 1].map((number) => tracer.number(number)));
  });
}
