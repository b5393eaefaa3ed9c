import { HTTP_LIMITS, isReadHeader, type HeaderName, type RefusalStatus } from "../../modules/board/http";
import { ByteQueue } from "../../modules/text/byte-queue";
import type { OffHeap } from "../../modules/text/off-heap";
import { decodeLatin1 } from "../../modules/text/utf8";

export interface Head {
  readonly method: string;
  readonly path: string;
  readonly headers: ReadonlyMap<HeaderName, string>;
  /** How many bytes of the last piece belong to it. */
  readonly length: number;
}

/** `kept` is the request line and the headers that are read. */
function parseHead(kept: string, length: number): Head | RefusalStatus {
  let end = kept.indexOf("\n");
  const [method, path, version, more] = kept.slice(0, end).trimEnd().split(" ", 4);
  // Each answer ends with the connection and none is chunked, so an HTTP/1.0 client can read it.
  if (!method || !path || (version !== "HTTP/1.1" && version !== "HTTP/1.0") || more !== undefined)
    return 400;
  const headers = new Map<HeaderName, string>();
  for (let at = end + 1; (end = kept.indexOf("\n", at)) >= 0; at = end + 1) {
    const colon = kept.indexOf(":", at);
    const name = kept.slice(at, colon).toLowerCase() as HeaderName;
    const value = kept.slice(colon + 1, end).trim();
    headers.set(name, headers.has(name) ? `${headers.get(name)}, ${value}` : value);
  }
  return { method, path, headers, length };
}

function isPassedOver(line: string): boolean {
  const colon = line.indexOf(":");
  return colon >= 0 && !isReadHeader(line.slice(0, colon).toLowerCase());
}

/** Collects a request's line and `READ_HEADERS`. One that comes in pieces waits outside the heap. */
export class HeadReader {
  /** Whole lines, and then the start of one. */
  readonly #held: ByteQueue;
  #isSkipping = false;
  #seenBytes = 0;

  constructor(memory: OffHeap) {
    this.#held = new ByteQueue(memory);
  }

  /** Undefined while more is needed. */
  write(bytes: Uint8Array): Head | RefusalStatus | undefined {
    const text = decodeLatin1(bytes);
    let kept = this.#held.text();
    let line = kept.slice(kept.lastIndexOf("\n") + 1);
    kept = kept.slice(0, kept.length - line.length);
    for (let at = 0; at < text.length;) {
      const next = text.indexOf("\n", at) + 1 || text.length;
      const isWhole = text[next - 1] === "\n";
      if (!this.#isSkipping) line += text.slice(at, next);
      this.#seenBytes += next - at;
      at = next;
      this.#isSkipping ||= !!kept && isPassedOver(line);
      if (this.#isSkipping) line = "";
      if (
        this.#seenBytes > HTTP_LIMITS.headerBytes ||
        kept.length + line.length > HTTP_LIMITS.readHeaderBytes
      )
        return 431;
      if (!isWhole) break;
      const isBlank = line === "\r\n" || line === "\n";
      if (kept && isBlank) return parseHead(kept, at);
      if (line && !isBlank && !(kept ? line.includes(":") : line.includes(" HTTP/"))) return 400;
      if (!isBlank) kept += line;
      line = "";
      this.#isSkipping = false;
    }
    this.#held.skip();
    this.#held.append(kept + line);
    return undefined;
  }
}
