// From a pattern's files to its program. It needs nothing of Node, so the editor runs it in the browser too.
import type { Node as Syntax } from "acorn";
import { InputError } from "../../modules/text/errors";
import type { Control } from "../../modules/engine/control";
import { isPixelblaze, pixelblazeSources } from "../pixelblaze/sources";
import { Feedback } from "./analyze/feedback";
import { findGrowth } from "./analyze/growth";
import { findPrecision } from "./analyze/precision";
import { prune, type Pattern } from "./analyze/prune";
import { findRanges, type Ranges } from "./analyze/ranges";
import { CompileError, Refusal, TooLarge, type Diagnostic } from "./diagnostic";
import { emit } from "./generate/emit";
import { encode } from "./generate/encode";
import { Forms } from "./generate/forms";
import { lower } from "./generate/lower";
import type { Sections } from "./graph";
import { planMemory } from "./memory/plan";
import { arePixelsIndependent, batchLoops } from "./optimize/batch-loops";
import { settle } from "./optimize/settle";
import { splitColors } from "./optimize/split-colors";
import { describeAt, Source, type FindSource, type Sources } from "./source";
import { Lessons, Retrace } from "./trace/lessons";
import { trace } from "./trace/trace";
import { Tracer } from "./trace/tracer";

export { CompileError, formatDiagnostic, type Diagnostic } from "./diagnostic";

export interface CompiledPattern {
  readonly program: Uint8Array;
  readonly controls: Control[];
  readonly warnings: Diagnostic[];
}

export const MAX_FILES = 16;
const MAX_WARNINGS = 20;

/** Runs the steps that change the statements. Each gives undefined when it has nothing to do. */
function improve({ graph, warnings }: Tracer, traced: Sections): [Pattern, Ranges] {
  const analyzed = (sections: Sections): [Pattern, Ranges] => {
    const pattern = prune(sections);
    return [pattern, findRanges(pattern)];
  };
  const steps: ((pattern: Pattern, ranges: Ranges) => Sections | undefined)[] = [
    (pattern, ranges) => settle(graph, pattern, ranges),
    (pattern, ranges) => {
      const plan = planMemory(graph, pattern, ranges);
      for (const { origin } of plan?.guessed.filter(({ canShrink }) => !canShrink) ?? [])
        warnings.set(
          origin.at,
          `This list only ever grows, and the pattern stops when it is full. Remove items, or push only if its length is below a limit.`,
        );
      return plan?.sections;
    },
    (pattern, ranges) => {
      const slow = new Feedback(pattern, ranges).slowColors();
      return slow.size ? splitColors(graph, pattern, slow) : undefined;
    },
  ];
  return steps.reduce((known, step) => {
    const sections = step(...known);
    return sections ? analyzed(sections) : known;
  }, analyzed(traced));
}

function attempt(tracer: Tracer, entry: Source, find: FindSource): CompiledPattern {
  const { graph, isLoose, warnings, lessons } = tracer;
  const { sections, controls } = trace(tracer, entry, find);
  if (lessons.hasNews) throw new Retrace();
  let [pattern, ranges] = improve(tracer, sections);
  const growing = findGrowth(pattern, ranges);
  for (const { name, at } of isLoose ? [] : growing.flatMap(({ origin }) => origin ?? []))
    warnings.set(
      at,
      `${name} grows without bound, so it loses precision as the days pass, and is slow to use. Wrap it with fract or mod, or use time().`,
    );
  const batchesPixels = arePixelsIndependent(graph, pattern, ranges);
  const batched = batchLoops(graph, pattern, ranges);
  if (batched) ranges = findRanges((pattern = prune(batched)));
  const forms = new Forms(
    pattern,
    ranges,
    findPrecision(pattern, ranges, growing),
    new Feedback(pattern, ranges).exact(isLoose),
  );
  const lowered = lower(pattern, forms);
  return {
    program: encode(emit(lowered, batchesPixels), lowered, controls),
    controls,
    warnings: [...warnings].slice(0, MAX_WARNINGS).map(([at, message]) => describeAt(at, message)),
  };
}

function sourcesOf(files: Readonly<Record<string, string>>, entry: string): Sources {
  const sources = new Map<string, Source>();
  const find: FindSource = (file) => {
    if (Object.hasOwn(files, file) && !sources.has(file)) {
      if (sources.size === MAX_FILES) throw new Refusal(`A pattern may have ${MAX_FILES} files. Merge some.`);
      sources.set(file, new Source(file, files[file]));
    }
    return sources.get(file);
  };
  return { main: find(entry) as Source, own: find(entry) as Source, find };
}

function refusalAt(at: Syntax, error: unknown): CompileError | undefined {
  if (error instanceof Refusal) return new CompileError(describeAt(error.at ?? at, error.message));
  const overflowed =
    error instanceof Error && /call stack|recursion/i.test(error.message) && !(error instanceof InputError);
  return overflowed
    ? new CompileError(describeAt(at, "The code is nested too deeply. Simplify it, or write it as a loop."))
    : undefined;
}

/** `files` maps names, with "/" between folders, to their text. Throws CompileError for a mistake in them. */
export async function compilePattern(
  files: Readonly<Record<string, string>>,
  entry: string,
): Promise<CompiledPattern> {
  if (!Object.hasOwn(files, entry))
    throw new InputError(`The pattern has no file ${entry}. Add it, or name another as its entry.`);
  const isLoose = isPixelblaze(files[entry]);
  const ways = isLoose ? pixelblazeSources(entry, files[entry]) : [sourcesOf(files, entry)];
  for (const lessons = new Lessons(); ; lessons.hasNews = false) {
    const [{ main, own, find }] = ways;
    const tracer = new Tracer(own.tree, lessons, isLoose);
    try {
      return attempt(tracer, main, find);
    } catch (error) {
      if (error instanceof TooLarge && (lessons.unrolls || ways.length > 1)) {
        if (!lessons.unrolls) ways.shift();
        Object.assign(lessons, { unrolls: false, steps: 0 });
      } else if (!(error instanceof Retrace || (error instanceof Refusal && lessons.hasNews)))
        throw refusalAt(tracer.at, error) ?? error;
    }
  }
}
