/**
 * A mistake that the user can mend. The message names the cause and the way out, and is shown as it is:
 * by a command as its one line, by the API as `{"error": ...}` with `status`.
 */
export class InputError extends Error {
  readonly status: number;

  constructor(message: string, status = 400) {
    super(message);
    this.status = status;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
