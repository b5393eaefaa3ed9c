// XS keeps a record in flash for every module, import and export, and the firmware slot has no room for them all.
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { rollup } from "rollup";
import { minify } from "terser";
import { typescript } from "../build/typescript-plugin";
import { inPackage, packageRoot } from "../../targets/node/package-paths";
import { cacheFolder, hashOf } from "../sdk/cache";
import { functionsToArrows } from "./arrow-functions";
import { constantsToGlobals } from "./globals";
import { indexLists } from "./indexed-lists";
import { keepClosuresSmall } from "./small-closures";
import { namesIn } from "./shared-names";
import { privateNamesToProperties } from "../sdk/private-names";

/** Manifests name these, and nothing imports them by path. */
const STAY_APART = /^targets\/\w+\/main\.ts$/;
const GLUE = /dist\/bindings\/\w+-glue$/;

const MINIFY = { module: true, ecma: 2020, compress: { passes: 3 } } as const;

interface Manifest {
  modules: Record<string, string>;
}

/** XS keeps every name too, and a slot for each constant that a function refers to. This takes seconds, so it is kept. */
async function minified(source: string): Promise<string> {
  const file = join(cacheFolder([packageRoot, "bundle"]), "bundle.js");
  const heading = `// ${hashOf([source, MINIFY, String(namesIn)])}\n`;
  const kept = existsSync(file) ? readFileSync(file, "utf8") : "";
  if (kept.startsWith(heading)) return kept.slice(heading.length);
  const { code = "" } = await minify(source, {
    ...structuredClone(MINIFY),
    mangle: { nth_identifier: namesIn(source) },
  });
  writeFileSync(`${file}.${process.pid}`, heading + code);
  renameSync(`${file}.${process.pid}`, file);
  return code;
}

/** Replaces the firmware's TypeScript in `files` with one module at `entry`, which has no extension. */
export async function bundleInto(files: Map<string, Buffer>, entry: string): Promise<void> {
  const bundle = await rollup({
    input: inPackage(`${entry}.ts`),
    external: (id) => GLUE.test(id) || !(id.startsWith(".") || isAbsolute(id)),
    makeAbsoluteExternalsRelative: true,
    plugins: [typescript()],
  });
  const { output } = await bundle.generate({ format: "es" });
  for (const path of files.keys()) if (path.endsWith(".ts") && !STAY_APART.test(path)) files.delete(path);
  const code = await minified(keepClosuresSmall(indexLists(output[0].code)));
  files.set(
    `${entry}.js`,
    Buffer.from(privateNamesToProperties(constantsToGlobals(functionsToArrows(code)))),
  );

  // mcconfig objects to an entry that matches no file. Those that stay are the folders with C in them.
  const manifest = JSON.parse(String(files.get("manifest.json"))) as Manifest;
  const paths = [...files.keys()];
  const stays = (source: string): boolean =>
    paths.some((path) => `./${path}`.startsWith(source.replace("*", "")));
  const modules = Object.fromEntries(Object.entries(manifest.modules).filter(([, source]) => stays(source)));
  files.set("manifest.json", Buffer.from(JSON.stringify({ ...manifest, modules, preload: [] })));
}
