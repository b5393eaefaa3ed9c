// WLED's state object, read from the show and written to it.
import { InputError } from "../text/errors";
import { readInteger, readRecord } from "../text/fields";
import type { Device } from "../device/device";
import { MAX_TRANSITION_MILLIS, type Segment } from "../show/state";
import { lenientShape, textShape, UNREAD, type Shape } from "../text/shape";
import { LONGEST_NAME } from "../store/layout";
import { effectIdOf, effectNames, FIRST_PRESET, Presets } from "./lists";
import { changeSegments, describeSegment, SEG_SHAPE } from "./segments";
import { notCovered, readAmount, readId, readPower, readSwitch } from "./values";

/** WLED counts time in tenths of a second. */
export const TENTH_MILLIS = 100;
const MOST_TENTHS = 65_535;

export const CHANGE_SHAPE: Shape = lenientShape(
  ["on", "bri", "transition", "tt", "lor", "live", "ps", "seg", "nl", "v", "psave", "pdel", "playlist", "rb"],
  { ps: textShape(LONGEST_NAME), seg: SEG_SHAPE, nl: lenientShape(["on"]), playlist: UNREAD },
);

function describeTop({ show, live, store }: Device): object {
  const { on, brightness, transitionMillis, scene, playlist } = show.state;
  const presets = scene === null && playlist === null ? undefined : new Presets(store);
  return {
    on,
    bri: brightness,
    transition: Math.round(transitionMillis / TENTH_MILLIS),
    ps: presets?.idOfScene(scene) ?? -1,
    pl: presets?.idOfPlaylist(playlist) ?? -1,
    nl: { on: false, dur: 60, mode: 1, tbri: 0, rem: -1 },
    udpn: { send: false, recv: false, sgrp: 0, rgrp: 0 },
    lor: live.override,
    mainseg: 0,
  };
}

function segmentPart({ show, library }: Device, segment: Segment, id: number): string {
  return JSON.stringify(
    describeSegment(show, segment, id, Math.max(0, effectIdOf(library, segment.pattern))),
  );
}

export function* stateParts(device: Device): Generator<string, void> {
  const { segments } = device.show.state;
  yield `${JSON.stringify(describeTop(device)).slice(0, -1)},"seg":[`;
  for (let id = 0; id < segments.length; id++)
    yield (id ? "," : "") + segmentPart(device, segments.at(id), id);
  yield "]}";
}

function readMillis(tenths: unknown, where: string): number {
  return Math.min(readInteger(tenths, where, 0, MOST_TENTHS) * TENTH_MILLIS, MAX_TRANSITION_MILLIS);
}

function refuseUncovered({ psave, pdel, playlist, nl, rb }: Record<string, unknown>): void {
  if (psave || pdel || playlist)
    throw notCovered("saving or deleting presets", "Use the device's page, /api/scenes or /api/playlists.");
  if (nl && readRecord(nl, "nl").on)
    throw notCovered("the nightlight", 'Fade out with "on": false and "tt".');
  if (rb) throw notCovered("restarting", "A change of settings needs no restart.");
}

/** The scene or the playlist that `ps` asks for. */
function readPreset(
  { show, store }: Device,
  { ps, seg }: Record<string, unknown>,
): { scene?: string; playlist?: string } | undefined {
  if (ps === undefined || ps === -1 || ps === 0) return undefined;
  const presets = new Presets(store);
  const { scenes, playlists } = presets;
  const current = presets.idOfScene(show.state.scene);
  // A state that is read, changed and sent back names the preset that was showing, but does not ask for it.
  if (seg !== undefined && ps === current) return undefined;
  const count = scenes.length + playlists.length;
  if (!count) throw new InputError("There are no presets. Save a scene first.", 404);
  const idOf = (name: string): number => {
    const id = presets.idOfScene(name);
    return id < 0 ? presets.idOfPlaylist(name) : id;
  };
  const index = readId(ps, "ps", current, FIRST_PRESET, count, idOf) - FIRST_PRESET;
  return index < scenes.length
    ? { scene: scenes.at(index) }
    : { playlist: playlists.at(index - scenes.length) };
}

/** All of it happens, or it throws and none does. Keys that mean nothing here are passed over, as WLED does. */
export function changeState(device: Device, request: Record<string, unknown>): void {
  const { show, live, library } = device;
  refuseUncovered(request);
  const { state } = show;
  const patch: Record<string, unknown> = readPreset(device, request) ?? {};
  const isPreset = Object.keys(patch).length > 0;
  if (!isPreset && request.seg !== undefined)
    patch.segments = changeSegments(device.core, show, effectNames(library), request.seg);
  // What is not asked for is left out, so that a scene brings its own.
  const power = readPower(request, "", state);
  if (request.on !== undefined || request.bri !== undefined) patch.on = power.on;
  if (request.bri !== undefined) patch.brightness = power.brightness;
  const { transition, tt, lor = live.override } = request;
  if (transition !== undefined && transition !== Math.round(state.transitionMillis / TENTH_MILLIS))
    patch.transitionMillis = readMillis(transition, "transition");
  const override = readAmount(lor, "lor", live.override, 0, 2);
  const staysLive = readSwitch(request.live ?? true, "live", live.active);

  show.update(patch, tt === undefined ? undefined : readMillis(tt, "tt"));
  if (override !== live.override) live.override = override;
  if (!staysLive) live.endStream();
}
