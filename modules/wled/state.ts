// WLED's state object, read from the show.
import type { Device } from "../device/device";
import type { SegmentTable } from "../show/segment-table";
import { Effects, presetIdOf } from "./lists";
import { describeNightlight } from "./nightlight";
import { describeSegment } from "./segments";
import { TENTH_MILLIS } from "./values";

function describeTop(device: Device): object {
  const { show, live, store } = device;
  const { on, brightness, transitionMillis, scene, playlist, segments } = show.state;
  return {
    on,
    bri: brightness,
    transition: Math.round(transitionMillis / TENTH_MILLIS),
    ps: presetIdOf(store, "scene", scene),
    pl: presetIdOf(store, "playlist", playlist),
    nl: describeNightlight(device),
    udpn: { send: false, recv: false, sgrp: 0, rgrp: 0 },
    lor: live.override,
    mainseg: segments.idAt(0),
  };
}

function segmentPart(device: Device, segments: SegmentTable, at: number): string {
  const effectId = Math.max(0, new Effects(device).idOf(segments.patternAt(at)));
  return JSON.stringify(describeSegment(device, segments.at(at), segments.idAt(at), effectId));
}

export function* stateParts(device: Device): Generator<string, void> {
  const { segments } = device.show.state;
  yield `${JSON.stringify(describeTop(device)).slice(0, -1)},"seg":[`;
  for (let at = 0; at < segments.length; at++) yield (at ? "," : "") + segmentPart(device, segments, at);
  yield "]}";
}
