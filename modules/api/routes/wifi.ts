import { json, jsonBody } from "../replies";
import type { Route } from "../route";

const LONGEST_BODY_BYTES = 1024;

export const networkRoutes: readonly Route[] = Object.freeze([
  Object.freeze<Route>({
    method: "GET",
    path: "/api/wifi",
    access: "owner",
    handle: ({ connectivity }) => json(connectivity.status),
  }),
  Object.freeze<Route>({
    method: "PUT",
    path: "/api/wifi",
    access: "owner",
    handle: ({ connectivity }, request) =>
      jsonBody(request, LONGEST_BODY_BYTES, (body) => {
        connectivity.join(body);
        return json(connectivity.status, 202);
      }),
  }),
  Object.freeze<Route>({
    method: "DELETE",
    path: "/api/wifi",
    access: "owner",
    handle({ connectivity }) {
      connectivity.forget();
      return json(connectivity.status);
    },
  }),
  Object.freeze<Route>({
    method: "GET",
    path: "/api/wifi/networks",
    access: "owner",
    handle: ({ connectivity }) => json(connectivity.nearby()),
  }),
]);
