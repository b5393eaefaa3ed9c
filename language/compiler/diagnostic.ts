import type { Node as Syntax } from "acorn";
import { InputError } from "../../modules/text/errors";

/** Lines and columns count from 1, in the file as its author wrote it. */
export interface Diagnostic {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

export function formatDiagnostic({ file, line, column, message }: Diagnostic): string {
  return `${file}:${line}:${column}: ${message}`;
}

export class CompileError extends InputError {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(formatDiagnostic(diagnostic));
    this.diagnostic = diagnostic;
  }
}

/** Without a place in the source, the compiler gives the one that it had reached. */
export class Refusal extends Error {
  readonly at?: Syntax;

  constructor(message: string, at?: Syntax) {
    super(message);
    this.at = at;
  }
}

/** The program would pass a limit on its size. It may still fit with no loop unrolled. */
export class TooLarge extends Refusal {
  constructor(
    what: string,
    advice = "Every call of a helper adds a copy of it, so call large helpers from a loop, and shorten long tables.",
  ) {
    super(`The pattern is too large: ${what}. ${advice}`);
  }
}
