// The firmware's start, on every target.
import { accessRoutes } from "./modules/api/routes/password";
import { createRouter } from "./modules/api/router";
import { backupRoutes } from "./modules/api/routes/backup";
import type { Board } from "./modules/board/board";
import { Device } from "./modules/device/device";
import { deviceRoutes } from "./modules/api/routes/device";
import { patternRoutes } from "./modules/api/routes/patterns";
import { favoriteRoutes } from "./modules/api/routes/favorites";
import { paletteRoutes } from "./modules/api/routes/palettes";
import { mapRoutes } from "./modules/api/routes/map";
import { networkRoutes } from "./modules/api/routes/wifi";
import { pageRoutes } from "./modules/api/routes/page";
import { showRoutes } from "./modules/api/routes/show";
import { storageRoutes } from "./modules/api/routes/storage";
import { firmwareRoutes } from "./modules/api/routes/firmware";
import { wledRoutes } from "./modules/wled/routes";

export const ROUTES = Object.freeze([
  deviceRoutes,
  showRoutes,
  patternRoutes,
  favoriteRoutes,
  paletteRoutes,
  mapRoutes,
  accessRoutes,
  networkRoutes,
  backupRoutes,
  firmwareRoutes,
  storageRoutes,
  wledRoutes,
  pageRoutes,
]);

/** Nobody may have been listening when it happened. */
function logReset(board: Board): void {
  const { reason, message } = board.lastReset();
  if (reason !== "power" && reason !== "restart")
    board.log(`Last reset: ${reason}${message ? `, ${message}` : ""}`);
}

export default function main(board: Board): Device {
  logReset(board);
  const device = new Device(board);
  board.http.listen(createRouter(device, ROUTES));
  device.publish();
  device.boot.started(() => device.migrate());
  return device;
}
