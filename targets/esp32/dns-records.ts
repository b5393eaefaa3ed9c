// Writes the records (RFC 1035, 3.2) that multicast DNS answers with.
import type { Announcement, Service } from "../../modules/board/network";
import { DNS_TYPE, writeLabels } from "../../modules/network/dns";
import { concatBytes } from "../../modules/text/bytes";

export const ALL_SERVICES = "_services._dns-sd._udp.local";

/** The lifetimes that RFC 6762 gives in section 10. */
const HOST_SECONDS = 120;
const OTHER_SECONDS = 4500;
const NSEC = 47;

function nameBytes(name: string): Uint8Array {
  return writeLabels(`${name}.`.split("."));
}

function record(name: string, type: number, seconds: number, data: Uint8Array): Uint8Array {
  // Only a pointer's name is shared with other devices. Any other record replaces what a client has kept.
  const replaces = type === DNS_TYPE.ptr ? 0 : 0x80;
  const { length } = data;
  const fields = Uint8Array.of(0, type, replaces, 1, 0, 0, seconds >> 8, seconds, length >> 8, length);
  return concatBytes([nameBytes(name), fields, data]);
}

export function addressRecord(host: string, address: string, seconds = HOST_SECONDS): Uint8Array {
  return record(host, DNS_TYPE.a, seconds, Uint8Array.from(address.split("."), Number));
}

/** Says that the host has no other kind of record, so that nobody waits for an IPv6 address (RFC 6762, 6.1). */
export function onlyAddressRecord(host: string): Uint8Array {
  return record(host, NSEC, HOST_SECONDS, concatBytes([nameBytes(host), Uint8Array.of(0, 1, 0x40)]));
}

/** All that a client needs to reach a service. In a goodbye they have no lifetime. */
export function serviceRecords(
  { instanceName, port }: Announcement,
  { type, txt }: Service,
  address: string,
  isGoodbye: boolean,
): Uint8Array[] {
  const [host, kind] = [`${instanceName}.local`, `${type}.local`];
  const instance = `${instanceName}.${kind}`;
  const [brief, long] = isGoodbye ? [0, 0] : [HOST_SECONDS, OTHER_SECONDS];
  const texts = Object.entries(txt).map(([key, value]) => `${key}=${value}`);
  const target = concatBytes([Uint8Array.of(0, 0, 0, 0, port >> 8, port), nameBytes(host)]);
  const records = [
    record(kind, DNS_TYPE.ptr, long, nameBytes(instance)),
    record(instance, DNS_TYPE.txt, long, writeLabels(texts.length ? texts : [""])),
    record(instance, DNS_TYPE.srv, brief, target),
    addressRecord(host, address, brief),
  ];
  // Other devices may offer the same kind of service, so that record gets no goodbye.
  if (!isGoodbye) records.push(record(ALL_SERVICES, DNS_TYPE.ptr, long, nameBytes(kind)));
  return records;
}

export function responseOf(records: readonly Uint8Array[]): Uint8Array {
  return concatBytes([Uint8Array.of(0, 0, 0x84, 0, 0, 0, 0, records.length, 0, 0, 0, 0), ...records]);
}
