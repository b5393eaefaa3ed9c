import { json, limitedBody, streamed } from "../replies";
import { route, type Route } from "../route";
import type { HttpReply, HttpRequest } from "../../board/http";
import { InputError, messageOf } from "../../text/errors";
import type { Device } from "../../device/device";
import { depthsOf, placesOf, shapeOf } from "../../map/layout";
import { MAX_MAP_FILE_BYTES } from "../../map/map-importer";
import { MapReader } from "../../map/map-reader";
import { checkGaps, memoryFor } from "../../map/pixel-map";
import { mapJsonParts, type MapSummary } from "../../map/stored-map";

const WHERE = "The map";
const PIXELS_A_PART = 64;

function* layoutParts({ board, show, frames }: Device): Generator<string, void> {
  const { map, pixelCount } = frames.setup;
  yield `${JSON.stringify(shapeOf(map)).slice(0, -1)},"points":[`;
  // A map that is replaced meanwhile has been freed. The client sees too few points, and can ask again.
  for (let first = 0; first < pixelCount && show.map === map; first += PIXELS_A_PART)
    yield (
      (first ? "," : "") +
      placesOf(board.core, map, first, Math.min(PIXELS_A_PART, pixelCount - first)).join()
    );
  for (let first = 0; map.box && first < map.pictureCount && show.map === map; first += PIXELS_A_PART)
    yield (first ? "," : '],"depths":[') + depthsOf(board.core, map, first, PIXELS_A_PART).join();
  yield "]}";
}

function sendMap({ core, store }: Device): HttpReply {
  const source = store.open("map");
  if (source) return streamed(core, mapJsonParts(source));
  throw new InputError("No map is stored. PUT a WLED or Pixelblaze map here.", 404);
}

/** Asked while the old map is still stored, so that a refusal loses nothing. */
function checkMemory({ board, frames }: Device, summary: MapSummary): void {
  const bytes = memoryFor(summary, frames.pixelCount);
  const trial = board.core.pw_alloc(bytes);
  board.core.pw_free(trial);
  if (trial) return;
  throw new InputError(
    `There is not enough memory for this map (${bytes} bytes). Make it smaller, or delete the old one first.`,
    413,
  );
}

/** A map that cannot be used now would also keep the outputs from starting at the next boot. */
function applyStored(device: Device): void {
  try {
    device.remap();
  } catch (error) {
    device.store.remove("map");
    throw new InputError(`${messageOf(error)} No map is stored now.`, 413);
  }
}

function takeMap(device: Device, request: HttpRequest): HttpReply {
  const draft = device.store.create("map");
  const reader = new MapReader(device.core, draft, WHERE);
  return limitedBody(request, MAX_MAP_FILE_BYTES, WHERE, reader, {
    abort: () => draft.abort(),
    respond() {
      const summary = reader.importer.finish();
      checkGaps(summary, device.config.whole().matrix, WHERE);
      checkMemory(device, summary);
      draft.commit();
      applyStored(device);
      return json({ entries: summary.entries, ...shapeOf(device.show.map) });
    },
  });
}

function removeMap(device: Device): HttpReply {
  device.store.remove("map");
  device.remap();
  return json(shapeOf(device.show.map));
}

export const mapRoutes: readonly Route[] = Object.freeze([
  route("GET", "/api/map", "owner", sendMap),
  route("PUT", "/api/map", "owner", takeMap),
  route("DELETE", "/api/map", "owner", removeMap),
  route("GET", "/api/layout", "open", (device) => streamed(device.core, layoutParts(device))),
]);
