import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import type { BoardId } from "../../modules/board/rules";
import { InputError } from "../../modules/text/errors";
import { outputOf, revisionOf } from "../sdk/revision";

/** The release that the Moddable SDK builds with. */
const RELEASE = "v6.0";
const VERSION_FILE = "tools/cmake/version.cmake";
const INSTALL = `Install ESP-IDF ${RELEASE} as Moddable's ESP32 guide says, and point IDF_PATH at its folder.`;

export function idfFolder(): string {
  return resolve(process.env.IDF_PATH || join(homedir(), ".local", "share", "esp32", "esp-idf"));
}

/** Why ESP-IDF's source cannot be used, and the way out. Undefined when it can. */
export function idfLack(): string | undefined {
  const idf = idfFolder();
  const versionFile = join(idf, VERSION_FILE);
  if (!existsSync(versionFile)) return `ESP-IDF is not at ${idf}. ${INSTALL}`;
  const numbers = readFileSync(versionFile, "utf8").matchAll(/set\(IDF_VERSION_M\w+ (\d+)\)/g);
  const release = `v${Array.from(numbers, ([, number]) => number).join(".")}`;
  return release === RELEASE ? undefined : `The ESP-IDF at ${idf} is ${release}. ${INSTALL}`;
}

function compilerOf(board: BoardId): string {
  return board.startsWith("esp32c") ? "riscv32-esp-elf-gcc" : `xtensa-${board}-elf-gcc`;
}

function absentPrograms(board: BoardId, { PATH = "" }: NodeJS.ProcessEnv): string[] {
  return [compilerOf(board), "idf.py", "python", "cmake", "make", "git"].filter(
    (program) => !PATH.split(delimiter).some((folder) => existsSync(join(folder, program))),
  );
}

/** The environment after ESP-IDF's export.sh, which puts its installed tools on the PATH. */
function exported(idf: string): NodeJS.ProcessEnv {
  const script = '. "$1/export.sh" >&2 && "$2" -p "JSON.stringify(process.env)"';
  const { status, stdout } = spawnSync("bash", ["-c", script, "bash", idf, process.execPath], {
    encoding: "utf8",
  });
  return status === 0 ? (JSON.parse(stdout) as NodeJS.ProcessEnv) : process.env;
}

/** What building and flashing for `board` need in their environment. The user need not run export.sh first. */
export function requireToolchain(board: BoardId): NodeJS.ProcessEnv {
  const lack = idfLack();
  if (lack) throw new InputError(lack);
  const idf = idfFolder();
  const env = absentPrograms(board, process.env).length ? exported(idf) : process.env;
  const absent = absentPrograms(board, env);
  if (absent.includes(compilerOf(board)) || absent.includes("idf.py"))
    throw new InputError(
      `ESP-IDF's toolchain for the ${board} (${compilerOf(board)}, idf.py) is not installed. ` +
        `Run: ${join(idf, "install.sh")} ${board}`,
    );
  if (absent.length)
    throw new InputError(`The build needs ${absent.join(" and ")}, which is not installed. Install it.`);
  if (!existsSync(join(idf, ".git")) || !existsSync(join(idf, "components", "lwip", "lwip", "src")))
    throw new InputError(
      `The ESP-IDF at ${idf} is not a git clone with its submodules, which the Moddable SDK needs. ${INSTALL}`,
    );
  return { ...env, IDF_PATH: idf };
}

/** Differs for any two installations that could compile differently. */
export function describeToolchain(board: BoardId, env: NodeJS.ProcessEnv): string {
  const idf = idfFolder();
  const version = readFileSync(join(idf, VERSION_FILE), "utf8");
  return [idf, version, revisionOf(idf), outputOf([compilerOf(board), "--version"], env)].join("\n");
}

/** Runs one of ESP-IDF's programs with its progress on standard error, and says whether it succeeded. */
export async function runTool(
  [program, ...args]: string[],
  cwd: string,
  env: NodeJS.ProcessEnv,
): Promise<boolean> {
  const [status] = await once(spawn(program, args, { cwd, env, stdio: ["ignore", 2, 2] }), "close");
  return status === 0;
}
