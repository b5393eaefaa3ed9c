// /presets.json: our scenes and playlists.
import type { Device } from "../device/device";
import type { Show } from "../show/show";
import { eachRow } from "../text/rows";
import { FIRST_PRESET, Presets } from "./lists";
import { TENTH_MILLIS } from "./state";

function playlistPart(show: Show, presets: Presets, id: number, n: string): string {
  try {
    const { steps, repeat, shuffle } = show.playlists.read(n);
    const [ps, dur]: number[][] = [[], []];
    eachRow(steps, ({ scene, seconds }) => {
      ps.push(Math.max(0, presets.idOfScene(scene)));
      dur.push(Math.round((seconds * 1000) / TENTH_MILLIS));
    });
    return `,"${id}":${JSON.stringify({ n, playlist: { ps, dur, repeat: repeat ? 0 : 1, r: shuffle } })}`;
  } catch {
    // It was deleted while the response was under way, or is damaged; the others are still worth listing.
    return "";
  }
}

/** A scene is listed by its name alone. The empty preset 0 is always there: python-wled refuses `{}`. */
export function* presetParts({ show, store }: Device): Generator<string, void> {
  const presets = new Presets(store);
  yield '{"0":{}';
  let id = FIRST_PRESET;
  for (let at = 0; at < presets.scenes.length; at++)
    yield `,"${id++}":${JSON.stringify({ n: presets.scenes.at(at) })}`;
  for (let at = 0; at < presets.playlists.length; at++)
    yield playlistPart(show, presets, id++, presets.playlists.at(at));
  yield "}";
}
