// Stand between the listener and a handler's reply, since on a board an exception that escapes is a reboot.
import { unauthorized } from "../access/access";
import { refusal, type BodySink, type BodySource, type HttpResponse } from "../board/http";
import { InputError, messageOf } from "../text/errors";
import type { Device } from "../device/device";

export function failure(device: Device, error: unknown): HttpResponse {
  if (error instanceof InputError)
    return error.status === 401 ? unauthorized(error.message) : refusal(error.status, error.message);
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

export class GuardedSink implements BodySink {
  readonly #device: Device;
  readonly #sink: BodySink;
  readonly #pass: number;

  /** With a `pass` other than 0, the password must still be the same when the body ends. */
  constructor(device: Device, sink: BodySink, pass: number) {
    this.#pass = pass;
    this.#device = device;
    this.#sink = sink;
  }

  write(chunk: Uint8Array): HttpResponse | undefined {
    try {
      return this.#sink.write(chunk);
    } catch (error) {
      this.abort();
      return failure(this.#device, error);
    }
  }

  end(): HttpResponse {
    try {
      if (this.#pass) this.#device.access.checkUnchanged(this.#pass);
      return answer(this.#device, this.#sink.end());
    } catch (error) {
      this.abort();
      return failure(this.#device, error);
    }
  }

  abort(): void {
    try {
      this.#sink.abort();
    } catch (error) {
      failure(this.#device, error);
    }
  }
}
