import { fromSource, hasFlag, json, streamed, streamedJsonBody, type BodyOutcome } from "../replies";
import { route, type Route } from "../route";
import type { BodySink, HttpRequest, HttpResponse } from "../../board/http";
import { InputError, messageOf } from "../../text/errors";
import type { Device } from "../../device/device";
import type { PatternLibrary } from "../../library/library";
import { MAX_PACKAGE_BYTES } from "../../library/package";

function play({ show }: Device, name: string): void {
  try {
    show.update({ on: true, pattern: name });
  } catch (error) {
    throw new InputError(`The pattern is saved, but cannot play here. ${messageOf(error)}`, 409);
  }
}

/** A class, since closures would take more of the heap while the body arrives. */
class PatternUpload implements BodyOutcome {
  readonly received: ReturnType<PatternLibrary["receive"]>;
  readonly #device: Device;
  readonly #given: string;
  readonly #plays: boolean;

  constructor(device: Device, given: string, plays: boolean) {
    this.received = device.library.receive(given);
    this.#device = device;
    this.#given = given;
    this.#plays = plays;
  }

  respond(): HttpResponse {
    const { library, show } = this.#device;
    this.received.importer.finish();
    this.received.draft.commit();
    const name = library.find(this.#given) ?? this.#given;
    show.patternSaved(name);
    if (this.#plays) play(this.#device, name);
    return json({ name });
  }

  abort(): void {
    this.received.draft.abort();
  }
}

function receivePattern(device: Device, request: HttpRequest, typed: string): BodySink {
  const upload = new PatternUpload(device, typed.trim(), hasFlag(request, "play"));
  return streamedJsonBody(
    device.core,
    request,
    MAX_PACKAGE_BYTES,
    "The pattern",
    upload.received.importer,
    upload,
  );
}

export const patternRoutes: readonly Route[] = Object.freeze([
  route("GET", "/api/patterns", "open", ({ core, library }) => streamed(core, library.entryParts())),
  route("GET", "/api/patterns/*", "owner", ({ core, library }, request, name) =>
    streamed(core, library.packageParts(name, hasFlag(request, "builtin"))),
  ),
  route("GET", "/api/built-ins/*", "open", ({ core, library }, _request, name) =>
    streamed(core, library.packageParts(name, true)),
  ),
  route("PUT", "/api/patterns/*", "owner", receivePattern),
  route("DELETE", "/api/patterns/*", "owner", ({ library, show, store }, _request, given) => {
    const name = library.find(given) ?? given;
    library.remove(name);
    // A built-in that it hid now plays in its place.
    if (library.has(name)) show.patternSaved(name);
    else {
      show.patternRemoved(name);
      if (store.remove("favorite", name)) show.notify("favorites");
    }
    return json({ name });
  }),
  route("GET", "/api/programs/*", "open", ({ library }, request, name) =>
    fromSource(library.programSource(name, hasFlag(request, "builtin")), {
      "content-type": "application/octet-stream",
      "cache-control": "no-store",
    }),
  ),
]);
