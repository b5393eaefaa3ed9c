import { json, jsonBody, streamed } from "../api/replies";
import { route, type Route } from "../api/route";
import { readRecord } from "../text/fields";
import type { Device } from "../device/device";
import { describeConfig, describeInfo } from "./info";
import { effectNames, paletteNames } from "./lists";
import { presetParts } from "./presets";
import { changeState, stateParts } from "./state";
import { notCovered } from "./values";

/** Hyperion sends back the whole state that it read, which with 16 segments is about 4 KB. */
const MOST_BODY_BYTES = 8192;

type Parts = (device: Device) => Iterable<string>;

function* stateAndInfoParts(device: Device, end = "}"): Generator<string, void> {
  yield '{"state":';
  yield* stateParts(device);
  yield `,"info":${JSON.stringify(describeInfo(device))}${end}`;
}

function* allParts(device: Device): Generator<string, void> {
  yield* stateAndInfoParts(device, ',"effects":');
  yield JSON.stringify(effectNames(device.library));
  yield `,"palettes":${JSON.stringify(paletteNames())}}`;
}

/** A place where the state is read and written. A write with `v` is answered as a read is. */
function stateRoutes(path: string, parts: Parts): Route[] {
  const write: Route["handle"] = (device, request) =>
    jsonBody(request, MOST_BODY_BYTES, (body) => {
      const change = readRecord(body, "The request's body");
      changeState(device, change);
      return change.v ? streamed(parts(device)) : json({ success: true });
    });
  return [
    route("GET", path, "state", (device) => streamed(parts(device))),
    route("POST", path, "state", write),
    route("PUT", path, "state", write),
  ];
}

export const wledRoutes: readonly Route[] = Object.freeze([
  ...stateRoutes("/json", allParts),
  ...stateRoutes("/json/si", stateAndInfoParts),
  ...stateRoutes("/json/state", stateParts),
  route("GET", "/json/info", "state", (device) => json(describeInfo(device))),
  ...["/json/eff", "/json/effects"].map((path) =>
    route("GET", path, "state", ({ library }) => json(effectNames(library))),
  ),
  ...["/json/pal", "/json/palettes"].map((path) => route("GET", path, "state", () => json(paletteNames()))),
  route("GET", "/json/nodes", "state", () => json({ nodes: [] })),
  route("GET", "/json/cfg", "state", (device) => json(describeConfig(device))),
  route("POST", "/json/cfg", "state", () => {
    throw notCovered("changing settings", "Use the device's page or /api/config.");
  }),
  route("GET", "/presets.json", "state", (device) => streamed(presetParts(device))),
]);
