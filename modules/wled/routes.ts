import { bodyKind, json, jsonBody, streamed } from "../api/replies";
import { route, type Route } from "../api/route";
import { readRecord } from "../text/fields";
import type { Device } from "../device/device";
import { describeConfig, describeInfo } from "./info";
import { effectParts, paletteNames } from "./lists";
import { presetParts } from "./presets";
import { CHANGE_SHAPE, changeState, stateParts } from "./state";
import { notCovered } from "./values";

/** Hyperion sends back the whole state that it read, which with 16 segments is about 4 KB. */
const CHANGE = bodyKind("The request's body", CHANGE_SHAPE, 8192);

type Parts = (device: Device) => Iterable<string>;

function* stateAndInfoParts(device: Device, hasLists = false): Generator<string, void> {
  yield '{"state":';
  yield* stateParts(device);
  yield `,"info":${JSON.stringify(describeInfo(device))}${hasLists ? ',"effects":' : "}"}`;
  if (!hasLists) return;
  yield* effectParts(device.library);
  yield `,"palettes":${JSON.stringify(paletteNames())}}`;
}

/** A place where the state is read and written. A write with `v` is answered as a read is. */
function stateRoutes(path: string, parts: Parts): Route[] {
  const write: Route["handle"] = (device, request) =>
    jsonBody(device.core, request, CHANGE, (body) => {
      const change = readRecord(body, CHANGE.name);
      changeState(device, change);
      return change.v ? streamed(device.core, parts(device)) : json({ success: true });
    });
  return [
    route("GET", path, "state", (device) => streamed(device.core, parts(device))),
    route("POST", path, "state", write),
    route("PUT", path, "state", write),
  ];
}

export const wledRoutes: readonly Route[] = Object.freeze([
  ...stateRoutes("/json", (device) => stateAndInfoParts(device, true)),
  ...stateRoutes("/json/si", stateAndInfoParts),
  ...stateRoutes("/json/state", stateParts),
  route("GET", "/json/info", "state", (device) => json(describeInfo(device))),
  ...["/json/eff", "/json/effects"].map((path) =>
    route("GET", path, "state", ({ core, library }) => streamed(core, effectParts(library))),
  ),
  ...["/json/pal", "/json/palettes"].map((path) => route("GET", path, "state", () => json(paletteNames()))),
  route("GET", "/json/nodes", "state", () => json({ nodes: [] })),
  route("GET", "/json/cfg", "state", (device) => json(describeConfig(device))),
  route("POST", "/json/cfg", "state", () => {
    throw notCovered("changing settings", "Use the device's page or /api/config.");
  }),
  route("GET", "/presets.json", "state", (device) => streamed(device.core, presetParts(device))),
]);
