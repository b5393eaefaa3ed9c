import { refusal, type HttpReply, type HttpRequest, type HttpResponse } from "../board/http";
import { InputError } from "../text/errors";
import { quote } from "../text/fields";
import type { Device } from "../device/device";
import { answer, failure, GuardedSink } from "./guards";
import { isForeignHost, isForeignOrigin } from "./origin";
import { PageSockets } from "./page-sockets";
import type { Route } from "./route";

type Tables = readonly (readonly Route[])[];

function decodeName(encoded: string): string {
  try {
    return decodeURIComponent(encoded);
  } catch {
    throw new InputError(`The name ${quote(encoded)} is not percent-encoded UTF-8. Write a % as %25.`);
  }
}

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
  const sockets = new PageSockets(device);
  const dispatch = (request: HttpRequest): HttpReply => {
    const [whole] = request.path.split("?", 1);
    const path = whole.length > 1 && whole.endsWith("/") ? whole.slice(0, -1) : whole;
    const method = request.method === "HEAD" ? "GET" : request.method;
    const routes = routesFor(tables, path);
    const route = routes.find((each) => each.method === method);
    if (!route) return noRoute(routes, method, path);

    const isLocked = route.access === "owner" || (route.access === "state" && device.config.lockState);
    const denial = isLocked ? device.access.refuse(request) : undefined;
    if (denial) return denial;

    const name = route.path.endsWith("*") ? decodeName(path.slice(route.path.length - 1)) : "";
    const reply = route.handle(device, request, name, sockets);
    if ("status" in reply) return answer(device, reply);
    return "onOpen" in reply ? reply : new GuardedSink(device, reply);
  };

  return (request) => {
    try {
      return refuseStranger(device, request) ?? dispatch(request);
    } catch (error) {
      return failure(device, error);
    }
  };
}
