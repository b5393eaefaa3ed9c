import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../modules/text/errors";
import { CompileError, compilePattern, type Diagnostic } from "../../language/compiler/compile";
import type { Work } from "./work";

/** A pause in the typing this long starts the compiler. */
const PAUSE_MILLIS = 250;

export type Compiled = Awaited<ReturnType<typeof compilePattern>>;

export interface Remark extends Diagnostic {
  readonly severity: "error" | "warning";
}

interface Outcome {
  /** The latest version that compiled, which goes on playing while there is an error. */
  readonly compiled?: Compiled;
  readonly remarks: readonly Remark[];
}

async function compile(files: Work["files"], entry: string): Promise<Outcome> {
  try {
    const compiled = await compilePattern(files, entry);
    return { compiled, remarks: compiled.warnings.map((warning) => ({ ...warning, severity: "warning" })) };
  } catch (error) {
    const diagnostic =
      error instanceof CompileError
        ? error.diagnostic
        : { file: entry, line: 1, column: 1, message: messageOf(error) };
    return { remarks: [{ ...diagnostic, severity: "error" }] };
  }
}

export function useCompiled({ files, entry }: Work): Outcome {
  const [outcome, setOutcome] = useState<Outcome>();
  useEffect(() => {
    let wanted = true;
    async function run(): Promise<void> {
      const next = await compile(files, entry);
      if (wanted) setOutcome((last) => ({ ...last, ...next }));
    }
    const timer = setTimeout(run, outcome ? PAUSE_MILLIS : 0);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [files, entry]);
  return outcome ?? { remarks: [] };
}
