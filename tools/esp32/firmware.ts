import { statSync } from "node:fs";
import { join } from "node:path";
import { BOARD_IDS, BOARDS, LARGE_SLOT_BYTES, type BoardId } from "../../modules/board/rules";
import { InputError } from "../../modules/text/errors";
import { readChoice } from "../../modules/text/fields";
import type { Arguments, Flag } from "../cli/command";
import { mcconfig, type Request } from "../sdk/mcconfig";
import { requireSdk } from "../sdk/sdk";
import { bundleInto } from "./bundle";
import { requireToolchain, runTool } from "./idf";
import { omit, OMISSIONS, type Omission } from "./omissions";

export const HARDWARE_FLAGS: Record<string, Flag> = {
  board: { value: "BOARD", help: `the chip: ${BOARD_IDS.join(", ")}` },
  "flash-size": {
    value: "4MB|8MB",
    help: "4MB unless given; 8MB suits any larger too, and doubles the firmware slots",
  },
};

export interface Hardware {
  readonly board: BoardId;
  readonly hasLargeFlash?: boolean;
}

export interface Firmware extends Hardware {
  /** ESP-IDF's build folder, with the bootloader, the partition table and `flash_args`. */
  readonly folder: string;
  /** The file that `update` sends. */
  readonly image: string;
  readonly omissions: readonly Omission[];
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

function useLargeFlash(files: Map<string, Buffer>): void {
  const settings = "targets/esp32/sdkconfig.defaults";
  const size = "CONFIG_ESPTOOLPY_FLASHSIZE_4MB=n\nCONFIG_ESPTOOLPY_FLASHSIZE_8MB=y\n";
  files.set(settings, Buffer.from(`${String(files.get(settings))}${size}`));
  files.set("targets/esp32/partitions.csv", files.get("targets/esp32/partitions-8mb.csv") as Buffer);
}

/** What mcconfig is asked for. */
export function requestFor({ board, hasLargeFlash }: Hardware, omissions: readonly Omission[] = []): Request {
  return {
    // Our own board folders, because the SDK's bring an LED driver of their own, and it has none for a plain S2.
    platform: `esp32:./targets/esp32/boards/${board}`,
    variant: hasLargeFlash ? "8MB" : undefined,
    async edit(files) {
      if (hasLargeFlash) useLargeFlash(files);
      await bundleInto(files, "targets/esp32/board");
      omit(files, omissions);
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

export async function buildFirmware(
  hardware: Hardware,
  toolchain: NodeJS.ProcessEnv,
  omissions: readonly Omission[] = [],
): Promise<Firmware> {
  // The SDK's own "build" target carries on when ESP-IDF's part fails, so that part is run here.
  const { tmpFolder, env } = await mcconfig({
    ...requestFor(hardware, omissions),
    target: "buildArchive",
    env: toolchain,
    onOutput: (text) => process.stderr.write(text),
  });
  const project = join(tmpFolder, `xsProj-${hardware.board}`);
  const folder = join(project, "build");
  const image = join(folder, "xs_esp32.bin");
  if (await runTool(["idf.py", "build"], project, env)) return { ...hardware, env, folder, image, omissions };

  // ESP-IDF writes the image, and then refuses it if it is larger than a slot.
  const excessBytes = (statSync(image, { throwIfNoEntry: false })?.size ?? 0) - slotBytesOf(hardware);
  if (excessBytes <= 0) throw new InputError("ESP-IDF could not make the image. Its own error is above.");
  const tooLarge = `The image is ${Math.ceil(excessBytes / 1024)} KB larger than a firmware slot`;
  const next = OMISSIONS[omissions.length];
  if (!next)
    throw new InputError(`${tooLarge}, with nothing more to leave out. Remove some built-in patterns.`);
  console.error(`${tooLarge}. Building it without ${next.what}.`);
  return buildFirmware(hardware, toolchain, [...omissions, next]);
}

/** For the user, once the work is done. */
export function describeFirmware(firmware: Firmware): string {
  const { image, omissions } = firmware;
  const { size } = statSync(image);
  const percent = Math.round((100 * size) / slotBytesOf(firmware));
  const caveats = omissions.map(({ what, advice }) => ` There was no room for ${what}: ${advice}.`);
  return `${Math.ceil(size / 1024)} KB, ${percent}% of a firmware slot.${caveats.join("")}`;
}
