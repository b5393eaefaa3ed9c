import type { Board } from "../board/board";
import type { Announcement } from "../board/network";
import type { BoardId } from "../board/rules";
import { hostNameOf, uniqueHostName } from "./host-name";

export const SERVICE_TYPE = "_pixelwire._tcp";

export interface Identity {
  readonly name: string;
  readonly version: string;
  readonly board: BoardId;
}

/** The device's DNS-SD records. The instance's name is unique even where two devices share a name. */
export function announcementOf(board: Board, identity: Identity): Announcement {
  const { mac } = board.network;
  const txt = { name: identity.name, version: identity.version, board: identity.board, mac };
  return {
    hostName: hostNameOf(identity.name),
    instanceName: uniqueHostName(identity.name, mac),
    port: board.http.port,
    services: [
      { type: SERVICE_TYPE, txt },
      { type: "_http._tcp", txt: { path: "/" } },
      // What WLED's clients look for. Home Assistant tells devices apart by its `mac`.
      { type: "_wled._tcp", txt: { mac } },
    ],
  };
}
