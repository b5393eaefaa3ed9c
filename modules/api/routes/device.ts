import { json, jsonBody, streamedJson } from "../replies";
import { route, type Route } from "../route";

/** Eight clones, with comments. */
const MOST_CONFIG_BYTES = 16_384;
/** Time for the response to get out. */
const RESTART_MILLIS = 500;

export const deviceRoutes: readonly Route[] = Object.freeze([
  route("GET", "/api/info", "open", (device) => streamedJson(device.info())),
  route("GET", "/api/config", "owner", ({ config }) => streamedJson(config)),
  route("PUT", "/api/config", "owner", (device, request) =>
    jsonBody(request, MOST_CONFIG_BYTES, (raw) => {
      device.configure(raw);
      return streamedJson(device.config);
    }),
  ),
  route("POST", "/api/restart", "owner", (device) => {
    device.flush();
    device.board.clock.after(RESTART_MILLIS, () => device.board.restart());
    return json({ restarting: true });
  }),
]);
