import { ByteQueue } from "./byte-queue";
import type { OffHeap } from "./off-heap";
import { InputError } from "./errors";
import { quote } from "./fields";
import { TextStream } from "./decode-text";

/** Told of each part of a JSON document in turn. Any method may throw an `InputError`. */
export interface JsonHandler {
  open(isList: boolean): void;
  close(): void;
  key(name: string): void;
  value(value: number | boolean | null): void;
  /** A string value comes in one or more pieces, none of which splits a character. */
  text(piece: string, last: boolean): void;
}

export const DEEPEST_JSON = 16;
export const LONGEST_JSON_KEY = 256;
const SHORT_KEY = 48;
const LONGEST_WORD = 64;
const WORD_ENDS = ',:"/[]{}';
const SPACES_A_STEP = 64;

type Expected = "value" | "key" | "colon" | "comma" | "end";

/** Whether an odd number of backslashes stands before `at`, not counting those before `from`. */
function isEscaped(text: string, from: number, at: number): boolean {
  let first = at;
  while (first > from && text[first - 1] === "\\") first--;
  return (at - first) % 2 === 1;
}

/** How far a string that goes on in the next piece can be read without splitting an escape or a pair of them. */
function safeEnd(text: string, from: number): number {
  let end = text.length;
  const slash = text.lastIndexOf("\\");
  if (slash >= from && slash > end - 6 && !isEscaped(text, from, slash)) end = slash;
  const pair = end - 6;
  if (pair < from || !text.startsWith("\\u", pair) || isEscaped(text, from, pair)) return end;
  return parseInt(text.slice(pair + 2, end), 16) >> 10 === 0xd800 >> 10 ? pair : end;
}

/**
 * Reads JSON of any size a piece at a time, in any encoding, allowing comments and trailing commas.
 * The engine does the searching and the converting, so a long string costs only a few steps of JavaScript.
 */
export class JsonReader {
  readonly #handler: JsonHandler;
  readonly #where: string;
  readonly #memory: OffHeap | undefined;
  readonly #stream: TextStream;
  /** The bracket that closes each open list or object, the innermost first. */
  #closers = "";
  #expected: Expected = "value";
  #inside: '"' | "//" | "/*" | undefined;
  /** The start of a key that goes on in the next piece. */
  #key: string | ByteQueue = "";
  #text = "";
  #at = 0;
  #line = 1;
  #column = 1;

  /** `where` names the document in errors. A reader that waits for a client is given `memory`, to wait in. */
  constructor(handler: JsonHandler, where: string, memory?: OffHeap) {
    this.#memory = memory;
    this.#handler = handler;
    this.#where = where;
    this.#stream = new TextStream(where);
  }

  /** True while there has been nothing but white space and comments. */
  get isEmpty(): boolean {
    return (
      this.#expected === "value" &&
      !this.#closers.length &&
      this.#inside !== '"' &&
      !this.#text &&
      !this.#stream.isHolding
    );
  }

