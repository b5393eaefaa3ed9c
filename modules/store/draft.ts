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
    try {
      this.#writer.write(bytes);
    } catch (error) {
      this.#fail(error);
    }
  }

  commit(): void {
    try {
      this.#end();
    } catch (error) {
      this.#fail(error);
    }
  }

  abort(): void {
    this.#writer.removeFile();
  }

  #fail(error: unknown): never {
    this.#end({ message: messageOf(error) });
    this.abort();
    throw error;
  }
}
