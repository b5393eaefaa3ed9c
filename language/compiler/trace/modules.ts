// Links a pattern's files, and traces the top level of each once.
import type * as Syntax from "acorn";
import { nearest } from "../../../modules/text/fields";
import { ENGINE_MODULE, importCandidates, PATTERN_MODULE, PIXELBLAZE_MODULE } from "../import-path";
import { namespaceIn } from "../namespaces";
import type { FindSource, Source } from "../source";
import { SENSORS } from "../../pixelblaze/entry";
import { implicitGlobals } from "../syntax";
import { hoist, hoistVariables, namesIn } from "./declarations";
import { Scope } from "./scope";
import { executeAll } from "./statements";
import type { Tracer } from "./tracer";
import { readOnly, refuse, type Group, type Place, type Value } from "./values";

export type Exports = ReadonlyMap<string, Value | Place>;

function nameOf(syntax: Syntax.Identifier | Syntax.Literal): string {
  return syntax.type === "Identifier" ? syntax.name : String(syntax.value);
}

function lacking(specifier: string, exports: Exports, name: string): string {
  const advice = exports.size ? `Did you mean ${nearest(name, [...exports.keys()])}?` : "Export it there.";
  return `"${specifier}" does not export ${name}. ${advice}`;
}

export class Linker {
  readonly #tracer: Tracer;
  readonly #find: FindSource;
  readonly #globals: Scope;
  /** A file that is still being traced has no exports yet. */
  readonly #loaded = new Map<string, Exports | undefined>();

  constructor(
    tracer: Tracer,
    find: FindSource,
    library: { globals: Scope; exports: Exports; internals: Exports },
  ) {
    this.#tracer = tracer;
    this.#find = find;
    this.#globals = library.globals;
    this.#loaded.set(PATTERN_MODULE, library.exports).set(ENGINE_MODULE, library.internals);
  }

  load({ file, tree, isPixelblaze }: Source): Exports {
    if (this.#loaded.has(file))
      return (
        this.#loaded.get(file) ??
        refuse(`${file} imports this file in turn. Move what both need to a third file.`)
      );
    this.#loaded.set(file, undefined);
    const scope = new Scope(this.#tracer.flow, isPixelblaze ? this.#pixelblazeGlobals(file) : this.#globals, {
      owner: tree,
    });
    const exports = new Map<string, Value | Place>();
    for (const statement of tree.body)
      if ("source" in statement && statement.source)
        this.#link(
          file,
          statement,
          statement.source,
          statement.type === "ImportDeclaration" ? scope.names : exports,
        );
    hoistVariables(this.#tracer, tree, scope, isPixelblaze ? implicitGlobals(tree) : []);
    if (isPixelblaze) this.#provideSensors(tree, scope);
    hoist(this.#tracer, tree.body, scope);
    executeAll(this.#tracer, tree.body, scope);
    if (!this.#tracer.flow.reachable)
      refuse(
        "A loop at the top level never ends. Remove it: the device calls frame and pixel again and again.",
      );
    for (const statement of tree.body) {
      if (statement.type === "ExportDefaultDeclaration") exports.set("default", scope.find("default"));
      for (const name of namespaceIn(statement)?.isExported ? namesIn(statement) : [])
        exports.set(name, scope.find(name));
      if (statement.type !== "ExportNamedDeclaration" || statement.source) continue;
      for (const name of namesIn(statement.declaration ?? null)) exports.set(name, scope.find(name));
      for (const { local, exported } of statement.specifiers)
        exports.set(nameOf(exported), scope.find(nameOf(local)));
    }
    this.#loaded.set(file, exports);
    return exports;
  }

  /** With no sensor board, its arrays are there, and all is 0. */
  #provideSensors({ body }: Syntax.Program, { names }: Scope): void {
    const tracer = this.#tracer;
    for (const statement of body)
      for (const name of statement.type === "ExportNamedDeclaration"
        ? namesIn(statement.declaration ?? null)
        : []) {
        const variable = names.get(name);
        if (!Object.hasOwn(SENSORS, name) || variable?.kind !== "place") continue;
        tracer.warnings.set(
          statement,
          `${name} comes from Pixelblaze's sensor board, so here it stays as it starts.`,
        );
        if (SENSORS[name])
          variable.set(tracer.visit(statement, () => tracer.helper("zeros", tracer.number(SENSORS[name]))));
      }
  }

  #pixelblazeGlobals(importer: string): Scope {
    const scope = new Scope(this.#tracer.flow);
    for (const [name, part] of this.#exportsOf(importer, PIXELBLAZE_MODULE)) scope.names.set(name, part);
    this.#tracer.looseMethods = scope.names.get("$methods") as Group;
    return scope;
  }

  #exportsOf(importer: string, specifier: string): Exports {
    const known = this.#loaded.get(specifier);
    if (known && (specifier === PATTERN_MODULE || this.#tracer.isLoose)) return known;
    if (this.#tracer.isLoose)
      return this.load(
        this.#find(specifier) ?? refuse("A Pixelblaze pattern cannot import. Remove this line."),
      );
    if (!specifier.startsWith("."))
      refuse(
        `A pattern cannot import "${specifier}". Import from "${PATTERN_MODULE}", or from a file of your own such as "./helpers".`,
      );
    const candidates = importCandidates(importer, specifier);
    const source = candidates.reduce<Source | undefined>(
      (found, file) => found ?? this.#find(file),
      undefined,
    );
    return this.load(
      source ?? refuse(`There is no file ${candidates[0]}. Check the name, and its letter case.`),
    );
  }

  #link(
    file: string,
    statement: Syntax.ImportDeclaration | Syntax.ExportNamedDeclaration | Syntax.ExportAllDeclaration,
    from: Syntax.Literal,
    into: Map<string, Value | Place | undefined>,
  ): void {
    const specifier = String(from.value);
    const live = [...this.#tracer.visit(from, () => this.#exportsOf(file, specifier))].map(([name, part]) => {
      const message = `${name} is imported, so only its own file can assign to it. Export a function that does.`;
      return [name, part.kind === "place" ? readOnly(() => part.get(), message) : part] as const;
    });
    const parts: Exports = new Map(live);
    const whole: Group = {
      kind: "object",
      parts,
      sites: [],
      born: 0,
      depth: 0,
      missing: (name) => lacking(specifier, parts, name),
    };
    if (statement.type === "ExportAllDeclaration") {
      if (statement.exported) into.set(nameOf(statement.exported), whole);
      else for (const [name, part] of parts) if (name !== "default" && !into.has(name)) into.set(name, part);
      return;
    }
    for (const each of statement.specifiers) {
      const own = nameOf(each.type === "ExportSpecifier" ? each.exported : each.local);
      const name =
        each.type === "ImportDefaultSpecifier"
          ? "default"
          : nameOf(each.type === "ImportSpecifier" ? each.imported : each.local);
      const find = (): Value | Place => parts.get(name) ?? refuse(lacking(specifier, parts, name));
      into.set(own, each.type === "ImportNamespaceSpecifier" ? whole : this.#tracer.visit(each, find));
    }
  }
}
