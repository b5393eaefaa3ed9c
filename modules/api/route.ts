import type { HttpReply, HttpRequest } from "../board/http";
import type { Device } from "../device/device";
import type { Sockets } from "./sockets";

/** `open` needs no password; `state` needs it once the owner locks the state; `owner` always does. */
export type AccessLevel = "open" | "state" | "owner";

/** Routes stand in frozen tables, which XS keeps in flash, so a handler is given the device. */
export interface Route {
  readonly method: "GET" | "PUT" | "POST" | "PATCH" | "DELETE";
  /** A last part of `*` matches one name, which the handler gets decoded. */
  readonly path: string;
  readonly access: AccessLevel;
  /** It, or the sink that it returns, may throw an `InputError`, which becomes the response. */
  handle(device: Device, request: HttpRequest, name: string, sockets: Sockets): HttpReply;
}

export function route(
  method: Route["method"],
  path: string,
  access: AccessLevel,
  handle: Route["handle"],
): Route {
  return Object.freeze({ method, path, access, handle });
}
