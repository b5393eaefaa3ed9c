import { refusal, type HttpReply, type HttpRequest, type HttpResponse } from "../board/http";
import { quote } from "../text/fields";
import type { Device } from "../device/device";
import { answer, failure, GuardedSink } from "./guards";
import { isForeignHost, isForeignOrigin } from "./origin";
import type { Route } from "./route";
import { Sockets } from "./sockets";
import { decodeTargetPart, inOriginForm, routePathOf } from "./target";

type Tables = readonly (readonly Route[])[];

/** The routes for a path, whatever their method. Those that spell it out hide those that end in `*`. */
function routesFor(tables: Tables, path: string): Route[] {
  const wildcard = path.endsWith("/") ? undefined : `${path.slice(0, path.lastIndexOf("/"))}/*`;
  const exact: Route[] = [];
  const named: Route[] = [];
  for (let table = 0; table < tables.length; table++)
    for (let at = 0; at < tables[table].length; at++) {
      const route = tables[table][at];
      if (route.path === wildcard) named.push(route);
      else if (route.path === path) exact.push(route);
    }
  return exact.length ? exact : named;
}

function refuseStranger(device: Device, request: HttpRequest): HttpResponse | undefined {
  const refuse = (what: string): HttpResponse =>
    refusal(403, `${what} Use the device's own address, or add the name to "hosts" in its config.`);
  if (isForeignHost(device, request))
    return (
      device.connectivity.redirect(request) ??
      refuse(`This device is not called ${quote(request.headers.get("host"))}.`)
    );
  if (isForeignOrigin(device, request))
    return refuse(`A page from ${quote(request.headers.get("origin"))} may not use this device.`);
  return undefined;
}

function noRoute(routes: readonly Route[], method: string, path: string): HttpResponse {
  if (!routes.length)
    return refusal(404, `There is nothing at ${quote(path)}. See docs/api.md for the routes.`);
  const allow = routes.map((route) => route.method).join(", ");
  return refusal(405, `${quote(path)} does not take ${method}. Use ${allow}.`, { allow });
}

/** The handler for `board.http.listen`. It never throws, and nor does anything that it returns. */
export function createRouter(device: Device, tables: Tables): (request: HttpRequest) => HttpReply {
  const sockets = new Sockets(device);
  const dispatch = (request: HttpRequest): HttpReply => {
    const path = routePathOf(request);
    const method = request.method === "HEAD" ? "GET" : request.method;
    const routes = routesFor(tables, path);
    const route = routes.find((each) => each.method === method);
    if (!route) return noRoute(routes, method, path);

    const isLocked = route.access === "owner" || (route.access === "state" && device.config.lockState);
    const denial = isLocked ? device.access.refuse(request) : undefined;
    if (denial) return denial;
    if (route.access === "owner" && method !== "GET") device.boot.postponeRetry();

    const name = route.path.endsWith("*") ? decodeTargetPart(path.slice(route.path.length - 1)) : "";
    const reply = route.handle(device, request, name, sockets);
    if ("status" in reply) return answer(device, reply);
    return "onOpen" in reply ? reply : new GuardedSink(device, reply, isLocked ? device.access.pass : 0);
  };

  return (given) => {
    try {
      const request = inOriginForm(given);
      return refuseStranger(device, request) ?? dispatch(request);
    } catch (error) {
      return failure(device, error);
    }
  };
}
