import type { HttpResponse } from "../../board/http";
import type { Device } from "../../device/device";
import { PATCH_SHAPE } from "../../show/patch";
import { PLAYLIST_SHAPE, readPlaylist } from "../../show/playlist";
import {
  checkedPlaylist,
  checkSegments,
  presentScene,
  removePlaylist,
  removeScene,
  savePlaylist,
  saveScene,
} from "../../show/saving";
import type { SegmentTable } from "../../show/segment-table";
import { readName, readScene, SCENE_SHAPE } from "../../show/state";
import { frameResponse } from "../frame-response";
import { PageSocket } from "../page-socket";
import { bodyKind, jsonBody, largeJson, nameList, streamed, type BodyKind } from "../replies";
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
  return `${index ? "," : "{"}${JSON.stringify(pattern)}:${JSON.stringify(show.catalog().controlsOrNone(pattern))}`;
}

function* playingControlParts(device: Device): Generator<string, void> {
  const { segments } = device.show.state;
  for (let index = 0; index < segments.length; index++) yield controlsPart(device, segments, index);
  yield "}";
}

function sendState({ core, show }: Device): HttpResponse {
  return streamed(core, stateParts(show));
}

function putScene({ core, show }: Device, name: string, raw: unknown): HttpResponse {
  const scene = raw === undefined ? presentScene(show) : readScene(raw);
  if (raw !== undefined && scene.segments) checkSegments(show, scene.segments);
  const response = largeJson(core, scene);
  saveScene(show, name, scene);
  return response;
}

function putPlaylist({ core, show }: Device, name: string, raw: unknown): HttpResponse {
  const playlist = checkedPlaylist(core, show, readPlaylist(raw));
  const response = largeJson(core, playlist);
  savePlaylist(show, name, playlist);
  return response;
}

function saving(kind: BodyKind, where: string, save: typeof putScene): Route["handle"] {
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
  route("DELETE", "/api/state", "owner", (device) => (device.forgetState(), sendState(device))),
  route("GET", "/api/controls", "state", (device) => streamed(device.core, playingControlParts(device))),
  route("GET", "/api/socket", "open", (_device, request, _name, sockets) =>
    sockets.upgrade(request, (peer) => new PageSocket(sockets, peer, request.remoteAddress)),
  ),
  route("GET", "/api/scenes", "state", ({ core, show }) => nameList(core, show.scenes.names())),
  route("GET", "/api/scenes/*", "state", ({ core, show }, _, name) =>
    largeJson(core, show.scenes.read(name)),
  ),
  route("PUT", "/api/scenes/*", "owner", saving(SCENE, "A scene's name", putScene)),
  route("DELETE", "/api/scenes/*", "owner", ({ core, show }, _, name) => {
    removeScene(show, name);
    return nameList(core, show.scenes.names());
  }),
  route("GET", "/api/playlists", "state", ({ core, show }) => nameList(core, show.playlists.names())),
  route("GET", "/api/playlists/*", "state", ({ core, show }, _, name) =>
    largeJson(core, show.playlists.read(name)),
  ),
  route("PUT", "/api/playlists/*", "owner", saving(PLAYLIST, "A playlist's name", putPlaylist)),
  route("DELETE", "/api/playlists/*", "owner", ({ core, show }, _, name) => {
    removePlaylist(show, name);
    return nameList(core, show.playlists.names());
  }),
]);
