import { MapImporter, MAX_MAP_FILE_BYTES } from "../modules/map/map-importer";
import type { Store } from "../modules/store/store";
import { JsonReader } from "../modules/text/json-reader";
import { readBytes } from "./read-file";

/** Stores a WLED or Pixelblaze map file as an upload would, for `loadMap` to find. */
export function storeMapFile(store: Store, path: string): void {
  const bytes = readBytes(path, MAX_MAP_FILE_BYTES);
  const draft = store.create("map");
  try {
    const importer = new MapImporter({ offHeap: (length) => new Uint8Array(length) }, draft, path);
    const reader = new JsonReader(importer, path);
    reader.write(bytes);
    reader.end();
    importer.finish();
    draft.commit();
  } catch (error) {
    draft.abort();
    throw error;
  }
}
