// Builds dist/. With names as arguments, runs only those steps.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { inPackage } from "../../targets/node/package-paths";
import { writeOutput } from "./files";
import type { Step } from "./step";

const STEPS = ["bindings", "driver", "wasm", "pattern-module", "patterns", "web", "installer", "cli"];

function fingerprint(files: string[]): string {
  const hash = createHash("sha256");
  for (const file of files) hash.update(file).update(readFileSync(inPackage(file)));
  return hash.digest("hex");
}

const chosen = process.argv.slice(2);
for (const name of chosen.length ? chosen : STEPS) {
  const source = `tools/build/steps/${name}.ts`;
  const { step } = (await import(`./steps/${name}`)) as { step: Step };
  const stamp = `dist/.stamps/${name}`;
  const current = fingerprint([source, "package.json", ...step.inputs()]);
  if (existsSync(inPackage(stamp)) && readFileSync(inPackage(stamp), "utf8") === current) continue;
  console.error(`Building ${name}`);
  await step.run();
  writeOutput(stamp, current);
}
