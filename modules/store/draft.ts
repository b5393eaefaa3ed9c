import { messageOf } from "../text/errors";
import type { RecordWriter } from "./record-writer";

/** Is told of a failure, or else that the content is whole and is to take the record's place. */
type Ending = (failure?: { message: string }) => void;

/** A record on its way to flash. Nothing changes before `commit`. Once `write` or `commit` has thrown, it is gone. */
export class Draft {
  readonly #writer: RecordWriter;
  readonly #end: Ending;

  constructor(writer: RecordWriter, end: Ending) {
    this.#writer = writer;
    this.#end = end;
  }

  write(bytes: Uint8Array): void {
    this.#attempt(() => this.#writer.write(bytes));
  }

  commit(): void {
    this.#attempt(() => this.#end());
  }

  abort(): void {
    this.#writer.removeFile();
  }

  #attempt(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.#end({ message: messageOf(error) });
      this.abort();
      throw error;
    }
  }
}
