// Serves the web page, which the build stores gzipped as assets named page-NAME.gz.
import { fromSource } from "../replies";
import type { Route } from "../route";
import type { HttpRequest, HttpResponse } from "../../board/http";
import type { Assets, ByteSource } from "../../board/storage";
import { InputError } from "../../text/errors";
import { quote } from "../../text/fields";

// Styles may be inline because the page and its editor each carry their own; scripts may not. The editor is unpacked to a blob.
const POLICY =
  "default-src 'none'; script-src 'self' blob: 'wasm-unsafe-eval'; style-src 'unsafe-inline'; img-src data:; " +
  "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

const INDEX = "index.html";
const GZIP_TRAILER_BYTES = 8;

function contentType(name: string): string {
  if (name.endsWith(".js")) return "text/javascript; charset=utf-8";
  if (name.endsWith(".wasm")) return "application/wasm";
  return name === INDEX ? "text/html; charset=utf-8" : "application/octet-stream";
}

/** A gzip file ends with the CRC-32 and the length of its content, so nothing needs hashing here. */
function entityTag(file: ByteSource): string {
  return `"${file.read(file.size - GZIP_TRAILER_BYTES, GZIP_TRAILER_BYTES).join("-")}"`;
}

function serve(assets: Assets, request: HttpRequest, name: string): HttpResponse {
  const file = assets.open(`page-${name}.gz`);
  if (!file) throw new InputError(`The page has no file ${quote(name)}. Reload the page.`, 404);
  const caching = {
    etag: entityTag(file),
    // Every other file has a hash of its content in its name.
    "cache-control": name === INDEX ? "no-cache" : "max-age=31536000, immutable",
  };
  if (request.headers.get("if-none-match")?.includes(caching.etag)) return { status: 304, headers: caching };
  return fromSource(file, {
    ...caching,
    "content-type": contentType(name),
    "content-encoding": "gzip",
    "content-security-policy": POLICY,
    "x-content-type-options": "nosniff",
  });
}

export const pageRoutes: readonly Route[] = Object.freeze([
  Object.freeze<Route>({
    method: "GET",
    path: "/",
    access: "open",
    handle: (device, request) => serve(device.board.assets, request, INDEX),
  }),
  Object.freeze<Route>({
    method: "GET",
    path: "/page/*",
    access: "open",
    handle: (device, request, name) => serve(device.board.assets, request, name),
  }),
]);
