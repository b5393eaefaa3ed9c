/** In the order of pw_live.h. */
export const PROTOCOLS = Object.freeze(["ddp", "sacn", "artnet", "wled"] as const);
export type Protocol = (typeof PROTOCOLS)[number];

export const DDP = 0;
export const SACN = 1;
export const ARTNET = 2;
export const WLED = 3;

export const WLED_PORT = 21_324;

/** How the device describes itself to a sender that asks. */
export interface Identity {
  readonly name: string;
  readonly version: string;
}

/** The C core has an address as one number. */
export function formatAddress(address: number): string {
  return `${address >>> 24}.${(address >>> 16) & 255}.${(address >>> 8) & 255}.${address & 255}`;
}
