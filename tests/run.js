// Runs every *.test.js, or those below the paths given. Node 20's runner takes no glob.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { listFiles } from "../tools/build/files";
import { packageRoot } from "../targets/node/package-paths";

const paths = process.argv.length > 2 ? process.argv.slice(2) : ["tests"];
const files = paths.flatMap((path) => listFiles(path.replace(/\/$/, ""), /\.test\.js$/));
if (!files.length) throw new Error(`There is no test in ${paths.join(", ")}.`);

// One more than the cores, because many tests spend their time waiting for a simulator.
const flags = ["--test", "--test-reporter=spec", `--test-concurrency=${availableParallelism() + 1}`];
// So that a file that hangs is named.
flags.push("--test-timeout=600000");
// For what is slow to make, and needed by more than one file.
const shared = mkdtempSync(join(tmpdir(), "pixelwire-tests-"));
process.on("exit", () => rmSync(shared, { recursive: true, force: true }));
const options = {
  cwd: packageRoot,
  stdio: "inherit",
  env: { ...process.env, PIXELWIRE_TEST_FOLDER: shared },
};
process.exit(spawnSync(process.execPath, ["--import", "tsx", ...flags, ...files], options).status ?? 1);
