// Underlines what the compiler remarks on, in a see-through copy of the text that lies over it.
import type { PrismEditor } from "prism-code-editor";
import { addOverlay } from "prism-code-editor/utils";
import type { Remark } from "./use-compiled";

export function offsetOf(text: string, { line, column }: Remark): number {
  const lines = text.split("\n").slice(0, Math.max(1, line));
  const { length } = lines[lines.length - 1];
  return lines.join("\n").length - length + Math.min(Math.max(column - 1, 0), length);
}

export class Marks {
  readonly #overlay = Object.assign(document.createElement("div"), {
    className: "marks",
    ariaHidden: "true",
  });
  #editor: PrismEditor | undefined;
  #shown: { from: number; to: number; remark: Remark }[] = [];

  readonly attach = (editor: PrismEditor): void => {
    this.#editor = editor;
    addOverlay(editor, this.#overlay);
    // The remarks are about the text as it was.
    editor.on("update", () => this.show([]));
  };

  show(remarks: readonly Remark[]): void {
    const text = this.#editor?.value ?? "";
    this.#shown = remarks.map((remark) => {
      const from = offsetOf(text, remark);
      return { from, to: from + (/^([\w$]+|.)/.exec(text.slice(from))?.[0].length ?? 0), remark };
    });
    this.#overlay.replaceChildren();
    let copied = 0;
    for (const { from, to, remark } of this.#shown.sort((one, other) => one.from - other.from)) {
      if (from < copied) continue;
      const mark = { className: remark.severity, textContent: text.slice(from, to) };
      this.#overlay.append(text.slice(copied, from), Object.assign(document.createElement("span"), mark));
      copied = to;
    }
    // What follows a mark decides where its line wraps.
    if (copied) this.#overlay.append(text.slice(copied));
  }

  messageAt(offset: number): string | undefined {
    return this.#shown.find(({ from, to }) => offset >= from && offset < to)?.remark.message;
  }
}
