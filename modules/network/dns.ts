// The little of DNS (RFC 1035, 4.1) that set-up and discovery need, safe with whatever a stranger sends.
import { concatBytes } from "../text/bytes";
import { encodeUtf8 } from "../text/utf8";

const DNS_HEADER_BYTES = 12;
export const DNS_TYPE = Object.freeze({ a: 1, ptr: 12, txt: 16, srv: 33, any: 255 });

const LONGEST_NAME = 255;
const POINTER = 0xc0;
const MOST_POINTERS = 8;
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

function readQuestion(packet: Uint8Array, start: number): DnsQuestion | undefined {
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
  at = nameEnd || at + 1;
  if (at + 4 > packet.length) return undefined;
  const type = (packet[at] << 8) | packet[at + 1];
  return { name: name.toLowerCase(), type, dnsClass: (packet[at + 2] << 8) | packet[at + 3], end: at + 4 };
}

/** The first `most` questions in turn, up to any that is malformed; none if the packet is not a standard query. */
export function* readQuestions(packet: Uint8Array, most: number): Generator<DnsQuestion, void> {
  if (packet.length < DNS_HEADER_BYTES || packet[2] & 0xf8) return;
  for (let at = DNS_HEADER_BYTES, left = Math.min((packet[4] << 8) | packet[5], most); left; left--) {
    const question = readQuestion(packet, at);
    if (!question) return;
    yield question;
    at = question.end;
  }
}

/** Gives `address` for any name. Other record types get an empty answer, so that nobody waits for one. */
export function answerQuery(query: Uint8Array, address: string): Uint8Array | undefined {
  const [question] = readQuestions(query, 1);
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
