import { parseArgs } from "node:util";
import { InputError } from "../../modules/text/errors";
import { nearest, quote } from "../../modules/text/fields";
import { Arguments, type Command } from "./command";

export function parseArguments(name: string, command: Command, args: string[]): Arguments {
  const { flags = {}, operands: wanted = [] } = command;
  const refuse = (cause: string): InputError => new InputError(`${cause} See "pixelwire ${name} --help".`);
  const options = Object.fromEntries(
    Object.entries(flags).map(([flag, { value }]) => [flag, { type: value ? "string" : "boolean" } as const]),
  );
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });

  const given = new Map<string, string>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(flags, token.name)) {
      const guess = nearest(token.name, [...Object.keys(flags), "help"]);
      throw refuse(`There is no flag ${token.rawName}. Did you mean --${guess}?`);
    }
    const { value } = flags[token.name];
    const missing = token.value === undefined || (!token.inlineValue && token.value.startsWith("--"));
    if (value && missing) throw refuse(`${token.rawName} needs a value: ${token.rawName} ${value}.`);
    if (!value && !missing) throw refuse(`${token.rawName} takes no value.`);
    given.set(token.name, token.value ?? "");
  }

  const absent = wanted[positionals.length];
  if (absent && !absent.startsWith("[")) throw refuse(`${absent} is missing.`);
  if (positionals.length > wanted.length && !wanted.at(-1)?.includes("..."))
    throw refuse(`Unexpected ${quote(positionals[wanted.length])}.`);
  return new Arguments(positionals, given);
}
