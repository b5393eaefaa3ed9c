// ArtPollReply: how a controller learns of the device and its universes.
import type { Network } from "../board/network";
import { encodeUtf8 } from "../text/utf8";
import type { Identity } from "./protocols";

export const ARTNET_PORT = 6454;
const REPLY_BYTES = 239;
const MOST_PORTS = 4;
const PORT_OUTPUTS_DMX = 0x80;
const OUTPUT_IS_LIVE = 0x80;

/** One reply's ports. They share a net and a sub-net, so only their last four bits differ. */
export interface Page {
  readonly first: number;
  readonly count: number;
}

export function pagesOf(first: number, last: number): Page[] {
  const pages: Page[] = [];
  for (let universe = first; universe <= last; universe += pages[pages.length - 1].count)
    pages.push({ first: universe, count: Math.min(MOST_PORTS, last - universe + 1, 16 - (universe & 15)) });
  return pages;
}

/** Writes text into a zero-terminated field, cut between characters. */
function putText(reply: Uint8Array, at: number, fieldBytes: number, text: string): void {
  const bytes = encodeUtf8(text);
  let length = Math.min(bytes.length, fieldBytes - 1);
  while ((bytes[length] & 0xc0) === 0x80) length--;
  reply.set(bytes.subarray(0, length), at);
}

/** `bindIndex` counts the device's replies from 1. `polls` is the number of polls answered so far. */
export function pollReply(
  network: Network,
  identity: Identity,
  page: Page,
  bindIndex: number,
  polls: number,
  live: boolean,
): Uint8Array {
  const reply = new Uint8Array(REPLY_BYTES);
  const address = (network.address ?? "0.0.0.0").split(".").map(Number);
  putText(reply, 0, 8, "Art-Net");
  reply[9] = 0x21;
  reply.set(address, 10);
  reply.set([ARTNET_PORT & 0xff, ARTNET_PORT >> 8], 14);
  reply.set(identity.version.split(".", 2).map(Number), 16);
  reply.set([page.first >> 8, (page.first >> 4) & 15], 18);
  reply[21] = 0xff; // The OEM code for "unknown".
  reply[23] = 0xe0; // Indicators are normal, and the universes were set over the network.
  reply.set([0xf0, 0x7f], 24); // ESTA's manufacturer code for prototypes.
  putText(reply, 26, 18, identity.name);
  putText(reply, 44, 64, `Pixelwire ${identity.name}`);
  putText(reply, 108, 64, `#0001 [${String(polls % 10_000).padStart(4, "0")}] OK`);
  reply[173] = page.count;
  for (let port = 0; port < page.count; port++) {
    reply[174 + port] = PORT_OUTPUTS_DMX;
    reply[182 + port] = live ? OUTPUT_IS_LIVE : 0;
    reply[190 + port] = (page.first + port) & 15;
    reply[213 + port] = 0xc0; // No RDM, and the output is continuous.
  }
  for (let at = 0; at < 6; at++) reply[201 + at] = parseInt(network.mac.slice(at * 2, at * 2 + 2), 16);
  reply.set(address, 207);
  reply[211] = bindIndex;
  reply[212] = 0x0f; // Set up in a browser; uses DHCP; has 15-bit universes.
  return reply;
}
