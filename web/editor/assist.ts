// Completion and hover help for the pattern API.
import api from "page:api";
import type { BasicExtension, PrismEditor } from "prism-code-editor";
import { autoComplete, fuzzyFilter, registerCompletions } from "prism-code-editor/autocomplete";
import type { Completion, CompletionContext, CompletionResult } from "prism-code-editor/autocomplete";
import { editorHoverDescriptions } from "prism-code-editor/hover";
import { getTokenOffset, insertText, prevSelection } from "prism-code-editor/utils";
import { PALETTES } from "../../modules/engine/palettes";
import { LANGUAGE } from "./grammar";

type ApiEntry = (typeof api)[number];

const MODULE = "pixelwire/pattern";
const IMPORT = /(import\s*\{)([^}]*)\}\s*from\s*["']pixelwire\/pattern["']/;
const LAST_WORD = /[\w$]*$/;
const DECLARING = /\b(const|let|var|function) +$/;

/** Makes the source import `entry`, if it does not yet. */
function addImport(editor: PrismEditor, { name, kind }: ApiEntry): void {
  const item = kind === "type" ? `type ${name}` : name;
  const found = IMPORT.exec(editor.value);
  if (found?.[2].split(/[\s,]+/).includes(name)) return;
  const [at, text] = found
    ? [found.index + found[1].length, ` ${item},`]
    : [0, `import { ${item} } from "${MODULE}";\n`];
  const [cursor] = editor.getSelection();
  insertText(editor, text, at, at, cursor < at ? cursor : cursor + text.length);
}

function plainOption({ name, signature, help }: ApiEntry): Completion {
  return { label: name, detail: signature, renderDocs: help ? () => [help] : undefined };
}

const EXPORTS = api.filter(({ owner }) => !owner);
const membersOf = (...owners: string[]): Completion[] =>
  api.filter(({ owner }) => owner && owners.includes(owner)).map(plainOption);

/** What to offer after text that ends in each of these ways. The first that fits wins. */
const CONTEXTS: readonly [before: RegExp, options: Completion[]][] = [
  [/\bpalette\(["']$/, Object.keys(PALETTES).map((label) => ({ label }))],
  [/\bMath\.$/, Object.getOwnPropertyNames(Math).map((label) => ({ label }))],
  [/[a-z)\]]\.$/i, membersOf("Control", "Color", "Palette", "Pixel", "Canvas")],
  [/\bpixel\(\{([^}]*,)?\s*$/, membersOf("Pixel")],
  [/\bslider\(\{([^}]*,)?\s*$/, membersOf("SliderOptions")],
  [/\bimport\s*\{[^}]*$/, EXPORTS.map(plainOption)],
];
const KEYWORDS =
  "Math const let function class new this export return if else for while switch case break continue number true false";

/** The API, the commonest keywords, and the names that the source has elsewhere than at `from`. */
function namesIn({ tokens }: PrismEditor, from: number): Completion[] {
  const names = new Set(KEYWORDS.split(" "));
  let at = 0;
  for (const token of tokens) {
    if (typeof token !== "string" && ["name", "definition"].includes(token.type) && at !== from)
      names.add(token.content as string);
    at += token.length;
  }
  for (const { name } of EXPORTS) names.delete(name);
  return [
    ...EXPORTS.map((entry) => ({ ...plainOption(entry), boost: 1 })),
    ...[...names].map((label) => ({ label })),
  ];
}

/** The kind of token that ends at `offset`, or goes on past it. */
function tokenBefore({ tokens }: PrismEditor, offset: number): string | undefined {
  let end = 0;
  const token = tokens.find(({ length }) => (end += length) >= offset);
  return typeof token === "object" ? token.type : undefined;
}

/** Whether the list last offered was of names that may need importing. */
let offersImports = false;

function completeApi(
  { lineBefore, pos, explicit }: CompletionContext,
  editor: PrismEditor,
): CompletionResult | null {
  const before = lineBefore.replace(LAST_WORD, "");
  const from = pos - (lineBefore.length - before.length);
  const token = tokenBefore(editor, pos);
  if (token === "comment" || (from === pos && !explicit && !/[."']$/.test(before))) return null;
  const special = CONTEXTS.find(([ending]) => ending.test(before))?.[1];
  offersImports = !special;
  if (special) return { from, options: special };
  const isName = token !== "string" && !/^\d/.test(lineBefore.slice(before.length)) && !/\d\.$/.test(before);
  return isName && !DECLARING.test(before) ? { from, options: namesIn(editor, from) } : null;
}

registerCompletions([LANGUAGE], { sources: [completeApi] });

export const completion: BasicExtension = (editor, options) => {
  const { textarea, container } = editor;
  autoComplete({ filter: fuzzyFilter })(editor, options);
  // The list has no event for a choice. It is the one edit that the editor makes for a name while the list is open.
  editor.on("update", (text) => {
    if (!offersImports || !prevSelection || !textarea.hasAttribute("aria-controls")) return;
    const [word] = LAST_WORD.exec(text.slice(0, textarea.selectionEnd).split("\n").pop() as string) ?? [];
    const entry = EXPORTS.find(({ name }) => name === word);
    if (entry) queueMicrotask(() => addImport(editor, entry));
  });
  // Nor has it an option to show each choice's help from the start.
  const showHelp = new MutationObserver(() => {
    const toggle = container.querySelector<HTMLElement>(".pce-ac-toggle");
    if (toggle) showHelp.disconnect();
    toggle?.click();
  });
  showHelp.observe(textarea, { attributeFilter: ["aria-activedescendant", "aria-controls"] });
};

/** Shows what the compiler said of a word, or else its help. */
export function hoverHelp(messageAt: (offset: number) => string | undefined): BasicExtension {
  return editorHoverDescriptions(
    (_types, _language, text, element, editor) => {
      const message = messageAt(getTokenOffset(editor, element));
      if (message) return [message];
      const entry = EXPORTS.find(({ name }) => name === text);
      const heading = Object.assign(document.createElement("code"), { textContent: text + entry?.signature });
      return entry && [heading, entry.help];
    },
    { above: true, delay: 300, maxWidth: "460px" },
  );
}
