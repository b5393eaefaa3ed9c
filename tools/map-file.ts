import { asDeviceMap } from "../convert/map-file";
import { MAX_MAP_FILE_BYTES } from "../modules/map/map-importer";
import { MapReader } from "../modules/map/map-reader";
import type { Matrix } from "../modules/map/matrix";
import { checkGaps } from "../modules/map/pixel-map";
import type { Store } from "../modules/store/store";
import { readBytes } from "./read-file";

export const MAP_FILES = "WLED's ledmap or gaps, Pixelblaze's or CSV coordinates, or an xLights .xmodel";

/** As a device takes it. */
export function readMapFile(path: string): Uint8Array {
  return asDeviceMap(readBytes(path, MAX_MAP_FILE_BYTES), path);
}

/** Stores a map file as an upload would, for `loadMap` to find. */
export function storeMapFile(store: Store, path: string, matrix: Matrix | undefined): void {
  const bytes = readMapFile(path);
  const draft = store.create("map");
  try {
    const reader = new MapReader({ offHeap: (length) => new Uint8Array(length) }, draft, path);
    reader.write(bytes);
    reader.end();
    checkGaps(reader.importer.finish(), matrix, path);
    draft.commit();
  } catch (error) {
    draft.abort();
    throw error;
  }
}
