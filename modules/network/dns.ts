// The little of DNS (RFC 1035, 4.1) that set-up and discovery need, safe with whatever a stranger sends.
import { concatBytes } from "../text/bytes";
import { encodeUtf8 } from "../text/utf8";

const DNS_HEADER_BYTES = 12;
export const DNS_TYPE = Object.freeze({ a: 1, ptr: 12, txt: 16, srv: 33, any: 255 });

const LONGEST_NAME = 255;
const POINTER = 0xc0;
const MOST_POINTERS = 8;
/** About as many as a packet has room for. */
const MOST_ENTRIES = 64;
/** Short, so that a phone back on its own network does not keep what the captive portal told it. */
const ANSWER_SECONDS = 5;

export interface DnsQuestion {
  /** In lower case, with dots, one character a byte. */
  readonly name: string;
  readonly type: number;
  /** Multicast DNS keeps its "answer by unicast" flag in the top bit. */
  readonly dnsClass: number;
  /** The offset of the byte after the question. */
  readonly end: number;
}

export interface DnsRecord extends Pick<DnsQuestion, "name" | "type"> {
  readonly seconds: number;
  /** An address with dots, or the name that a pointer has. Empty for other types. */
  readonly data: string;
  /** It is in the section where a probe says what it would answer. */
  readonly isProposed: boolean;
}

function readName(packet: Uint8Array, start: number): { name: string; end: number } | undefined {
  let name = "";
  let nameEnd = 0;
  let at = start;
  for (let pointers = 0; packet[at] !== 0;) {
    const length = packet[at];
    if (at >= packet.length || name.length > LONGEST_NAME || pointers > MOST_POINTERS) return undefined;
    if (length >= POINTER) {
      nameEnd ||= at + 2;
      at = ((length - POINTER) << 8) | packet[at + 1];
      pointers++;
    } else if (length > 63) return undefined;
    else {
      name += (name && ".") + String.fromCharCode(...packet.subarray(at + 1, at + 1 + length));
      at += 1 + length;
    }
  }
  return { name: name.toLowerCase(), end: nameEnd || at + 1 };
}

function read16(packet: Uint8Array, at: number): number {
  return (packet[at] << 8) | packet[at + 1];
}

/** A record starts in the same way. */
function readQuestion(packet: Uint8Array, start: number): DnsQuestion | undefined {
  const { name = "", end = Infinity } = readName(packet, start) ?? {};
  if (end + 4 > packet.length) return undefined;
  return { name, type: read16(packet, end), dnsClass: read16(packet, end + 2), end: end + 4 };
}

/** A query's or a response's records in turn, up to any that is malformed. */
export function* readRecords(packet: Uint8Array): Generator<DnsRecord, void> {
  const [questions, answers, proposed, more] = [4, 6, 8, 10].map((at) => read16(packet, at));
  const count = Math.min(questions + answers + proposed + more, MOST_ENTRIES);
  for (let entry = 0, at = DNS_HEADER_BYTES; entry < count; entry++) {
    const start = readQuestion(packet, at);
    if (!start) return;
    const { name, type, end } = start;
    at = entry < questions ? end : end + 6 + read16(packet, end + 4);
    if (entry < questions) continue;
    if (at > packet.length) return;
    const address = type === DNS_TYPE.a && at === end + 10 ? packet.subarray(end + 6, at).join(".") : "";
    const data = type === DNS_TYPE.ptr ? (readName(packet, end + 6)?.name ?? "") : address;
    const seconds = read16(packet, end) * 0x10000 + read16(packet, end + 2);
    yield {
      name,
      type,
      seconds,
      data,
      isProposed: entry >= questions + answers && entry < questions + answers + proposed,
    };
  }
}

/** The first `most` questions in turn, up to any that is malformed; none if the packet is not a standard query. */
export function* readQuestions(packet: Uint8Array, most: number): Generator<DnsQuestion, undefined> {
  if (packet.length < DNS_HEADER_BYTES || packet[2] & 0xf8) return;
  for (let at = DNS_HEADER_BYTES, left = Math.min(read16(packet, 4), most); left; left--) {
    const question = readQuestion(packet, at);
    if (!question) return;
    yield question;
    at = question.end;
  }
}

/** Gives `address` for any name. Other record types get an empty answer, so that nobody waits for one. */
export function answerQuery(query: Uint8Array, address: string): Uint8Array | undefined {
  const question = readQuestions(query, 1).next().value;
  if (!question) return undefined;
  const wantsAddress = question.type === DNS_TYPE.a || question.type === DNS_TYPE.any;
  const record = wantsAddress
    ? [0xc0, 12, 0, DNS_TYPE.a, 0, 1, 0, 0, 0, ANSWER_SECONDS, 0, 4, ...address.split(".").map(Number)]
    : [];
  const reply = new Uint8Array(question.end + record.length);
  reply.set(query.subarray(0, question.end));
  // An authoritative response that echoes "recursion desired"; one question; the answer; nothing else.
  reply.set([0x84 | (query[2] & 1), 0x80, 0, 1, 0, wantsAddress ? 1 : 0, 0, 0, 0, 0], 2);
  reply.set(record, question.end);
  return reply;
}

/** Each text after its length in bytes, as in a name or a TXT record. */
export function writeLabels(texts: readonly string[]): Uint8Array {
  const parts: Uint8Array[] = [];
  for (const text of texts) {
    const bytes = encodeUtf8(text);
    parts.push(Uint8Array.of(bytes.length), bytes);
  }
  return concatBytes(parts);
}
