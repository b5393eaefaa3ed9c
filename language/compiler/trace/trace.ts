// Traces a whole pattern: its top level, then `frame` and `pixel` until all of its state is known.
import type { Node as Syntax } from "acorn";
import type { Control } from "../../../modules/engine/control";
import { allStatements, FRAME, PIXEL, type Cell, type Sections, type Statement } from "../graph";
import type { FindSource, Source } from "../source";
import { Controls } from "./controls";
import { namesIn, withoutExport } from "./declarations";
import type { Known, Variable } from "./flow";
import { engineInput, pixelArgument, RandomStream } from "./inputs";
import { openLibrary } from "./library";
import { call } from "./call";
import { defineClass } from "./classes";
import { Linker } from "./modules";
import { makeClosure } from "./statements";
import type { Tracer } from "./tracer";
import { nameOfKind, numeric, refuse, valueOf, type Place, type Value } from "./values";

const PIXEL_EXAMPLE = "export function pixel({ x }: Pixel): Color { return hsv(x, 1, 1); }";

function declarationOf({ tree }: Source, name: string): Syntax {
  return tree.body.find((statement) => namesIn(withoutExport(statement)).includes(name)) ?? tree;
}

function callExport(
  tracer: Tracer,
  entry: Source,
  name: string,
  exported: Value | Place,
  argument: Value,
): Value {
  if (!entry.isOurs) tracer.at = declarationOf(entry, name);
  const callee = valueOf(exported);
  if (callee.kind !== "function")
    refuse(`The export ${name} must be a function, not ${nameOfKind(callee)}. Rename it.`);
  const result = call(tracer, callee, [argument]);
  if (!tracer.flow.reachable)
    tracer.warnings.set(
      tracer.at,
      `${name} never returns, so the device will stop this pattern. Give its loop an end.`,
    );
  return result;
}

function tracePixel(tracer: Tracer, entry: Source, pixel: Value | Place): void {
  const result = callExport(tracer, entry, "pixel", pixel, pixelArgument(tracer));
  if (!tracer.flow.reachable) return;
  if (tracer.endedWithoutReturn)
    refuse("pixel must return a colour on every path. End it with a return, such as return rgb(0, 0, 0).");
  tracer.flow.emit({ kind: "output", color: tracer.toColor(result) });
}

function traceSections(tracer: Tracer, stream: RandomStream, bodies: Record<number, () => void>): Sections {
  const { flow, graph } = tracer;
  const { list: setup, known: first } = flow;
  const start = graph.tick();
  const state = new Set<Variable>();
  const setByPixel = new Set<Variable>();
  for (;;) {
    const cells = new Map<Variable, Cell>();
    for (const variable of state)
      cells.set(variable, {
        ...variable.content,
        kind: "state",
        origin: variable.origin,
        depth: setByPixel.has(variable) ? PIXEL : FRAME,
      });
    const save = (known: Known, variables: Set<Variable>): Statement => ({
      kind: "assign",
      moves: [...variables].map((variable) => ({
        cell: cells.get(variable) as Cell,
        value: flow.get(variable, known),
      })),
    });
    /** Undefined when it has found more state. */
    const traceSection = (section: number, saved: Set<Variable>): Statement[] | undefined => {
      const top = new Map(first);
      Object.assign(flow, { list: [], reachable: true, section, depth: section, oldestWidened: Infinity });
      for (const [variable, cell] of cells) top.set(variable, flow.read(cell, Math.min(cell.depth, section)));
      flow.known = new Map(top);
      stream.start();
      bodies[section]();
      if (flow.noteChanges(top, start, saved)) return undefined;
      flow.emit(save(flow.known, saved));
      return flow.list;
    };
    const frame = traceSection(FRAME, state);
    const pixel = frame && traceSection(PIXEL, setByPixel);
    if (frame && pixel) return [[...setup, save(first, state)], frame, pixel];
    for (const variable of setByPixel) state.add(variable);
  }
}

export function trace(
  tracer: Tracer,
  entry: Source,
  find: FindSource,
): { sections: Sections; controls: Control[] } {
  const controls = new Controls(tracer);
  const stream = new RandomStream(tracer);
  tracer.closure = (syntax, scope) => makeClosure(tracer, syntax, scope);
  tracer.defineClass = (syntax, scope) => defineClass(tracer, syntax, scope);
  stream.start();
  const exports = new Linker(tracer, find, openLibrary(tracer, controls, stream)).load(entry);
  const pixel =
    exports.get("pixel") ?? refuse(`A pattern must export a function named pixel. Add: ${PIXEL_EXAMPLE}`);
  const frame = exports.get("frame");
  const unexported = declarationOf(entry, "frame");
  if (!frame && unexported.type === "FunctionDeclaration")
    tracer.warnings.set(
      unexported,
      "The device calls frame only if it is exported. Write export function frame.",
    );
  for (const [name, exported] of exports) controls.export(name, valueOf(exported));
  controls.warnOfUnexported();
  const seconds = numeric(engineInput(tracer, "seconds", FRAME));
  const sections = traceSections(tracer, stream, {
    [FRAME]: () => frame && callExport(tracer, entry, "frame", frame, seconds),
    [PIXEL]: () => tracePixel(tracer, entry, pixel),
  });
  for (const each of allStatements(sections.flat()))
    if (each.kind === "require" && each.mistake) {
      tracer.at = each.mistake.at;
      refuse(each.mistake.name);
    }
  return { sections, controls: controls.exported };
}
