// Stand between the listener and a handler's reply, since on a board an exception that escapes is a reboot.
import { HTTP_LIMITS, type BodySink, type BodySource, type HttpResponse } from "../board/http";
import { InputError, messageOf } from "../text/errors";
import type { Device } from "../device/device";
import { refusal } from "./replies";

export function failure(device: Device, error: unknown): HttpResponse {
  if (error instanceof InputError) return refusal(error.status, error.message);
  device.board.log(`A request failed: ${messageOf(error)}`);
  return refusal(500, `The device failed: ${messageOf(error)}`);
}

class GuardedSource implements BodySource {
  readonly length: number | undefined;
  readonly #device: Device;
  readonly #source: BodySource;

  constructor(device: Device, source: BodySource) {
    this.length = source.length;
    this.#device = device;
    this.#source = source;
  }

  read(most: number): Uint8Array | undefined {
    try {
      return this.#source.read(most);
    } catch (error) {
      this.#device.board.log(`A response was cut short: ${messageOf(error)}`);
      return undefined;
    }
  }

  close(): void {
    try {
      this.#source.close?.();
    } catch (error) {
      failure(this.#device, error);
    }
  }
}

/** A handler's own response, which also shows that this firmware answers. */
export function answer(device: Device, response: HttpResponse): HttpResponse {
  device.updater.requestAnswered();
  const { body } = response;
  if (typeof body !== "object" || body instanceof Uint8Array) return response;
  return { ...response, body: new GuardedSource(device, body) };
}

/** How many more bodies of over one chunk may be read at once. Each can take a good part of the XS heap. */
export interface Allowance {
  left: number;
}

export class GuardedSink implements BodySink {
  readonly #device: Device;
  readonly #sink: BodySink;
  readonly #allowance: Allowance;
  #size = 0;
  #isLarge = false;

  constructor(device: Device, sink: BodySink, allowance: Allowance) {
    this.#device = device;
    this.#sink = sink;
    this.#allowance = allowance;
  }

  write(chunk: Uint8Array): HttpResponse | undefined {
    if ((this.#size += chunk.length) > HTTP_LIMITS.chunkBytes && !this.#isLarge) {
      if (!this.#allowance.left) {
        this.abort();
        return refusal(429, "The device is busy with other uploads. Try again.", { "retry-after": "1" });
      }
      this.#allowance.left--;
      this.#isLarge = true;
    }
    try {
      const response = this.#sink.write(chunk);
      if (response) this.#release();
      return response;
    } catch (error) {
      this.abort();
      return failure(this.#device, error);
    }
  }

  end(): HttpResponse {
    this.#release();
    try {
      return answer(this.#device, this.#sink.end());
    } catch (error) {
      this.abort();
      return failure(this.#device, error);
    }
  }

  abort(): void {
    this.#release();
    try {
      this.#sink.abort();
    } catch (error) {
      failure(this.#device, error);
    }
  }

  #release(): void {
    if (this.#isLarge) this.#allowance.left++;
    this.#isLarge = false;
  }
}
