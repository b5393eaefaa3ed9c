// From TypeScript text to a syntax tree, and from a node of the tree back to a place in the text.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { getLineInfo, Parser, type Node, type Program } from "acorn";
import { transform, type Options } from "sucrase";
import { CompileError, type Diagnostic } from "./diagnostic";
import { withNamespacesAsBlocks } from "./namespaces";

export const MAX_SOURCE_CHARACTERS = 65_536;

const STRIP_TYPES: Options = { transforms: ["typescript"], disableESTransforms: true };

/** Pixelblaze takes a name that is exported twice, as acorn does not. */
const LenientParser = Parser.extend(
  (Base) =>
    class extends Base {
      checkExport(): void {}
    },
);

let sourceCount = 0;

export class Source {
  readonly file: string;
  /** No other has the same. */
  readonly number = sourceCount++;
  /** It is part of the compiler, so no message points into it. */
  readonly isOurs: boolean;
  readonly isPixelblaze: boolean;
  readonly tree: Program;
  readonly #text: string;
  readonly #code: string;

  constructor(file: string, text: string, kind?: "ours" | "pixelblaze") {
    this.file = file;
    this.isOurs = kind === "ours";
    this.isPixelblaze = kind === "pixelblaze";
    this.#text = text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
    if (this.#text.length > MAX_SOURCE_CHARACTERS)
      throw this.#error(
        0,
        `A file may have ${MAX_SOURCE_CHARACTERS} characters, and this has ${this.#text.length}. Shorten it.`,
      );
    if (!kind) this.#text = withNamespacesAsBlocks(this.#text);
    try {
      this.#code = kind ? this.#text : transform(this.#text, STRIP_TYPES).code;
    } catch (error) {
      throw this.#error((error as { pos?: number }).pos ?? 0, syntaxMessage(error));
    }
    try {
      // Acorn puts `directSourceFile` on every node, whatever it is.
      this.tree = (this.isPixelblaze ? LenientParser : Parser).parse(this.#code, {
        ecmaVersion: 2022,
        sourceType: this.isPixelblaze ? "script" : "module",
        allowImportExportEverywhere: this.isPixelblaze,
        directSourceFile: this as never,
      });
    } catch (error) {
      throw new CompileError(this.describe((error as { pos?: number }).pos ?? 0, syntaxMessage(error)));
    }
  }

  /** A module that imports what this one does, and has nothing else. */
  importsOnly(): string {
    return this.tree.body
      .map((each) => ("source" in each && each.source ? `import ${each.source.raw};` : ""))
      .join("");
  }

  /** `offset` is in the text without its types, which has the same lines but not the same columns. */
  describe(offset: number, message: string): Diagnostic {
    if (this.isOurs || this.isPixelblaze) return this.#error(offset, message).diagnostic;
    const { sourceMap } = transform(this.#text, {
      ...STRIP_TYPES,
      filePath: "source.ts",
      sourceMapOptions: { compiledFilename: "source.js" },
    });
    const stripped = getLineInfo(this.#code, offset);
    const { line, column } = originalPositionFor(new TraceMap(sourceMap as never), stripped);
    return { file: this.file, line: line ?? stripped.line, column: (column ?? stripped.column) + 1, message };
  }

  #error(offset: number, message: string): CompileError {
    const { line, column } = getLineInfo(this.#text, offset);
    return new CompileError({ file: this.file, line, column: column + 1, message });
  }
}

function syntaxMessage(error: unknown): string {
  const reason = (error as Error).message.replace(/\.? ?\(\d+:\d+\)$/, "");
  if (error instanceof RangeError || reason.includes("stack space"))
    return "The code is nested too deeply. Split it up with constants.";
  return `${reason}. Check the syntax here and just before.`;
}

export function sourceOf(node: Node): Source {
  return (node as Node & { sourceFile: Source }).sourceFile;
}

export function describeAt(node: Node, message: string): Diagnostic {
  return sourceOf(node).describe(node.start, message);
}

/** Gives a file of the pattern, or undefined if there is none of that name. */
export type FindSource = (file: string) => Source | undefined;

export interface Sources {
  /** It exports `pixel`. */
  readonly main: Source;
  /** The author's main file, which in Pixelblaze's language is another. */
  readonly own: Source;
  readonly find: FindSource;
}
