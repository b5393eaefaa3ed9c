import { readdirSync, readFileSync } from "node:fs";
import { parse } from "node:path";
import { InputError, messageOf } from "../../modules/text/errors";
import { nearest, quote } from "../../modules/text/fields";
import { inPackage } from "../../targets/node/package-paths";
import type { Command } from "./command";
import { parseArguments } from "./parse";

const folder = new URL("commands/", import.meta.url);
const files = new Map(readdirSync(folder).map((file) => [parse(file).name, new URL(file, folder)]));

async function load(name: string): Promise<Command> {
  const file = files.get(name.toLowerCase());
  if (file) return ((await import(file.href)) as { command: Command }).command;
  const guess = nearest(name, [...files.keys()]);
  throw new InputError(
    `There is no command ${quote(name)}. Did you mean "${guess}"? See "pixelwire --help".`,
  );
}

function columns(rows: string[][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join("");
}

async function overview(): Promise<string> {
  const rows = await Promise.all([...files.keys()].map(async (name) => [name, (await load(name)).summary]));
  return `Usage: pixelwire COMMAND\n\n${columns(rows)}\nEach command has --help.\n\nExample:\n  pixelwire sim`;
}

function help(name: string, { summary, operands = [], flags = {}, example }: Command): string {
  const rows = Object.entries(flags).map(([flag, { value = "", help }]) => [`--${flag} ${value}`, help]);
  const usage = ["Usage: pixelwire", name, ...operands, ...(rows.length ? ["[flags]"] : [])].join(" ");
  return `${summary}\n\n${usage}\n\n${rows.length ? `${columns(rows)}\n` : ""}Example:\n  ${example}`;
}

async function run([name, ...args]: string[]): Promise<void> {
  const asksForHelp = (word: string): boolean => word === "--help" || word === "-h";
  if (name === "help" && args.length) return run([args[0], "--help"]);
  if (!name || name === "help" || asksForHelp(name)) return console.log(await overview());
  if (name === "--version")
    return console.log(JSON.parse(readFileSync(inPackage("package.json"), "utf8")).version);
  const command = await load(name);
  if (args.some(asksForHelp)) return console.log(help(name, command));
  await command.run(parseArguments(name, command, args));
}

function fail(error: unknown): void {
  // A reader such as `head` may leave early, and that is no failure.
  if ((error as NodeJS.ErrnoException | undefined)?.code === "EPIPE") process.exit(0);
  console.error(process.env.PIXELWIRE_DEBUG ? error : `pixelwire: ${messageOf(error)}`);
  process.exit(1);
}

process.on("uncaughtException", fail);
await run(process.argv.slice(2)).catch(fail);
