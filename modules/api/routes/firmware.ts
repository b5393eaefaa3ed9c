import { objectShape, textShape } from "../../text/shape";
import { bodyKind, json, jsonBody, limitedBody, SMALL_BODY_BYTES } from "../replies";
import { route, type Route } from "../route";
import type { BodySink, HttpRequest } from "../../board/http";
import { readObject } from "../../text/fields";
import type { Device } from "../../device/device";
import { SIGNATURE_BLOCK_BYTES } from "../../update/image";
import { changeKey, readPublicKey } from "../../update/owner-key";

const KEYS = Object.freeze(["publicKey", "consent"] as const);
/** Room for PEM. */
const KEY_TEXT = textShape(256);
const KEY = bodyKind(
  "The body",
  objectShape(KEYS, { publicKey: KEY_TEXT, consent: KEY_TEXT }),
  SMALL_BODY_BYTES,
);

function receiveFirmware(device: Device, request: HttpRequest): BodySink {
  const { board, updater } = device;
  const upload = updater.begin(board.model ?? device.config.board);
  return limitedBody(request, board.slots.capacity + SIGNATURE_BLOCK_BYTES, "The image", upload, {
    respond() {
      device.flush();
      updater.install(upload);
      return json(updater.status());
    },
    abort: () => updater.cancel(upload),
  });
}

function receiveKey({ board, store, updater }: Device, request: HttpRequest): BodySink {
  const isRemoval = request.method !== "PUT";
  return jsonBody(board.core, request, KEY, (body) => {
    const { publicKey, consent } = readObject(body ?? {}, KEY.name, KEYS);
    changeKey(board.crypto, store, isRemoval ? undefined : readPublicKey(publicKey), consent);
    return json(updater.status());
  });
}

export const firmwareRoutes: readonly Route[] = Object.freeze([
  route("GET", "/api/firmware", "owner", ({ updater }) => json(updater.status())),
  route("PUT", "/api/firmware", "owner", receiveFirmware),
  route("PUT", "/api/firmware/key", "owner", receiveKey),
  route("DELETE", "/api/firmware/key", "owner", receiveKey),
]);
