// Syntax that a pattern cannot use, and what to write instead.
import type * as Syntax from "acorn";
import { refuse } from "./values";

export const NO_WAITING = "A pattern cannot wait. Keep its progress in a variable that frame advances.";
const NO_ERRORS = "A pattern cannot throw or catch. Check with if, and return a colour.";

const ADVICE: Partial<Record<Syntax.AnyNode["type"], string>> = {
  AwaitExpression: NO_WAITING,
  YieldExpression: NO_WAITING,
  ThrowStatement: NO_ERRORS,
  TryStatement: NO_ERRORS,
  ImportExpression: "A pattern cannot import while it runs. Write import at the top of the file.",
};

export function unsupported({ type }: Syntax.AnyNode): never {
  return refuse(
    ADVICE[type] ?? "A pattern cannot use this. Write it with numbers, colours, arrays and plain functions.",
  );
}
