// Keeps other web sites out. One can make a visitor's browser send requests here (its Origin gives it away),
// or point its own name at this address so as to read the answers too (the Host gives that away).
import type { HttpRequest } from "../board/http";
import type { Device } from "../device/device";
import { hostNameOf, uniqueHostName } from "../network/host-name";

/** What routers put after a device's name. No stranger can make a name in one of them. */
const HOME_DOMAINS = Object.freeze(
  "local lan home home.arpa internal localdomain localnet intranet private corp fritz.box speedport.ip".split(
    " ",
  ),
);

function withoutPort(authority: string): string {
  const colon = authority.lastIndexOf(":");
  const host = colon > authority.lastIndexOf("]") ? authority.slice(0, colon) : authority;
  return host.endsWith(".") ? host.slice(0, -1) : host;
}

function isAddress(host: string): boolean {
  if (host.startsWith("[") && host.endsWith("]")) return true;
  const parts = host.split(".", 5);
  return parts.length === 4 && parts.every((part) => String(Number(part) & 0xff) === part);
}

function isListed({ config }: Device, host: string): boolean {
  return config.whole().hosts.some((listed) => withoutPort(listed.toLowerCase()) === host);
}

function isOwnName({ config: { name }, board: { network } }: Device, host: string): boolean {
  const [label] = host.split(".", 1);
  if (host !== label && !HOME_DOMAINS.includes(host.slice(label.length + 1))) return false;
  const labels = [
    hostNameOf(name),
    uniqueHostName(name, network.mac),
    uniqueHostName("pixelwire", network.mac),
  ];
  return labels.includes(label);
}

/** A request with no Host did not come from a browser. */
export function isForeignHost(device: Device, request: HttpRequest): boolean {
  const authority = request.headers.get("host");
  if (authority === undefined) return false;
  const host = withoutPort(authority.toLowerCase());
  return !(isAddress(host) || host === "localhost" || isOwnName(device, host) || isListed(device, host));
}

/** Any site can be reached by its address, so an Origin must be the very Host that was asked, or a listed one. */
export function isForeignOrigin(device: Device, request: HttpRequest): boolean {
  const origin = request.headers.get("origin")?.toLowerCase();
  if (origin === undefined) return false;
  const [scheme, authority] = origin.split("://", 2);
  if (!authority || (scheme !== "http" && scheme !== "https")) return true;
  const host = request.headers.get("host")?.toLowerCase();
  return authority !== host && `${authority}:80` !== host && !isListed(device, withoutPort(authority));
}

/**
 * A GET has no Origin, and over plain HTTP a browser does not say which site led to it. Every browser calls itself
 * Gecko or like it, and no page can change that.
 */
export function isFromUnknownPage({ headers }: HttpRequest): boolean {
  const site = headers.get("sec-fetch-site");
  if (site !== undefined) return site !== "none" && site !== "same-origin";
  return !headers.has("origin") && !!headers.get("user-agent")?.includes("Gecko");
}
