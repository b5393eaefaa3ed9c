import type { Core } from "../board/core";
import type { Storage } from "../board/storage";
import { messageOf } from "../text/errors";
import { RecordWriter } from "./record-writer";

/** Is told of a failure, or else that the file is whole and is to take the record's place. */
type Ending = (failure?: { message: string }) => void;

/** A record on its way to flash. Nothing changes before `commit`. Once `write` or `commit` has thrown, it is gone. */
export class Draft {
  readonly #writer: RecordWriter;
  readonly #name: string;
  readonly #end: Ending;

  constructor(storage: Storage, core: Core, file: string, name: string, end: Ending) {
    this.#writer = new RecordWriter(storage, core, file);
    this.#name = name;
    this.#end = end;
  }

  write(bytes: Uint8Array): void {
    this.#attempt(() => this.#writer.write(bytes));
  }

  commit(): void {
    this.#attempt(() => {
      this.#writer.end(this.#name);
      this.#end();
    });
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