  write(bytes: Uint8Array): void {
    this.writeText(this.#stream.write(bytes));
  }

  writeText(text: string): void {
    this.#text += text;
    while (this.#step());
    this.#forgetRead();
  }

  end(): void {
    this.writeText(`${this.#stream.write(new Uint8Array(0), true)}${this.#inside === '"' ? "" : " "}`);
    if (this.isEmpty) throw new InputError(`${this.#where} is empty; it must hold JSON.`);
    if (this.#expected !== "end" || this.#inside === "/*" || this.#text)
      throw this.#error("it ends too soon. Is it cut short, or a bracket or quote missing?");
  }

  /** False when more text is needed. */
  #step(): boolean {
    if (this.#inside) return this.#inside === '"' ? this.#readString() : this.#skipComment();
    const text = this.#text;
    const letter = text[this.#at];
    if (letter === undefined) return false;
    if (letter <= " " || letter === "\xa0") {
      const ahead = text.slice(this.#at, this.#at + SPACES_A_STEP);
      const spaces = ahead.length - ahead.trimStart().length;
      if (!spaces) throw this.#unexpected(letter);
      this.#at += spaces;
      return true;
    }
    const closers = this.#closers;
    const expected = this.#expected;
    if (letter === "," && expected === "comma") {
      this.#expected = closers[0] === "]" ? "value" : "key";
    } else if (letter === ":" && expected === "colon") {
      this.#expected = "value";
    } else if (letter === '"' && (expected === "value" || expected === "key")) {
      this.#inside = '"';
    } else if (letter === "/") {
      const mark = text.slice(this.#at, this.#at + 2);
      if (mark === "/") return false;
      if (mark !== "//" && mark !== "/*") throw this.#unexpected(letter);
      this.#inside = mark;
      this.#at++;
    } else if (letter === closers[0]) {
      if (expected !== "comma" && expected !== (letter === "]" ? "value" : "key"))
        throw this.#unexpected(letter);
      this.#closers = closers.slice(1);
      this.#valueEnded();
      this.#handler.close();
    } else if (expected !== "value") {
      throw this.#unexpected(letter);
    } else if (letter === "[" || letter === "{") {
      if (closers.length === DEEPEST_JSON) throw this.#error(`it is nested more than ${DEEPEST_JSON} deep.`);
      this.#closers = (letter === "[" ? "]" : "}") + closers;
      this.#expected = letter === "[" ? "value" : "key";
      this.#handler.open(letter === "[");
    } else {
      return this.#readWord();
    }
    this.#at++;
    return true;
  }

  #readWord(): boolean {
    const text = this.#text;
    const limit = Math.min(text.length, this.#at + LONGEST_WORD);
    let end = this.#at + 1;
    while (end < limit && text[end] > " " && !WORD_ENDS.includes(text[end])) end++;
    const word = text.slice(this.#at, end);
    if (word.length === LONGEST_WORD) throw this.#unexpected(word);
    if (end === text.length) return false;
    let value: number | boolean | null;
    try {
      value = JSON.parse(word.toLowerCase()) as typeof value;
    } catch {
      throw this.#unexpected(word);
    }
    if (!isFinite(Number(value))) throw this.#unexpected(word);
    this.#handler.value(value);
    this.#at = end;
    this.#valueEnded();
    return true;
  }

  #readString(): boolean {
    const text = this.#text;
    const from = this.#at;
    let end = text.indexOf('"', from);
    while (end >= 0 && isEscaped(text, from, end)) end = text.indexOf('"', end + 1);
    const last = end >= 0;
    if (!last) end = safeEnd(text, from);
    let piece: string;
    try {
      piece = JSON.parse(`"${text.slice(from, end)}"`) as string;
    } catch {
      throw this.#error("this text lacks its closing quote, or holds a line break or a stray backslash.");
    }
    this.#at = last ? end + 1 : end;
    if (last) this.#inside = undefined;
    if (this.#expected === "value") {
      if (last) this.#valueEnded();
      if (last || piece) this.#handler.text(piece, last);
      return last;
    }
    const key = (typeof this.#key === "string" ? this.#key : this.#key.text()) + piece;
    if (key.length > LONGEST_JSON_KEY)
      throw this.#error(`a key is longer than ${LONGEST_JSON_KEY} characters.`);
    this.#key = last ? "" : key;
    if (!last && this.#memory && key.length > SHORT_KEY)
      (this.#key = new ByteQueue(this.#memory)).append(key);
    if (!last) return false;
    this.#expected = "colon";
    this.#handler.key(key);
    return true;
  }

  #skipComment(): boolean {
    const ends = (this.#inside === "//" ? ["\n", "\r"] : ["*/"]).map((mark) =>
      this.#text.indexOf(mark, this.#at),
    );
    const end = Math.min(...ends.filter((at) => at >= 0));
    if (end < Infinity) {
      this.#at = end + (this.#inside === "//" ? 1 : 2);
      this.#inside = undefined;
      return true;
    }
    const keepsStar = this.#inside === "/*" && this.#text.endsWith("*");
    this.#at = Math.max(this.#at, this.#text.length - (keepsStar ? 1 : 0));
    return false;
  }

  #valueEnded(): void {
    this.#expected = this.#closers.length ? "comma" : "end";
  }

  #forgetRead(): void {
    const text = this.#text;
    let lineStart = 0;
    for (let end = text.indexOf("\n"); end >= 0 && end < this.#at; end = text.indexOf("\n", lineStart)) {
      lineStart = end + 1;
      this.#line++;
      this.#column = 1;
    }
    this.#column += this.#at - lineStart;
    this.#text = text.slice(this.#at);
    this.#at = 0;
  }

  #unexpected(found: string): InputError {
    const wanted = {
      value: "a value (text goes in straight double quotes)",
      key: "a key in straight double quotes",
      colon: "a colon",
      comma: `a comma or ${this.#closers[0]}`,
      end: "nothing more",
    }[this.#expected];
    return this.#error(`expected ${wanted}, but found ${found === '"' ? "a quote" : quote(found)}.`);
  }

  #error(problem: string): InputError {
    this.#forgetRead();
    return new InputError(
      `${this.#where} is not valid JSON at line ${this.#line}, column ${this.#column}: ${problem}`,
    );
  }
}
