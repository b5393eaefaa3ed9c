import { json, streamed, streamedJsonBody } from "../replies";
import { route, type Route } from "../route";
import { backupParts } from "../../backup/backup";
import { MAX_BACKUP_BYTES } from "../../backup/format";
import { Restore } from "../../backup/restore";

export const backupRoutes: readonly Route[] = Object.freeze([
  route("GET", "/api/backup", "owner", (device) => {
    device.flush();
    return streamed(device.core, backupParts(device.core, device.store));
  }),
  route("PUT", "/api/backup", "owner", (device, request) => {
    const restore = new Restore(device.core, device.store, (kind) => device.rulesOf(kind));
    return streamedJsonBody(device.core, request, MAX_BACKUP_BYTES, "The backup", restore, {
      respond() {
        const restored = restore.commit();
        device.reload();
        return json({ restored, warnings: device.problems });
      },
      abort: () => restore.abort(),
    });
  }),
]);
