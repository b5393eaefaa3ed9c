import { objectShape, textShape } from "../../text/shape";
import { bodyKind, json, jsonBody, SMALL_BODY_BYTES } from "../replies";
import { route, type Route } from "../route";
import { InputError } from "../../text/errors";
import { readObject } from "../../text/fields";
import { MOST_PASSWORD_BYTES, readPassword } from "../../access/access";

const PASSWORD = bodyKind(
  "The body",
  objectShape(["password"], { password: textShape(MOST_PASSWORD_BYTES) }),
  SMALL_BODY_BYTES,
);

export const accessRoutes: readonly Route[] = Object.freeze([
  route("GET", "/api/password", "owner", () => json({ hasPassword: true })),
  // The first password needs none, so this route asks for itself.
  route("PUT", "/api/password", "open", ({ core, access }, request) => {
    const isFirst = !access.hasPassword;
    const denial = isFirst ? undefined : access.refuse(request);
    if (denial) return denial;
    const { pass } = access;
    return jsonBody(core, request, PASSWORD, (body) => {
      if (isFirst && access.hasPassword)
        throw new InputError(
          "Someone has just set a password. If it was not you, hold the boot button.",
          409,
        );
      access.checkUnchanged(pass);
      const fields = readObject(typeof body === "object" ? body : undefined, "The body", ["password"]);
      access.setPassword(readPassword(fields.password));
      return json({ hasPassword: true });
    });
  }),
]);
