import type { HttpResponse } from "../../board/http";
import type { Device } from "../../device/device";
import { nameList } from "../replies";
import { route, type Route } from "../route";

function list({ core, store }: Device): HttpResponse {
  return nameList(core, store.names("favorite"));
}

function changed(device: Device): HttpResponse {
  device.show.notify("favorites");
  return list(device);
}

export const favoriteRoutes: readonly Route[] = Object.freeze([
  route("GET", "/api/favorites", "state", list),
  route("PUT", "/api/favorites/*", "state", (device, _, name) => {
    device.store.write("favorite", device.library.nameOf(name), true);
    return changed(device);
  }),
  route("DELETE", "/api/favorites/*", "state", (device, _, name) => {
    device.store.remove("favorite", name);
    return changed(device);
  }),
]);
