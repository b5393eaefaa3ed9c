import { readInteger, readNumber } from "../../modules/text/fields";

export interface Flag {
  /** What follows the flag in the help, such as `FILE`. A flag without it is a switch. */
  readonly value?: string;
  readonly help: string;
}

/** What the user typed after the command's name. */
export class Arguments {
  readonly operands: readonly string[];
  readonly #flags: ReadonlyMap<string, string>;

  constructor(operands: readonly string[], flags: ReadonlyMap<string, string>) {
    this.operands = operands;
    this.#flags = flags;
  }

  has(flag: string): boolean {
    return this.#flags.has(flag);
  }

  text(flag: string): string | undefined {
    return this.#flags.get(flag);
  }

  integer(flag: string, least: number, most: number): number | undefined {
    return this.has(flag) ? readInteger(this.#numeric(flag), `--${flag}`, least, most) : undefined;
  }

  number(flag: string, least: number, most: number): number | undefined {
    return this.has(flag) ? readNumber(this.#numeric(flag), `--${flag}`, least, most) : undefined;
  }

  /** Text that is no number stays text, so that the message can quote it. */
  #numeric(flag: string): number | string {
    const text = this.#flags.get(flag) ?? "";
    return /^-?\d*\.?\d+(e\d+)?$/.test(text) ? Number(text) : text;
  }
}

/** Each file in `commands/` exports one as `command`. It fails by throwing an `InputError`. */
export interface Command {
  readonly summary: string;
  /** Names for the help. One in square brackets may be left out, and a last one with "..." may be repeated. */
  readonly operands?: readonly string[];
  readonly flags?: Readonly<Record<string, Flag>>;
  readonly example: string;
  run(given: Arguments): void | Promise<void>;
}
