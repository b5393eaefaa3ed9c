import type { Config } from "../../modules/device/config";
import type { Control } from "../../modules/engine/control";
import type { PatternEntry } from "../../modules/library/library";
import type { Layout } from "../../modules/map/layout";
import { hasStatus, request } from "./http";
import { Resource } from "./resource";

export interface Named {
  readonly name: string;
}

export async function isMapStored(): Promise<boolean> {
  try {
    await request("HEAD", "/api/map");
    return true;
  } catch (error) {
    if (hasStatus(error, 404)) return false;
    throw error;
  }
}

export const config = new Resource<Config>("/api/config");
export const controls = new Resource<Record<string, Control[]>>("/api/controls");
export const favorites = new Resource<Named[]>("/api/favorites");
export const layout = new Resource<Layout>("/api/layout");
export const mapStored = new Resource(isMapStored);
export const palettes = new Resource<Record<string, readonly string[]>>("/api/palettes");
export const patterns = new Resource<PatternEntry[]>("/api/patterns");
export const playlists = new Resource<Named[]>("/api/playlists");
export const scenes = new Resource<Named[]>("/api/scenes");

/** What goes stale when the device says that one of these has changed. */
export const AFFECTED: Record<string, readonly { invalidate(): void }[]> = {
  config: [config, layout],
  favorites: [favorites],
  map: [layout, mapStored],
  palettes: [palettes],
  patterns: [patterns, controls],
  playlists: [playlists],
  scenes: [scenes],
};
