import styles from "page:editor-styles";
import type { JSX, RefObject } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { createEditor, type PrismEditor } from "prism-code-editor";
import { defaultKeymap, editHistory, editorCommands } from "prism-code-editor/commands";
import { cursorPosition } from "prism-code-editor/cursor";
import { highlightBracketPairs } from "prism-code-editor/highlight-brackets";
import "prism-code-editor/languages/clike";
import { matchBrackets } from "prism-code-editor/match-brackets";
import { setSelection } from "prism-code-editor/utils";
import { completion, hoverHelp } from "./assist";
import { LANGUAGE } from "./grammar";
import { Marks, offsetOf } from "./marks";
import type { Remark } from "./use-compiled";

/** Tab is left to the browser, so that the keyboard can always get out. Ctrl+Enter sends the pattern. */
const KEYS = Object.fromEntries(Object.entries(defaultKeymap).filter(([key]) => !/Tab|Mod\+Enter/.test(key)));

export type Reveal = (remark: Remark) => void;

interface CodeProps {
  /** Only read at first: give the component a new key to load another text. */
  text: string;
  remarks: readonly Remark[];
  onChange(text: string): void;
  /** Is given the function that moves the cursor to a remark. */
  revealer: RefObject<Reveal>;
}

function openEditor(parent: HTMLElement | null, text: string, marks: Marks): PrismEditor {
  const editor = createEditor(
    parent,
    { language: LANGUAGE, value: text, wordWrap: true },
    ...[cursorPosition(), matchBrackets(), highlightBracketPairs(), editorCommands(KEYS), editHistory()],
    ...[completion, marks.attach, hoverHelp((offset) => marks.messageAt(offset))],
  );
  editor.textarea.ariaLabel = "The pattern's source";
  return editor;
}

export function Code({ text, remarks, onChange, revealer }: CodeProps): JSX.Element {
  const boxRef = useRef<HTMLDivElement>(null);
  const marksRef = useRef<Marks>();
  const latestOnChange = useRef(onChange);
  latestOnChange.current = onChange;

  useLayoutEffect(() => {
    const editor = openEditor(boxRef.current, text, (marksRef.current = new Marks()));
    editor.on("update", (value) => latestOnChange.current(value));
    revealer.current = (remark) => {
      editor.textarea.focus({ preventScroll: true });
      setSelection(editor, offsetOf(editor.value, remark));
      editor.extensions.cursor?.scrollIntoView();
    };
    return editor.remove;
  }, []);

  useEffect(() => marksRef.current?.show(remarks), [remarks]);

  return (
    <>
      <style>{styles}</style>
      <div ref={boxRef} class="code" />
    </>
  );
}
