import { rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { BOARD_IDS, BOARDS, LARGE_SLOT_BYTES, type BoardId } from "../../modules/board/rules";
import { InputError } from "../../modules/text/errors";
import { readChoice } from "../../modules/text/fields";
import { listBuiltIns, STANDARD_PATTERNS } from "../built-ins";
import type { Arguments, Flag } from "../cli/command";
import { mcconfig, type Request } from "../sdk/mcconfig";
import { requireSdk } from "../sdk/sdk";
import type { Edit } from "../sdk/sources";
import { writeIfChanged } from "../sdk/write-if-changed";
import { bundleInto } from "./bundle";
import { describeToolchain, requireToolchain, runTool } from "./idf";
import { omitPatterns } from "./omissions";
import { applySettings, type Hardware } from "./settings";

/** What an image leaves free in its slot, if leaving out extra patterns can see to it. */
export const SPARE_BYTES = 32 * 1024;
/** For `__wrap_esp_panic_handler` in targets/esp32/pw_reset.c. */
const COMPONENT = `idf_component_register()
idf_build_set_property(LINK_OPTIONS "-Wl,--wrap=esp_panic_handler" APPEND)
`;

export const HARDWARE_FLAGS: Record<string, Flag> = {
  board: { value: "BOARD", help: `the chip: ${BOARD_IDS.join(", ")}` },
  "flash-size": {
    value: "4MB|8MB",
    help: "4MB unless given; 8MB suits any larger too, and doubles the firmware slots",
  },
};

export interface Firmware extends Hardware {
  /** ESP-IDF's build folder, with the bootloader, the partition table and `flash_args`. */
  readonly folder: string;
  /** The file that `update` sends. */
  readonly image: string;
  /** The built-in patterns that there was no room for. */
  readonly omitted: readonly string[];
  readonly env: NodeJS.ProcessEnv;
}

export function readHardware(given: Arguments): Hardware {
  return {
    board: readChoice(given.text("board"), "--board", BOARD_IDS),
    hasLargeFlash: readChoice(given.text("flash-size") ?? "4MB", "--flash-size", ["4MB", "8MB"]) === "8MB",
  };
}

function slotBytesOf({ board, hasLargeFlash }: Hardware): number {
  return hasLargeFlash ? LARGE_SLOT_BYTES : BOARDS[board].slotBytes;
}

function projectOf(tmpFolder: string, { board }: Hardware): string {
  return join(tmpFolder, `xsProj-${board}`);
}

/** What mcconfig is asked for. */
export function requestFor(hardware: Hardware): Request & { readonly edit: Edit } {
  return {
    // Our own board folders, because the SDK's bring an LED driver of their own, and it has none for a plain S2.
    platform: `esp32:./targets/esp32/boards/${hardware.board}`,
    async edit(files) {
      applySettings(files, hardware);
      await bundleInto(files, "targets/esp32/board");
    },
    onGenerated({ tmpFolder }) {
      // With this file, XS's linker would keep in flash every name that an earlier build had.
      rmSync(join(tmpFolder, "modules/mc.xsi"), { force: true });
      // ESP-IDF takes every folder under `components` into the build. A manifest cannot give the linker a flag.
      writeIfChanged(join(projectOf(tmpFolder, hardware), "components/pixelwire/CMakeLists.txt"), COMPONENT);
    },
  };
}

/** Says what is missing, before any time is spent. */
export function requireBuildTools(board: BoardId): NodeJS.ProcessEnv {
  if (process.platform === "win32")
    throw new InputError("Building needs Linux or macOS. On Windows, use WSL.");
  requireSdk();
  return requireToolchain(board);
}

/** `bytesToSave` is how much of the extra built-in patterns to leave out. */
export async function buildFirmware(
  hardware: Hardware,
  toolchain: NodeJS.ProcessEnv,
  bytesToSave = 0,
): Promise<Firmware> {
  const request = requestFor(hardware);
  let omitted: string[] = [];
  // The SDK's own "build" target carries on when ESP-IDF's part fails, so that part is run here.
  const { tmpFolder, env } = await mcconfig({
    ...request,
    async edit(files) {
      await request.edit(files);
      omitted = omitPatterns(files, bytesToSave);
    },
    target: "buildArchive",
    env: toolchain,
    toolchain: describeToolchain(hardware.board, toolchain),
    onOutput: (text) => process.stderr.write(text),
  });
  const project = projectOf(tmpFolder, hardware);
  const folder = join(project, "build");
  const image = join(folder, "xs_esp32.bin");
  const isBuilt = await runTool(["idf.py", "build"], project, env);

  // ESP-IDF writes the image, and then refuses it if it is larger than a slot.
  const spareBytes = slotBytesOf(hardware) - (statSync(image, { throwIfNoEntry: false })?.size ?? 0);
  if (!isBuilt && spareBytes >= 0)
    throw new InputError("ESP-IDF could not make the image. Its own error is above.");
  const hasExtras = listBuiltIns().length - omitted.length > STANDARD_PATTERNS;
  if (spareBytes < SPARE_BYTES && hasExtras) {
    console.error("The image needs more room. Building it with fewer built-in patterns.");
    return buildFirmware(hardware, toolchain, bytesToSave + SPARE_BYTES - spareBytes);
  }
  if (isBuilt) return { ...hardware, env, folder, image, omitted };
  throw new InputError(
    `The image is ${Math.ceil(-spareBytes / 1024)} KB larger than a firmware slot, with only the standard patterns ` +
      "in it. Make the firmware smaller, or give --flash-size 8MB if the board has that much.",
  );
}

/** For the user, once the work is done. */
export function describeFirmware(firmware: Firmware): string {
  const { image, omitted } = firmware;
  const { size } = statSync(image);
  const percent = Math.round((100 * size) / slotBytesOf(firmware));
  const caveat = omitted.length
    ? ` There was no room for these built-in patterns: ${omitted.join(", ")}.`
    : "";
  return `${Math.ceil(size / 1024)} KB, ${percent}% of a firmware slot.${caveat}`;
}
