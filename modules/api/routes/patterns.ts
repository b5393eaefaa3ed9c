import { fromSource, hasFlag, json, streamed, streamedJsonBody } from "../replies";
import { route, type Route } from "../route";
import type { BodySink, HttpRequest } from "../../board/http";
import { InputError, messageOf } from "../../text/errors";
import type { Device } from "../../device/device";
import { listParts } from "../../text/json-parts";
import { MAX_PACKAGE_BYTES } from "../../library/package";

function play({ show }: Device, name: string): void {
  try {
    show.update({ on: true, pattern: name });
  } catch (error) {
    throw new InputError(`The pattern is saved, but cannot play here. ${messageOf(error)}`, 409);
  }
}

function receivePattern(device: Device, request: HttpRequest, given: string): BodySink {
  const { library, show } = device;
  const { importer, draft } = library.receive(given);
  return streamedJsonBody(request, MAX_PACKAGE_BYTES, "The pattern", importer, {
    end() {
      importer.finish();
      draft.commit();
      const name = library.find(given.trim()) ?? given;
      show.patternSaved(name);
      if (hasFlag(request, "play")) play(device, name);
      return json({ name });
    },
    abort() {
      importer.release();
      draft.abort();
    },
  });
}

export const patternRoutes: readonly Route[] = Object.freeze([
  route("GET", "/api/patterns", "open", ({ library }) => streamed(listParts(library.entries()))),
  route("GET", "/api/patterns/*", "owner", ({ library }, request, name) =>
    streamed(library.packageParts(name, hasFlag(request, "builtin"))),
  ),
  route("PUT", "/api/patterns/*", "owner", receivePattern),
  route("DELETE", "/api/patterns/*", "owner", ({ library, show }, _request, given) => {
    const name = library.find(given) ?? given;
    library.remove(name);
    // A built-in that it hid now plays in its place.
    if (library.has(name)) show.patternSaved(name);
    else show.patternRemoved(name);
    return json({ name });
  }),
  route("GET", "/api/programs/*", "open", ({ library }, request, name) =>
    fromSource(library.programSource(name, hasFlag(request, "builtin")), {
      "content-type": "application/octet-stream",
      "cache-control": "no-store",
    }),
  ),
]);
