import { MAX_FILE_BYTES } from "../../../convert/wled/files";
import { importWled } from "../../../convert/wled/import";
import { BOARD_IDS } from "../../../modules/board/rules";
import { inspectProgram } from "../../../modules/engine/program";
import { openPacked } from "../../../modules/library/packed-asset";
import type { ByteSource } from "../../../modules/board/storage";
import { InputError } from "../../../modules/text/errors";
import { readChoice } from "../../../modules/text/fields";
import { loadCore } from "../../../targets/node/core";
import { FolderFiles } from "../../../targets/node/files";
import { inPackage } from "../../../targets/node/package-paths";
import { fetchWledFiles } from "../../client/wled";
import { isSameFile, readBytes, writeFile } from "../../read-file";
import type { Command } from "../command";

export const command: Command = {
  summary: "Turn a WLED's settings, presets, maps and palettes into a backup",
  operands: ["[FILE...]"],
  flags: {
    from: { value: "WLED-HOST", help: "reads a running WLED, in place of files" },
    out: { value: "BACKUP.json", help: 'for "pixelwire restore", or the page' },
    board: { value: "BOARD", help: `the chip that it is for, if not WLED's own: ${BOARD_IDS.join(", ")}` },
  },
  example: "pixelwire import cfg.json presets.json --out porch.json",
  async run(given) {
    const [from, out, paths] = [given.text("from"), given.text("out"), given.operands];
    if ((from === undefined) === !paths.length)
      throw new InputError(
        "Name WLED's files, such as cfg.json and presets.json, or else give --from WLED-HOST.",
      );
    if (out === undefined) throw new InputError("Say where the backup goes, with --out BACKUP.json.");
    if (paths.some((path) => isSameFile(path, out)))
      throw new InputError(`--out would overwrite ${out}. Give it another name.`);
    const chosen = given.has("board") ? readChoice(given.text("board"), "--board", BOARD_IDS) : undefined;
    const { files, board } =
      from === undefined
        ? { files: paths.map((name) => ({ name, bytes: readBytes(name, MAX_FILE_BYTES) })), board: undefined }
        : await fetchWledFiles(from);
    const [core, assets] = [await loadCore(), new FolderFiles(inPackage("dist/assets"))];
    const { backup, report } = await importWled(files, {
      board: chosen ?? board,
      controlsOf: async (pattern) =>
        inspectProgram(core, openPacked(core, assets, pattern, "program") as ByteSource),
    });
    writeFile(out, backup);
    // Control characters from a file would be commands to the terminal.
    console.log(String(report).replace(/[^\P{Cc}\n]/gu, " "));
    console.log(
      `\nWrote ${out}. Send it with "pixelwire restore", which replaces all that the device holds.`,
    );
  },
};
