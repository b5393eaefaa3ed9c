// Files that people bring to the wrong place, each named with the way forward.

const IMPORT = 'Load it with "pixelwire import", or under Set-up, Backup.';
const CONVERT = 'Give it to the page, under Set-up, Layout, or to "pixelwire map".';

/** By a key at the top of a JSON file. */
export function adviceForKey(key: string): string | undefined {
  if (key === "rev" || key === "vid" || key === "hw") return `This looks like WLED's cfg.json. ${IMPORT}`;
  if (key === "0") return `This looks like WLED's presets.json. ${IMPORT}`;
  if (key === "palette") return `This looks like a palette of WLED's. ${IMPORT}`;
  if (key === "sources") return 'This looks like a Pixelblaze pattern. Send it with "pixelwire push".';
  return key === "format" ? 'This looks like a backup. Load it with "pixelwire restore".' : undefined;
}

/** By the start of a map file that is not JSON. */
export function adviceForMapText(start: string): string | undefined {
  if (start.includes("function") || start.includes("=>"))
    return "This looks like a Pixelblaze map function. Run it, as in a browser's console, and save the list that it returns as JSON.";
  if (start.includes("[") || start.includes("{")) return undefined;
  if (start.includes("<")) return `This looks like an xLights model. ${CONVERT}`;
  return start.includes(",") || start.includes(";") ? `This looks like CSV. ${CONVERT}` : undefined;
}
