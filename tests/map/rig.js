import { MapImporter } from "../../modules/map/map-importer";
import { readMatrix } from "../../modules/map/matrix";
import { loadMap } from "../../modules/map/pixel-map";
import { Store } from "../../modules/store/store";
import { JsonReader } from "../../modules/text/json-reader";
import { loadCore } from "../../targets/node/core";
import { MemoryStorage } from "../../targets/virtual/memory-storage";

export const core = await loadCore();

/** A store that holds the map, which is JSON text, its bytes, or a value. */
export function storeWith(map, pieceBytes = 1024) {
  const store = new Store(new MemoryStorage(), core);
  if (map === undefined) return store;
  const bytes = Buffer.isBuffer(map) ? map : Buffer.from(typeof map === "string" ? map : JSON.stringify(map));
  const draft = store.create("map");
  const importer = new MapImporter(core, draft, "The map");
  const reader = new JsonReader(importer, "The map");
  for (let at = 0; at < bytes.length; at += pieceBytes)
    reader.write(new Uint8Array(bytes.subarray(at, at + pieceBytes)));
  reader.end();
  importer.finish();
  draft.commit();
  return store;
}

/** The loaded map as plain values, with -1 for a gap. */
export function load(store, pixels, matrix) {
  const map = loadMap(core, store, matrix && readMatrix(matrix, "matrix", pixels), pixels);
  const { count, width, height } = map;
  const words = (pointer, length) => [...new Uint16Array(core.read(pointer, length * 2).buffer)];
  const order = map.order ? words(map.order, count).map((led) => (led === 0xffff ? -1 : led)) : range(count);
  const coordinates = map.coordinates ? words(map.coordinates, map.pictureCount * 3) : undefined;
  map.close();
  return { width, height, order, coordinates };
}

export const range = (length) => Array.from({ length }, (_, at) => at);
