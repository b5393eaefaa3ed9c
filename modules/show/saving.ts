// Saving and deleting scenes and playlists, with what follows for those that play.
import type { OffHeap } from "../text/off-heap";
import { InputError } from "../text/errors";
import { quote } from "../text/fields";
import { eachRow, findRow, JsonRows, type Rows } from "../text/rows";
import { fitSegment } from "./fit";
import type { Playlist, Step } from "./playlist";
import type { Show } from "./show";
import { isSameName, thawed, type Scene, type Segment } from "./state";

/** The lights as they are. */
export function presentScene(show: Show): Required<Scene> {
  show.checkChangeable();
  const { on, brightness, segments } = show.state;
  return { on, brightness, segments: thawed(segments) };
}

/** Throws unless each segment could be played here. */
export function checkSegments(show: Show, segments: Rows<Segment>): void {
  const catalog = show.catalog();
  eachRow(segments, (segment) => fitSegment(segment, undefined, catalog, show.map));
}

export function saveScene(show: Show, name: string, scene: Scene, id?: number): void {
  show.scenes.write(name, scene, id);
  show.notify("scenes");
}

export function checkUnused({ playlists }: Show, scene: string): void {
  eachRow(playlists.names(), (playlist) => {
    const steps = playlists.find(playlist)?.steps;
    if (steps && findRow(steps, (step) => isSameName(step.scene, scene)) >= 0)
      throw new InputError(
        `The playlist ${quote(playlist)} plays this scene. Take it out of there first.`,
        409,
      );
  });
}

export function removeScene(show: Show, name: string): void {
  checkUnused(show, name);
  show.scenes.remove(name);
  if (isSameName(show.state.scene ?? "", name)) show.update({ scene: null });
  show.notify("scenes");
}

/** With each scene's name as it is stored. */
export function checkedPlaylist(memory: OffHeap, { scenes }: Show, given: Playlist): Playlist {
  const steps = new JsonRows<Step>(memory);
  eachRow(given.steps, (step) => steps.push({ ...step, scene: scenes.nameOf(step.scene) }));
  return { ...given, steps };
}

export function savePlaylist(show: Show, name: string, playlist: Playlist, id?: number): void {
  show.playlists.write(name, playlist, id);
  if (isSameName(show.state.playlist ?? "", name)) show.update({ playlist: name, on: show.state.on });
  show.notify("playlists");
}

export function removePlaylist(show: Show, name: string): void {
  show.playlists.remove(name);
  if (isSameName(show.state.playlist ?? "", name)) show.update({ playlist: null });
  show.notify("playlists");
}

/** With no stops it is deleted, and the patterns that play it go back to their own. */
export function savePalette(show: Show, name: string, stops?: readonly string[]): void {
  if (stops) show.palettes.write(name, stops);
  else show.palettes.remove(name);
  show.paletteChanged();
}
