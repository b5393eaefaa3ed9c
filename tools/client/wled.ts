// Reads the files of a running WLED.
import type { GivenFile } from "../../convert/wled/files";
import { BOARD_IDS, type BoardId } from "../../modules/board/rules";
import { InputError } from "../../modules/text/errors";
import { DeviceClient, Unreachable } from "./client";

/** WLED 16 has room for 129, and leaves gaps where some were deleted. */
const MOST_PALETTES = 129;
const MOST_MISSING_PALETTES = 10;

interface Info {
  readonly brand?: unknown;
  readonly product?: unknown;
  readonly arch?: unknown;
  readonly cpalcount?: unknown;
  readonly maps?: unknown;
}

async function fileAt(client: DeviceClient, path: string): Promise<GivenFile | undefined> {
  try {
    const bytes = await client.send("GET", path);
    // In its own access point's mode, WLED answers every path with its page.
    return /^\s*[[{]/.test(bytes.toString()) ? { name: client.host + path, bytes } : undefined;
  } catch (error) {
    if (error instanceof Unreachable) throw error;
    return undefined;
  }
}

async function infoOf(client: DeviceClient): Promise<Info> {
  const text = String((await fileAt(client, "/json/info"))?.bytes);
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}

async function palettesOf(client: DeviceClient, count: number): Promise<GivenFile[]> {
  const files: GivenFile[] = [];
  for (
    let at = 0;
    at < MOST_PALETTES && files.length < count && at - files.length < MOST_MISSING_PALETTES;
    at++
  ) {
    const file = await fileAt(client, `/palette${at}.json`);
    if (file) files.push(file);
  }
  return files;
}

/** One request at a time, which is all that a small WLED has memory for. */
export async function fetchWledFiles(
  host: string,
): Promise<{ files: GivenFile[]; board: BoardId | undefined }> {
  const client = new DeviceClient(host, undefined, "--from");
  const info = await infoOf(client);
  if (info.product === "Pixelwire")
    throw new InputError(`${client.host} is a Pixelwire. Save it with "pixelwire backup".`);
  const cfg = (await fileAt(client, "/cfg.json")) ?? (await fileAt(client, "/json/cfg"));
  if (!cfg)
    throw new InputError(
      info.brand
        ? `${client.host} does not give out its settings. Enter its PIN in a browser first, or save cfg.json from its Security page.`
        : `${client.host} does not answer as a WLED does. Check the address and the port.`,
    );
  const otherMaps = (Array.isArray(info.maps) ? info.maps : [])
    .slice(0, 16)
    .map((map) => Number(map?.id ?? map))
    .filter((id) => id > 0);
  const files = [cfg];
  for (const name of [
    "presets.json",
    "ledmap.json",
    "2d-gaps.json",
    "json/state",
    ...otherMaps.map((id) => `ledmap${id}.json`),
  ]) {
    const file = await fileAt(client, `/${name}`);
    if (file) files.push(file);
  }
  const arch = String(info.arch)
    .toLowerCase()
    .replace(/[^a-z0-9]/g, "");
  return {
    files: [
      ...files,
      ...(await palettesOf(client, typeof info.cpalcount === "number" ? info.cpalcount : MOST_PALETTES)),
    ],
    // Every build for the family may call itself "esp32".
    board: BOARD_IDS.slice(1).find((id) => arch.startsWith(id)),
  };
}
