// How a DDP sender learns of the device.
import type { Network } from "../board/network";
import { encodeUtf8 } from "../text/utf8";
import type { Identity } from "./protocols";

const HEADER_BYTES = 10;
/** Version 1, a reply, and pushed. */
const REPLY_FLAGS = 0x45;
const ID_CONFIG = 250;
const ID_STATUS = 251;

export interface DdpStrip {
  readonly pixels: number;
  readonly firstOffset: number;
}

function describe(
  { mac, address }: Network,
  { name, version }: Identity,
  strip: DdpStrip,
  id: number,
): string {
  if (id === ID_STATUS) {
    const colons = [0, 2, 4, 6, 8, 10].map((at) => mac.slice(at, at + 2)).join(":");
    return JSON.stringify({ status: { man: "Pixelwire", mod: name, ver: version, mac: colons, push: true } });
  }
  if (id !== ID_CONFIG) return "";
  const ports = [{ port: 0, ts: 0, l: strip.pixels, ss: strip.firstOffset }];
  return JSON.stringify({ config: { ip: address, ports } });
}

/** An id with nothing to read gets an empty reply, as the specification asks. */
export function queryReply(network: Network, identity: Identity, strip: DdpStrip, id: number): Uint8Array {
  const body = encodeUtf8(describe(network, identity, strip, id));
  const reply = new Uint8Array(HEADER_BYTES + body.length);
  reply.set([REPLY_FLAGS, 0, 0, id, 0, 0, 0, 0, body.length >> 8, body.length & 0xff]);
  reply.set(body, HEADER_BYTES);
  return reply;
}
