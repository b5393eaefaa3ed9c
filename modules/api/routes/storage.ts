import { fromSource, json } from "../replies";
import { route, type Route } from "../route";
import { InputError } from "../../text/errors";
import { quote } from "../../text/fields";

export const storageRoutes: readonly Route[] = Object.freeze([
  route("GET", "/api/damaged/*", "owner", ({ store }, _request, file) => {
    const source = store.openDamaged(file);
    if (!source)
      throw new InputError(`There is no damaged file ${quote(file)} to give out. See /api/info.`, 404);
    return fromSource(source, { "content-type": "application/octet-stream" });
  }),
  route("DELETE", "/api/damaged", "owner", ({ store }) => {
    store.discardDamaged();
    return json(store.report());
  }),
]);
