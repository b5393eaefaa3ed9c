import { isFromUnknownPage } from "../api/origin";
import { bodyKind, builtBody, json, jsonBody, largeJson, streamed } from "../api/replies";
import { route, type Route } from "../api/route";
import type { Sockets } from "../api/sockets";
import type { Parts } from "../text/parts-reader";
import { changeState, checkMayManage } from "./change";
import { CFG_SHAPE, changedConfig, describeConfig } from "./config";
import { describeInfo, stateAndInfoParts } from "./info";
import { Effects, paletteNames } from "./lists";
import { presetParts } from "./presets";
import { RequestBuilder, type Request } from "./request";
import { WledSocket } from "./socket";
import { stateParts } from "./state";
import { CONFIRMATION, winReply } from "./win-reply";

/** Hyperion sends back the whole state that it read, which with 16 segments is about 4 KB. */
const MOST_CHANGE_BYTES = 8192;
const SETTINGS = bodyKind("The settings", CFG_SHAPE, 16_384);
const SUCCESS = Object.freeze({ success: true });

/** A place where the state is read and written. A write with `v` is answered as a read is. */
function stateRoutes(path: string, parts: (sockets: Sockets) => Parts): Route[] {
  const write: Route["handle"] = (device, request, _name, sockets) => {
    const pass = device.access.passFor(request);
    return builtBody(device.core, request, new RequestBuilder(device.core), MOST_CHANGE_BYTES, (change) => {
      changeState(device, change as Request, pass);
      return (change as Request).fields.v ? streamed(device.core, parts(sockets)) : json(SUCCESS);
    });
  };
  return [
    route("GET", path, "state", ({ core }, _request, _name, sockets) => streamed(core, parts(sockets))),
    route("POST", path, "state", write),
    route("PUT", path, "state", write),
  ];
}

/** WLED changes things on a GET, which any web site could make a browser send. So a browser's user is asked first. */
function actionRoutes(path: string, act: Route["handle"]): Route[] {
  return [
    route("GET", path, "state", (device, request, ...rest) =>
      isFromUnknownPage(request)
        ? CONFIRMATION
        : request.method === "HEAD"
          ? json(SUCCESS)
          : act(device, request, ...rest),
    ),
    route("POST", path, "state", act),
  ];
}

export const wledRoutes: readonly Route[] = Object.freeze([
  ...stateRoutes("/json", (sockets) => stateAndInfoParts(sockets, true)),
  ...stateRoutes("/json/si", stateAndInfoParts),
  ...stateRoutes("/json/state", ({ device }) => stateParts(device)),
  route("GET", "/json/info", "state", (_device, _request, _name, sockets) => json(describeInfo(sockets))),
  ...["/json/eff", "/json/effects"].map((path) =>
    route("GET", path, "state", (device) => streamed(device.core, [new Effects(device).json(device.core)])),
  ),
  ...["/json/pal", "/json/palettes"].map((path) => route("GET", path, "state", () => json(paletteNames()))),
  route("GET", "/json/nodes", "state", () => json({ nodes: [] })),
  route("GET", "/json/cfg", "state", (device) => largeJson(device.core, describeConfig(device))),
  route("POST", "/json/cfg", "state", (device, request) => {
    const pass = device.access.passFor(request);
    return jsonBody(device.core, request, SETTINGS, (body) => {
      checkMayManage(device, pass, "Changing settings");
      device.configure(changedConfig(device, body));
      return json(SUCCESS);
    });
  }),
  route("GET", "/presets.json", "state", (device) => streamed(device.core, presetParts(device))),
  route("GET", "/ws", "state", (device, request, _name, sockets) => {
    const pass = device.access.passFor(request);
    return sockets.upgrade(request, (peer) => Object.assign(new WledSocket(sockets, peer), { pass }));
  }),
  ...actionRoutes("/win", (device, request) => {
    const win = request.path.slice("/win&".length);
    if (win) changeState(device, { fields: { win } }, device.access.passFor(request));
    return winReply(device);
  }),
  ...actionRoutes("/reset", (device, request) => {
    changeState(device, { fields: { rb: true } }, device.access.passFor(request));
    return json(SUCCESS);
  }),
]);
