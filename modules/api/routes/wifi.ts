import { CREDENTIALS_SHAPE } from "../../network/credentials";
import { bodyKind, json, jsonBody, largeJson, SMALL_BODY_BYTES } from "../replies";
import { route, type Route } from "../route";

const CREDENTIALS = bodyKind("The Wi-Fi setting", CREDENTIALS_SHAPE, SMALL_BODY_BYTES);

export const networkRoutes: readonly Route[] = Object.freeze([
  route("GET", "/api/wifi", "owner", ({ connectivity }) => json(connectivity.status)),
  route("PUT", "/api/wifi", "owner", ({ core, connectivity }, request) =>
    jsonBody(core, request, CREDENTIALS, (body) => {
      connectivity.join(body);
      return json(connectivity.status, 202);
    }),
  ),
  route("DELETE", "/api/wifi", "owner", ({ connectivity }) => {
    connectivity.forget();
    return json(connectivity.status);
  }),
  route("GET", "/api/wifi/networks", "owner", ({ core, connectivity }) =>
    largeJson(core, connectivity.nearby()),
  ),
]);
