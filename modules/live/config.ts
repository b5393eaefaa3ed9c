import { objectShape, type Shape } from "../text/shape";
import { InputError } from "../text/errors";
import { quote, readBoolean, readInteger, readObject } from "../text/fields";

export interface DdpConfig {
  readonly enabled: boolean;
  /** The channel, counted from 1, that is the first pixel's red. */
  readonly startAddress: number;
}

export interface UniverseConfig extends DdpConfig {
  readonly firstUniverse: number;
  readonly channelsPerUniverse: 510 | 512;
  /** Without it, the outputs and the length of the packets decide. */
  readonly channelsPerPixel?: 3 | 4;
}

export interface LiveConfig {
  /** How long after a stream's last packet the pattern comes back. */
  readonly timeoutMillis: number;
  /** Whether a stream lights a device that is off. */
  readonly wakes: boolean;
  /** Whether a stream's pixels are the map's, row by row, and not the LEDs in wiring order. */
  readonly followMap: boolean;
  readonly ddp: DdpConfig;
  readonly sacn: UniverseConfig;
  readonly artnet: UniverseConfig;
  readonly wled: { readonly enabled: boolean };
}

export const LAST_SACN_UNIVERSE = 63_999;
export const LAST_ARTNET_UNIVERSE = 32_767;
const LAST_DDP_ADDRESS = 1_000_000_000;
export const SHORTEST_TIMEOUT_MILLIS = 250;
export const LONGEST_TIMEOUT_MILLIS = 86_400_000;

const KEYS = Object.freeze(["timeoutMillis", "wakes", "followMap", "ddp", "sacn", "artnet", "wled"] as const);
const DDP_KEYS = Object.freeze(["enabled", "startAddress"] as const);
const UNIVERSE_KEYS = Object.freeze([
  ...DDP_KEYS,
  "firstUniverse",
  "channelsPerUniverse",
  "channelsPerPixel",
] as const);
const UNIVERSE_SHAPE = objectShape(UNIVERSE_KEYS);
export const LIVE_SHAPE: Shape = objectShape(KEYS, {
  ddp: objectShape(DDP_KEYS),
  sacn: UNIVERSE_SHAPE,
  artnet: UNIVERSE_SHAPE,
  wled: objectShape(["enabled"]),
});

/** `true` or `false` in place of a protocol's settings is short for its `enabled`. */
function readProtocol<Key extends string>(
  raw: unknown,
  where: string,
  keys: readonly (Key | "enabled")[],
): Partial<Record<Key, unknown>> & { enabled: boolean } {
  const settings = typeof raw === "boolean" ? { enabled: raw } : (raw ?? {});
  const fields = readObject<Key | "enabled">(settings, where, keys);
  return { ...fields, enabled: readBoolean(fields.enabled ?? true, `${where}.enabled`) };
}

function readDdp(raw: unknown, where: string): DdpConfig {
  const { enabled, startAddress } = readProtocol(raw, where, DDP_KEYS);
  return {
    enabled,
    startAddress: readInteger(startAddress ?? 1, `${where}.startAddress`, 1, LAST_DDP_ADDRESS),
  };
}

function readUniverses(raw: unknown, where: string, lowest: number, highest: number): UniverseConfig {
  const fields = readProtocol(raw, where, UNIVERSE_KEYS);
  const channelsPerPixel =
    (fields.channelsPerPixel ?? 0) && readInteger(fields.channelsPerPixel, `${where}.channelsPerPixel`, 3, 4);
  const channels = fields.channelsPerUniverse ?? (channelsPerPixel === 4 ? 512 : 510);
  if (channels !== 510 && channels !== 512)
    throw new InputError(`${where}.channelsPerUniverse must be 510 or 512, not ${quote(channels)}.`);
  return {
    enabled: fields.enabled,
    firstUniverse: readInteger(fields.firstUniverse ?? lowest, `${where}.firstUniverse`, lowest, highest),
    startAddress: readInteger(fields.startAddress ?? 1, `${where}.startAddress`, 1, channels),
    channelsPerUniverse: channels,
    ...(!!channelsPerPixel && { channelsPerPixel: channelsPerPixel as 3 | 4 }),
  };
}

export function readLiveConfig(raw: unknown, where: string): LiveConfig {
  const fields = readObject(raw ?? {}, where, KEYS);
  const ddp = readDdp(fields.ddp, `${where}.ddp`);
  return {
    timeoutMillis: readInteger(
      fields.timeoutMillis ?? 2500,
      `${where}.timeoutMillis`,
      SHORTEST_TIMEOUT_MILLIS,
      LONGEST_TIMEOUT_MILLIS,
    ),
    wakes: readBoolean(fields.wakes ?? false, `${where}.wakes`),
    followMap: readBoolean(fields.followMap ?? false, `${where}.followMap`),
    ddp,
    sacn: readUniverses(fields.sacn, `${where}.sacn`, 1, LAST_SACN_UNIVERSE),
    artnet: readUniverses(fields.artnet, `${where}.artnet`, 0, LAST_ARTNET_UNIVERSE),
    // An owner who has shut DDP out has not asked for another way in.
    wled: readProtocol(fields.wled ?? ddp.enabled, `${where}.wled`, ["enabled"]),
  };
}
