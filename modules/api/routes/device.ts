import { CONFIG_SHAPE } from "../../device/config";
import { describeDevice } from "../../device/info";
import { bodyKind, json, jsonBody, largeJson } from "../replies";
import { route, type Route } from "../route";

/** Eight clones, with comments. */
const CONFIG = bodyKind("The config", CONFIG_SHAPE, 16_384);

export const deviceRoutes: readonly Route[] = Object.freeze([
  route("GET", "/api/info", "open", (device) => largeJson(device.core, describeDevice(device))),
  route("GET", "/api/config", "owner", ({ core, config }) => largeJson(core, config.whole())),
  route("PUT", "/api/config", "owner", (device, request) =>
    jsonBody(device.core, request, CONFIG, (raw) => {
      device.configure(raw);
      return largeJson(device.core, device.config.whole());
    }),
  ),
  route("POST", "/api/restart", "owner", (device) => {
    device.restartSoon();
    return json({ restarting: true });
  }),
]);
