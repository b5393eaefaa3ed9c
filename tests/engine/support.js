// Plays a pattern twice, compiled on the engine and as plain JavaScript, and compares the pictures.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { transform } from "sucrase";
import { describeFault, PatternInstance } from "../../modules/engine/instance";
import * as api from "../../language/api/index";
import { Runner } from "../../language/api/runner";
import { loadCore } from "../../targets/node/core";
import { compilePattern } from "../../language/compiler/compile";

export const core = await loadCore();
export const TOLERANCE = 2 / 255;

export const strip = (count) => ({ count, width: count, height: 1, first: 0 });
export const matrix = (width, height) => ({ count: width * height, width, height, first: 0 });

/** On one line, so that the body starts on line 2. */
export const withImports = (body) =>
  `import { ${Object.keys(api).join(", ")} } from "pixelwire/pattern";\n${body}`;
export const compile = (source) => compilePattern({ "main.ts": source }, "main.ts");

/** A pattern on the engine. `frame` gives [r, g, b] from 0 to 1 for each pixel, or throws the fault. */
export class EnginePlayer {
  constructor(program, layout, seed = 0) {
    this.count = layout.count;
    this.map = layout.coordinates ? core.pw_alloc(layout.coordinates.byteLength) : 0;
    if (this.map) core.write(this.map, new Uint8Array(layout.coordinates.buffer));
    this.instance = new PatternInstance(core, program, { ...layout, coordinates: this.map }, seed);
    this.out = core.pw_alloc(this.count * 4);
  }

  set(name, value) {
    this.instance.set(name, value);
  }

  advance(uptimeMillis, seconds) {
    const fault =
      this.instance.frame(uptimeMillis, seconds) ||
      core.pw_engine_render(this.instance.pointer, 0, this.count, this.out);
    if (fault) throw new Error(describeFault(fault));
  }

  frame(uptimeMillis, seconds) {
    this.advance(uptimeMillis, seconds);
    const pixels = new Uint32Array(core.read(this.out, this.count * 4).buffer);
    return Array.from(pixels, (pixel) => [20, 10, 0].map((shift) => ((pixel >> shift) & 1023) / 1023));
  }

  close() {
    this.instance.close();
    [this.map, this.out].forEach((pointer) => core.pw_free(pointer));
  }
}

/** Sucrase is quick, but it drops namespaces. */
function asJavaScript(source) {
  if (!source.includes("namespace "))
    return transform(source, { transforms: ["typescript", "imports"] }).code;
  const ts = createRequire(import.meta.url)("typescript");
  return ts.transpile(source, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 });
}

/** The same for plain JavaScript. The compiler has no part in it. `globals` adds names to its scope. */
export function plainPlayer(files, layout, seed = 0, globals = {}) {
  const loaded = { "pixelwire/pattern": api };
  const load = (name) => {
    if (loaded[name]) return loaded[name];
    const file = `${name.replace(/^\.\/|\.[jt]s$/g, "")}.ts`;
    if (loaded[file]) return loaded[file];
    const code = asJavaScript(files[file]);
    new Function("exports", "require", ...Object.keys(globals), code)(
      (loaded[file] = {}),
      load,
      ...Object.values(globals),
    );
    return loaded[file];
  };
  const runner = new Runner(() => load("main"), layout, seed);
  return {
    set: (name, value) => runner.set(name, value),
    frame: (uptimeMillis, seconds) => runner.frame(uptimeMillis, seconds).map(({ r, g, b }) => [r, g, b]),
  };
}

export const distance = (one, other) => Math.max(...one.map((channel, at) => Math.abs(channel - other[at])));

/** Asserts that every pixel of every frame agrees, and gives the compiled pattern. */
export async function assertSamePicture(
  source,
  { layout = strip(67), frames = 5, start = 1234, controls = {} } = {},
) {
  const files = typeof source === "string" ? { "main.ts": source } : source;
  const compiled = await compilePattern(files, "main.ts");
  const players = [new EnginePlayer(compiled.program, layout, 7), plainPlayer(files, layout, 7)];
  for (const player of players) for (const [name, value] of Object.entries(controls)) player.set(name, value);
  const seen = new Set();
  for (let frame = 0; frame < frames; frame++) {
    const [actual, expected] = players.map((player) => player.frame(start + frame * 37, 0.037));
    expected.forEach((color, index) => {
      seen.add(color.join());
      assert.ok(
        distance(actual[index], color) <= TOLERANCE,
        `frame ${frame}, pixel ${index}: ${actual[index]} is not ${color}`,
      );
    });
  }
  players[0].close();
  assert.ok(seen.size > 1, "the picture is one colour, so it shows little");
  return compiled;
}
