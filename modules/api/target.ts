// The forms that a request's target may take (RFC 9112, 3.2).
import type { HttpRequest } from "../board/http";
import { InputError } from "../text/errors";
import { quote } from "../text/fields";
import { latin1AsUtf8 } from "../text/utf8";

/** An absolute URI gives its authority as the Host, and leaves its path. */
export function inOriginForm(request: HttpRequest): HttpRequest {
  const { path: target } = request;
  const start = target.startsWith("/") ? 0 : target.indexOf("://") + "://".length;
  if (!start || !["http://", "https://"].includes(target.slice(0, start).toLowerCase())) return request;
  const end = Math.min(...["/", "?"].map((mark) => (target + mark).indexOf(mark, start)));
  const path = target[end] === "/" ? target.slice(end) : `/${target.slice(end)}`;
  return { ...request, path, headers: new Map(request.headers).set("host", target.slice(start, end)) };
}

/** The path by which a route is found. WLED's /win has its parameters after an ampersand. */
export function routePathOf({ path: target }: HttpRequest): string {
  const [whole] = target.split(target.startsWith("/win&") ? "&" : "?", 1);
  return whole.length > 1 && whole.endsWith("/") ? whole.slice(0, -1) : whole;
}

/** A part of a target, which curl sends as raw UTF-8 if it is typed so. */
export function decodeTargetPart(encoded: string): string {
  try {
    return decodeURIComponent(latin1AsUtf8(encoded) ?? "%");
  } catch {
    throw new InputError(`The name ${quote(encoded)} is not percent-encoded UTF-8. Write a % as %25.`);
  }
}
