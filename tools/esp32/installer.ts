// A folder from which a browser flashes a board, with esp-web-tools. Each build adds its board to it.
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { BOARDS, type BoardId } from "../../modules/board/rules";
import { VERSION } from "../../modules/board/version";
import { InputError } from "../../modules/text/errors";
import { inPackage } from "../../targets/node/package-paths";
import { writeFile } from "../read-file";
import type { Firmware } from "./firmware";
import { installerPage, PAGE_MARK, type Offer } from "./installer-page";
import { blankNvs, partitionNamed } from "./partitions";

const PAGE = "index.html";
const LIBRARY = "esp-web-tools";
const TABLE_OFFSET = 0x8000;
/** The first start formats the storage before Improv answers. */
const IMPROV_WAIT_SECONDS = 20;

interface Build {
  readonly chipFamily: string;
  readonly parts: readonly { readonly path: string; readonly offset: number }[];
}

function manifestName(hasLargeFlash?: boolean): string {
  return hasLargeFlash ? "manifest-8mb.json" : "manifest.json";
}

function bootloaderOffset(board: BoardId): number {
  return board === "esp32" || board === "esp32s2" ? 0x1000 : 0;
}

/** Call it before the build, which takes minutes. */
export function requireInstallerFolder(folder: string): void {
  if (existsSync(folder) && !statSync(folder).isDirectory())
    throw new InputError(`${folder} is a file. Give --installer a folder.`);
  const taken = [PAGE, manifestName(), manifestName(true), LIBRARY].find((name) =>
    existsSync(join(folder, name)),
  );
  if (
    taken &&
    !(existsSync(join(folder, PAGE)) && readFileSync(join(folder, PAGE), "utf8").includes(PAGE_MARK))
  )
    throw new InputError(
      `${join(folder, taken)} is not from Pixelwire, and would be replaced. Give --installer another folder.`,
    );
}

/** Those of another version are left out, since the page gives one version for all. */
function buildsIn(folder: string, hasLargeFlash?: boolean): Build[] {
  try {
    const { version, builds } = JSON.parse(readFileSync(join(folder, manifestName(hasLargeFlash)), "utf8"));
    return version === VERSION ? (builds as Build[]) : [];
  } catch {
    return [];
  }
}

function writeParts(folder: string, firmware: Firmware): Build {
  const { board, hasLargeFlash } = firmware;
  const built = (path: string): Buffer => readFileSync(join(firmware.folder, path));
  const contents: [name: string, offset: number, content: Buffer][] = [
    ["bootloader", bootloaderOffset(board), built("bootloader/bootloader.bin")],
    ["partitions", TABLE_OFFSET, built("partition_table/partition-table.bin")],
    ["nvs", partitionNamed("nvs").offset, blankNvs()],
    ["otadata", partitionNamed("otadata").offset, built("ota_data_initial.bin")],
    ["firmware", partitionNamed("ota_0").offset, readFileSync(firmware.image)],
  ];
  const parts = contents.map(([name, offset, content]) => {
    const path = `${board}${hasLargeFlash ? "-8mb" : ""}/${name}.bin`;
    writeFile(join(folder, path), content);
    return { path, offset };
  });
  return { chipFamily: BOARDS[board].name, parts };
}

/** Returns what the page now offers, and the path of this board's image. */
export function addToInstaller(folder: string, firmware: Firmware): { offers: Offer[]; image: string } {
  const build = writeParts(folder, firmware);
  const others = buildsIn(folder, firmware.hasLargeFlash).filter(
    ({ chipFamily }) => chipFamily !== build.chipFamily,
  );
  const manifest = {
    // As Improv gives it, by which the page knows a board that has Pixelwire already.
    name: "Pixelwire",
    version: VERSION,
    new_install_prompt_erase: true,
    new_install_improv_wait_time: IMPROV_WAIT_SECONDS,
    builds: [...others, build].sort((one, other) => one.chipFamily.localeCompare(other.chipFamily, "en")),
  };
  const offers = [false, true].flatMap((hasLargeFlash) => {
    const builds =
      hasLargeFlash === !!firmware.hasLargeFlash ? manifest.builds : buildsIn(folder, hasLargeFlash);
    const chips = builds.map(({ chipFamily }) => chipFamily);
    return chips.length
      ? { manifest: manifestName(hasLargeFlash), flashMegabytes: hasLargeFlash ? 8 : 4, chips }
      : [];
  });
  writeFile(join(folder, PAGE), installerPage(offers));
  writeFile(
    join(folder, manifestName(firmware.hasLargeFlash)),
    `${JSON.stringify(manifest, undefined, 2)}\n`,
  );
  rmSync(join(folder, LIBRARY), { recursive: true, force: true });
  for (const name of readdirSync(inPackage("dist", LIBRARY)))
    writeFile(join(folder, LIBRARY, name), readFileSync(inPackage("dist", LIBRARY, name)));
  return { offers, image: join(folder, dirname(build.parts[0].path), "firmware.bin") };
}
