import type { HttpResponse } from "../../board/http";
import type { Device } from "../../device/device";
import { PALETTE_SHAPE, readPalette, readPaletteName } from "../../show/own-palettes";
import { savePalette } from "../../show/saving";
import { bodyKind, json, jsonBody, SMALL_BODY_BYTES, streamed } from "../replies";
import { route, type Route } from "../route";

const PALETTE = bodyKind("The palette", PALETTE_SHAPE, SMALL_BODY_BYTES);

function list({ core, show }: Device): HttpResponse {
  return streamed(core, show.palettes.jsonParts());
}

export const paletteRoutes: readonly Route[] = Object.freeze([
  route("GET", "/api/palettes", "open", list),
  route("PUT", "/api/palettes/*", "owner", ({ core, show }, request, typed) => {
    const name = readPaletteName(typed);
    return jsonBody(core, request, PALETTE, (raw) => {
      const stops = readPalette(raw);
      savePalette(show, name, stops);
      return json(stops);
    });
  }),
  route(
    "DELETE",
    "/api/palettes/*",
    "owner",
    (device, _, name) => (savePalette(device.show, name), list(device)),
  ),
]);
