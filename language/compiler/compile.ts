// From a pattern's files to its program. It needs nothing of Node, so the editor runs it in the browser too.
import { InputError } from "../../modules/text/errors";
import type { Control } from "../../modules/engine/control";
import { findGrowth } from "./analyze/growth";
import { findPrecision } from "./analyze/precision";
import { prune } from "./analyze/prune";
import { findRanges } from "./analyze/ranges";
import { CompileError, Refusal, TooLarge, type Diagnostic } from "./diagnostic";
import { estimateCost, type Cost } from "./generate/cost";
import { emit } from "./generate/emit";
import { encode } from "./generate/encode";
import { Forms } from "./generate/forms";
import { lower } from "./generate/lower";
import { describeAt, Source } from "./source";
import type { FindSource } from "./trace/modules";
import { trace } from "./trace/trace";
import { Retrace, Tracer, type Lessons } from "./trace/tracer";

export { CompileError, formatDiagnostic, type Diagnostic } from "./diagnostic";
export type { Cost };

export interface CompiledPattern {
  readonly program: Uint8Array;
  readonly controls: Control[];
  readonly warnings: Diagnostic[];
  readonly cost: Cost;
}

export const MAX_FILES = 16;
const MAX_WARNINGS = 20;

function attempt(tracer: Tracer, entry: Source, find: FindSource): CompiledPattern {
  const { sections, controls } = trace(tracer, entry, find);
  const pattern = prune(sections);
  const ranges = findRanges(pattern);
  const growing = findGrowth(pattern, ranges);
  for (const { name, at } of growing.flatMap(({ origin }) => origin ?? []))
    tracer.warnings.set(
      at,
      `${name} grows without bound, so it loses precision as the days pass, and is slow to use. Wrap it with fract or mod, or use time().`,
    );
  const precision = findPrecision(pattern, ranges, growing);
  const lowered = lower(pattern, new Forms(pattern, ranges, precision), precision);
  const code = emit(lowered);
  const warnings = [...tracer.warnings]
    .slice(0, MAX_WARNINGS)
    .map(([at, message]) => describeAt(at, message));
  return { program: encode(code, lowered, controls), controls, warnings, cost: estimateCost(code) };
}

function sourcesOf(files: Readonly<Record<string, string>>): FindSource {
  const sources = new Map<string, Source>();
  return (file) => {
    if (Object.hasOwn(files, file) && !sources.has(file)) {
      if (sources.size === MAX_FILES) throw new Refusal(`A pattern may have ${MAX_FILES} files. Merge some.`);
      sources.set(file, new Source(file, files[file]));
    }
    return sources.get(file);
  };
}

/** `files` maps names, with "/" between folders, to their text. Throws CompileError for a mistake in them. */
export async function compilePattern(
  files: Readonly<Record<string, string>>,
  entry: string,
): Promise<CompiledPattern> {
  const find = sourcesOf(files);
  const source = find(entry);
  if (!source)
    throw new InputError(`The pattern has no file ${entry}. Add it, or name another as its entry.`);
  const lessons: Lessons = { changing: new Set(), unrolls: true, steps: 0 };
  for (;;) {
    const tracer = new Tracer(source.tree, lessons);
    try {
      return attempt(tracer, source, find);
    } catch (error) {
      const overflowed =
        error instanceof Error &&
        /call stack|recursion/i.test(error.message) &&
        !(error instanceof InputError);
      if (error instanceof TooLarge && lessons.unrolls) Object.assign(lessons, { unrolls: false, steps: 0 });
      else if (error instanceof Refusal) throw new CompileError(describeAt(tracer.at, error.message));
      else if (overflowed)
        throw new CompileError(
          describeAt(tracer.at, "The code is nested too deeply. Simplify it, or write it as a loop."),
        );
      else if (!(error instanceof Retrace)) throw error;
    }
  }
}
