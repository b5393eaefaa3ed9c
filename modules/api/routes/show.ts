import { json, jsonBody, streamed, streamedJson } from "../replies";
import { route, type Route } from "../route";
import type { HttpReply, HttpResponse } from "../../board/http";
import { InputError } from "../../text/errors";
import { quote } from "../../text/fields";
import type { Device } from "../../device/device";
import { PALETTES } from "../../engine/palettes";
import { listParts } from "../../text/json-parts";
import { frameResponse } from "../frame-response";
import { readPlaylist } from "../../show/playlist";
import { isSameName, readScene } from "../../show/state";

/** Sixteen segments with their controls, even when indented. */
const MOST_BODY_BYTES = 16_384;

function* playingControlParts({ show }: Device): Generator<string, void> {
  let before = "{";
  for (const pattern of new Set(show.state.segments.map((segment) => segment.pattern))) {
    yield `${before}${JSON.stringify(pattern)}:${JSON.stringify(show.controlsOrNone(pattern))}`;
    before = ",";
  }
  yield "}";
}

function list(names: Iterable<string>): HttpResponse {
  return streamed(listParts(names, (name) => ({ name })));
}

function saveScene({ show }: Device, name: string, raw: unknown): HttpResponse {
  const { on, brightness, segments } = show.state;
  const scene = raw === undefined ? { on, brightness, segments } : readScene(raw);
  if (raw !== undefined) show.checkSegments(scene.segments);
  show.scenes.write(name, scene);
  show.notify("scenes");
  return streamedJson(scene);
}

function removeScene({ show }: Device, name: string): HttpResponse {
  const { scenes, playlists } = show;
  for (const playlist of playlists.names())
    if (playlists.read(playlist).steps.some(({ scene }) => isSameName(scene, name)))
      throw new InputError(
        `The playlist ${quote(playlist)} plays this scene. Take it out of there first.`,
        409,
      );
  scenes.remove(name);
  if (isSameName(show.state.scene ?? "", name)) show.update({ scene: null });
  show.notify("scenes");
  return list(scenes.names());
}

function savePlaylist({ show }: Device, name: string, raw: unknown): HttpResponse {
  const given = readPlaylist(raw);
  const steps = given.steps.map(({ scene, seconds }) => ({ scene: show.scenes.nameOf(scene), seconds }));
  show.playlists.write(name, { ...given, steps });
  const { on, playlist } = show.state;
  if (isSameName(playlist ?? "", name)) show.update({ playlist: name, on });
  show.notify("playlists");
  return streamedJson({ ...given, steps });
}

function removePlaylist({ show }: Device, name: string): HttpResponse {
  show.playlists.remove(name);
  if (isSameName(show.state.playlist ?? "", name)) show.update({ playlist: null });
  show.notify("playlists");
  return list(show.playlists.names());
}

function withBody(respond: (device: Device, name: string, raw: unknown) => HttpResponse): Route["handle"] {
  return (device, request, name): HttpReply =>
    jsonBody(request, MOST_BODY_BYTES, (raw) => respond(device, name, raw));
}

function patchState({ show }: Device, _name: string, raw: unknown): HttpResponse {
  show.update(raw);
  return streamedJson(show.state);
}

export const showRoutes: readonly Route[] = Object.freeze([
  route("GET", "/api/frame", "open", ({ board, show }) => frameResponse(board.core, show.lights.rig)),
  route("GET", "/api/state", "state", ({ show }) => streamedJson(show.state)),
  route("PATCH", "/api/state", "state", withBody(patchState)),
  route("GET", "/api/controls", "state", (device) => streamed(playingControlParts(device))),
  route("GET", "/api/socket", "open", ({ sockets }, request) => sockets.upgrade(request)),
  route("GET", "/api/palettes", "open", () => json(PALETTES)),
  route("GET", "/api/scenes", "state", ({ show }) => list(show.scenes.names())),
  route("GET", "/api/scenes/*", "state", ({ show }, _, name) => streamedJson(show.scenes.read(name))),
  route("PUT", "/api/scenes/*", "owner", withBody(saveScene)),
  route("DELETE", "/api/scenes/*", "owner", (device, _, name) => removeScene(device, name)),
  route("GET", "/api/playlists", "state", ({ show }) => list(show.playlists.names())),
  route("GET", "/api/playlists/*", "state", ({ show }, _, name) => streamedJson(show.playlists.read(name))),
  route("PUT", "/api/playlists/*", "owner", withBody(savePlaylist)),
  route("DELETE", "/api/playlists/*", "owner", (device, _, name) => removePlaylist(device, name)),
]);
