// Writes the records (RFC 1035, 3.2) that multicast DNS answers with.
import type { Announcement, Service } from "../../modules/board/network";
import { DNS_TYPE, writeLabels } from "../../modules/network/dns";
import { concatBytes } from "../../modules/text/bytes";

export const ALL_SERVICES = "_services._dns-sd._udp.local";

/** The lifetimes that RFC 6762 gives in section 10. */
const HOST_SECONDS = 120;
const OTHER_SECONDS = 4500;
const NSEC = 47;

/** For a plain DNS client, which would not hear of a change (6.7). */
const LEGACY_SECONDS = 10;

export interface OwnRecord {
  readonly name: string;
  readonly type: number;
  readonly seconds: number;
  readonly data: Uint8Array;
  /** The same as `readRecords` gives it. */
  readonly text?: string;
}

function nameBytes(name: string): Uint8Array {
  return writeLabels(`${name}.`.split("."));
}

function pointer(name: string, target: string): OwnRecord {
  return { name, type: DNS_TYPE.ptr, seconds: OTHER_SECONDS, data: nameBytes(target), text: target };
}

export function addressRecord(host: string, address: string): OwnRecord {
  return {
    name: host,
    type: DNS_TYPE.a,
    seconds: HOST_SECONDS,
    data: Uint8Array.from(address.split("."), Number),
    text: address,
  };
}

/** Says that the host has no other kind of record, so that nobody waits for an IPv6 address (RFC 6762, 6.1). */
export function onlyAddressRecord(host: string): OwnRecord {
  return {
    name: host,
    type: NSEC,
    seconds: HOST_SECONDS,
    data: concatBytes([nameBytes(host), Uint8Array.of(0, 1, 0x40)]),
  };
}

/** All that a client needs to reach a service. The last says only that its kind exists. */
export function serviceRecords(
  { instanceName, port }: Announcement,
  { type, txt }: Service,
  address: string,
): OwnRecord[] {
  const [host, kind] = [`${instanceName}.local`, `${type}.local`];
  const name = `${instanceName}.${kind}`;
  const texts = Object.entries(txt).map(([key, value]) => `${key}=${value}`);
  const target = concatBytes([Uint8Array.of(0, 0, 0, 0, port >> 8, port), nameBytes(host)]);
  return [
    pointer(kind, name),
    { name, type: DNS_TYPE.txt, seconds: OTHER_SECONDS, data: writeLabels(texts.length ? texts : [""]) },
    { name, type: DNS_TYPE.srv, seconds: HOST_SECONDS, data: target },
    addressRecord(host, address),
    pointer(ALL_SERVICES, kind),
  ];
}

function bytesOf({ name, type, seconds, data }: OwnRecord, isMulticast = true): Uint8Array {
  // Only a pointer's name is shared with other devices. Any other record replaces what a client has kept.
  const replaces = isMulticast && type !== DNS_TYPE.ptr ? 0x80 : 0;
  const { length } = data;
  const fields = Uint8Array.of(0, type, replaces, 1, 0, 0, seconds >> 8, seconds, length >> 8, length);
  return concatBytes([nameBytes(name), fields, data]);
}

export function responseOf(records: readonly OwnRecord[]): Uint8Array {
  const header = Uint8Array.of(0, 0, 0x84, 0, 0, 0, 0, records.length, 0, 0, 0, 0);
  return concatBytes([header, ...records.map((record) => bytesOf(record))]);
}

/** `asked` is the query up to the end of its first question, whose id and question the client needs back. */
export function legacyResponseOf(
  asked: Uint8Array,
  answers: readonly OwnRecord[],
  more: readonly OwnRecord[],
): Uint8Array {
  const records = [...answers, ...more].map((record) =>
    bytesOf({ ...record, seconds: LEGACY_SECONDS }, false),
  );
  const response = concatBytes([asked, ...records]);
  response.set([0x84 | (asked[2] & 1), 0, 0, 1, 0, answers.length, 0, 0, 0, more.length], 2);
  return response;
}

/** Asks whether anyone has the record's name, and says what would be answered for it (8.1). */
export function probeOf(record: OwnRecord): Uint8Array {
  const header = Uint8Array.of(0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0);
  return concatBytes([
    header,
    nameBytes(record.name),
    Uint8Array.of(0, DNS_TYPE.any, 0x80, 1),
    bytesOf(record, false),
  ]);
}
