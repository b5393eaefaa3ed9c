// WLED's presets are our scenes and playlists: their list, and saving and deleting one.
import type { Device } from "../device/device";
import { readPlaylist, type Playlist } from "../show/playlist";
import {
  checkedPlaylist,
  checkSegments,
  checkUnused,
  presentScene,
  removePlaylist,
  removeScene,
  savePlaylist,
  saveScene,
} from "../show/saving";
import type { Show } from "../show/show";
import { isSameName, readName, readSegments, thawed, type Scene } from "../show/state";
import { LAST_PRESET_ID } from "../store/ids";
import { InputError } from "../text/errors";
import { quote, readInteger, readRecord, readRows } from "../text/fields";
import { eachRow, findRow, mapRows } from "../text/rows";
import { Presets } from "./lists";
import type { Fields } from "./request";
import { notCovered } from "./uncovered";
import { readId, TENTH_MILLIS, USUAL_STEP_TENTHS, type Power } from "./values";

function playlistPart(show: Show, { scenes, playlists }: Presets, at: number): string {
  try {
    const n = playlists.at(at);
    const { steps, repeat, shuffle } = show.playlists.read(n);
    const [ps, dur]: number[][] = [[], []];
    eachRow(steps, ({ scene, seconds }) => {
      ps.push(scenes.idOf(scene));
      dur.push(Math.round((seconds * 1000) / TENTH_MILLIS));
    });
    return `,"${playlists.idAt(at)}":${JSON.stringify({ n, playlist: { ps, dur, repeat: repeat ? 0 : 1, r: shuffle } })}`;
  } catch {
    // It was deleted while the response was under way, or is damaged; the others are still worth listing.
    return "";
  }
}

/** A scene is listed by its name alone. The empty preset 0 is always there: python-wled refuses `{}`. */
export function* presetParts({ show, store }: Device): Generator<string, void> {
  const presets = new Presets(store);
  yield '{"0":{}';
  for (let at = 0; at < presets.scenes.length; at++)
    yield `,"${presets.scenes.idAt(at)}":${JSON.stringify({ n: presets.scenes.at(at) })}`;
  for (let at = 0; at < presets.playlists.length; at++) yield playlistPart(show, presets, at);
  yield "}";
}

/** A list that is too short goes on with its last entry. */
function tenthsAt(given: unknown, at: number): number {
  return Number(Array.isArray(given) ? given[Math.min(at, given.length - 1)] : given);
}

function playlistOf({ core, show }: Device, { scenes }: Presets, raw: unknown): Playlist {
  const { ps, dur = USUAL_STEP_TENTHS, transition, repeat = 0, end, r } = readRecord(raw, "playlist");
  if (end || Number(repeat) > 1)
    throw notCovered(
      "a playlist that ends after several rounds, or with another preset",
      "Repeat it for ever, or play it once.",
    );
  const steps = mapRows(readRows(ps, "playlist.ps", 1, Infinity), (id, at) => {
    const scene = scenes.nameOf(id as number);
    if (scene === undefined)
      throw new InputError(`playlist.ps has ${quote(id)}, which is no scene. See /presets.json.`, 404);
    const transitionMillis = transition === undefined ? undefined : tenthsAt(transition, at) * TENTH_MILLIS;
    return { scene, seconds: tenthsAt(dur, at) / 10, transitionMillis };
  });
  return checkedPlaylist(
    core,
    show,
    readPlaylist({ steps, repeat: repeat !== 1, shuffle: !!r || Number(repeat) < 0 }),
  );
}

/**
 * As in WLED, it has the power and the brightness only with `ib`, or if it is a command (`o`) that sets them. A command
 * that sets no more leaves the picture alone.
 */
function sceneOf({ show }: Device, { ib, o, ps }: Fields, patch: Fields, { on, brightness }: Power): Scene {
  if (ps !== undefined && (o || patch.segments === undefined))
    throw notCovered("a preset that plays another", 'Send "ps" first, and then "psave".');
  const present = presentScene(show).segments;
  const segments = patch.segments === undefined ? present : thawed(readSegments(patch.segments, "seg"));
  if (patch.segments !== undefined) checkSegments(show, segments);
  const isPowerAlone = o && patch.segments === undefined && (patch.on ?? patch.brightness) !== undefined;
  return {
    on: ib || (o && patch.on !== undefined) ? on : true,
    brightness: ib || (o && patch.brightness !== undefined) ? brightness : undefined,
    segments: isPowerAlone ? undefined : segments,
  };
}

/** Saves the lights as `patch` will leave them, in place of the preset that has the id. A playlist is added to `patch`. */
export function savePreset(device: Device, fields: Fields, patch: Fields, power: Power): void {
  const { show, store } = device;
  const presets = new Presets(store);
  const id = readInteger(fields.psave, "psave", 1, LAST_PRESET_ID);
  const isPlaylist = fields.playlist !== undefined;
  const names = isPlaylist ? presets.playlists : presets.scenes;
  const [oldScene, oldPlaylist] = [presets.scenes.nameOf(id), presets.playlists.nameOf(id)];
  const name = readName(fields.n || (oldScene ?? oldPlaylist ?? `Preset ${id}`), "n");
  if ((names.idOf(name) || id) !== id)
    throw new InputError(
      `Preset ${names.idOf(name)} is named ${quote(name)}. Give this one another name.`,
      409,
    );
  const isKept = isSameName(names.nameOf(id) ?? "", name);
  if (oldScene && !isKept) checkUnused(show, oldScene);
  if (!isPlaylist) saveScene(show, name, sceneOf(device, fields, patch, power), id);
  else {
    const playlist = playlistOf(device, presets, fields.playlist);
    if (findRow(playlist.steps, ({ scene }) => scene === oldScene) >= 0)
      throw new InputError(
        `The playlist would replace preset ${id}, which it plays. Save it under another id.`,
        409,
      );
    savePlaylist(show, name, playlist, id);
    patch.playlist = name;
  }
  if (oldScene && !isKept) removeScene(show, oldScene);
  if (oldPlaylist && !isKept) removePlaylist(show, oldPlaylist);
}

export function deletePreset({ show, store }: Device, pdel: unknown): void {
  const presets = new Presets(store);
  const id = readId(readInteger(pdel, "pdel", 1, LAST_PRESET_ID), "pdel", -1, presets);
  const scene = presets.scenes.nameOf(id);
  if (scene === undefined) removePlaylist(show, presets.playlists.nameOf(id) as string);
  else removeScene(show, scene);
}
