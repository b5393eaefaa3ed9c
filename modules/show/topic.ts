/** What a socket's client may hear has changed. */
export type Topic =
  | "state"
  | "config"
  | "patterns"
  | "scenes"
  | "playlists"
  | "favorites"
  | "palettes"
  | "map"
  | "live"
  | "wled";
