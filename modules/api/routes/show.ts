import type { HttpResponse } from "../../board/http";
import type { Device } from "../../device/device";
import { PALETTES } from "../../engine/palettes";
import { PATCH_SHAPE } from "../../show/patch";
import { PLAYLIST_SHAPE, readPlaylist, type Step } from "../../show/playlist";
import type { SegmentTable } from "../../show/segment-table";
import { isSameName, readName, readScene, SCENE_SHAPE } from "../../show/state";
import { InputError } from "../../text/errors";
import { quote } from "../../text/fields";
import { listParts } from "../../text/json-parts";
import { eachRow, findRow, JsonRows, type Rows } from "../../text/rows";
import { frameResponse } from "../frame-response";
import { bodyKind, json, jsonBody, largeJson, streamed, type BodyKind } from "../replies";
import { route, type Route } from "../route";
import { stateParts } from "../state-parts";

/** Sixteen segments with all the controls that they can have, even when indented. */
const MOST_BODY_BYTES = 65_536;
const PATCH = bodyKind("The state", PATCH_SHAPE, MOST_BODY_BYTES);
const SCENE = bodyKind("The scene", SCENE_SHAPE, MOST_BODY_BYTES);
const PLAYLIST = bodyKind("The playlist", PLAYLIST_SHAPE, MOST_BODY_BYTES);

/** Nothing for a pattern that an earlier segment plays too. */
function controlsPart({ show }: Device, segments: SegmentTable, index: number): string {
  const pattern = segments.patternAt(index);
  for (let earlier = 0; earlier < index; earlier++) if (segments.patternAt(earlier) === pattern) return "";
  return `${index ? "," : "{"}${JSON.stringify(pattern)}:${JSON.stringify(show.controlsOrNone(pattern))}`;
}

function* playingControlParts(device: Device): Generator<string, void> {
  const { segments } = device.show.state;
  for (let index = 0; index < segments.length; index++) yield controlsPart(device, segments, index);
  yield "}";
}

function list({ core }: Device, names: Rows<string>): HttpResponse {
  return streamed(
    core,
    listParts(names.length, (index) => ({ name: names.at(index) })),
  );
}

function sendState({ core, show }: Device): HttpResponse {
  return streamed(core, stateParts(show.state));
}

function saveScene({ core, show }: Device, name: string, raw: unknown): HttpResponse {
  const { on, brightness, segments } = show.state;
  const scene = raw === undefined ? { on, brightness, segments } : readScene(raw);
  if (raw !== undefined) show.checkSegments(scene.segments);
  const response = largeJson(core, scene);
  show.scenes.write(name, scene);
  show.notify("scenes");
  return response;
}

function removeScene(device: Device, name: string): HttpResponse {
  const { show } = device;
  const { scenes, playlists } = show;
  eachRow(playlists.names(), (playlist) => {
    if (findRow(playlists.read(playlist).steps, ({ scene }) => isSameName(scene, name)) >= 0)
      throw new InputError(
        `The playlist ${quote(playlist)} plays this scene. Take it out of there first.`,
        409,
      );
  });
  scenes.remove(name);
  if (isSameName(show.state.scene ?? "", name)) show.update({ scene: null });
  show.notify("scenes");
  return list(device, scenes.names());
}

function savePlaylist({ core, show }: Device, name: string, raw: unknown): HttpResponse {
  const given = readPlaylist(raw);
  const steps = new JsonRows<Step>(core);
  eachRow(given.steps, ({ scene, seconds }) => steps.push({ scene: show.scenes.nameOf(scene), seconds }));
  const response = largeJson(core, { ...given, steps });
  show.playlists.write(name, { ...given, steps });
  const { on, playlist } = show.state;
  if (isSameName(playlist ?? "", name)) show.update({ playlist: name, on });
  show.notify("playlists");
  return response;
}

function removePlaylist(device: Device, name: string): HttpResponse {
  const { show } = device;
  show.playlists.remove(name);
  if (isSameName(show.state.playlist ?? "", name)) show.update({ playlist: null });
  show.notify("playlists");
  return list(device, show.playlists.names());
}

function saving(kind: BodyKind, where: string, save: typeof saveScene): Route["handle"] {
  return (device, request, typed) => {
    const name = readName(typed, where);
    return jsonBody(device.core, request, kind, (raw) => save(device, name, raw));
  };
}

export const showRoutes: readonly Route[] = Object.freeze([
  route("GET", "/api/frame", "open", ({ core, frames }) => frameResponse(core, frames)),
  route("GET", "/api/state", "state", sendState),
  route("PATCH", "/api/state", "state", (device, request) =>
    jsonBody(device.core, request, PATCH, (raw) => (device.show.update(raw), sendState(device))),
  ),
  route("GET", "/api/controls", "state", (device) => streamed(device.core, playingControlParts(device))),
  route("GET", "/api/socket", "open", (_device, request, _name, sockets) => sockets.upgrade(request)),
  route("GET", "/api/palettes", "open", () => json(PALETTES)),
  route("GET", "/api/scenes", "state", (device) => list(device, device.show.scenes.names())),
  route("GET", "/api/scenes/*", "state", ({ core, show }, _, name) =>
    largeJson(core, show.scenes.read(name)),
  ),
  route("PUT", "/api/scenes/*", "owner", saving(SCENE, "A scene's name", saveScene)),
  route("DELETE", "/api/scenes/*", "owner", (device, _, name) => removeScene(device, name)),
  route("GET", "/api/playlists", "state", (device) => list(device, device.show.playlists.names())),
  route("GET", "/api/playlists/*", "state", ({ core, show }, _, name) =>
    largeJson(core, show.playlists.read(name)),
  ),
  route("PUT", "/api/playlists/*", "owner", saving(PLAYLIST, "A playlist's name", savePlaylist)),
  route("DELETE", "/api/playlists/*", "owner", (device, _, name) => removePlaylist(device, name)),
]);
