import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { command } from "../device/sign-in";

/** Checking and writing a large file in flash takes the device a while. */
const SILENCE_MILLIS = 60_000;

export async function readFile(file: File, limitBytes: number): Promise<{ name: string; bytes: Uint8Array }> {
  if (file.size > limitBytes)
    throw new Error(`${file.name} is larger than the limit of ${limitBytes} bytes. Is it the right file?`);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** A function that PUTs a file, and the bar that shows how far it has got. */
export function useUpload(
  label: string,
): [send: <Reply>(path: string, file: Blob) => Promise<Reply>, bar: JSX.Element] {
  const [fraction, setFraction] = useState<number>();
  async function send<Reply>(path: string, body: Blob): Promise<Reply> {
    setFraction(0);
    try {
      return await command<Reply>("PUT", path, {
        body,
        onProgress: setFraction,
        silenceMillis: SILENCE_MILLIS,
      });
    } finally {
      setFraction(undefined);
    }
  }
  const bar = (
    <div class="row" hidden={fraction === undefined}>
      <progress aria-label={label} value={fraction ?? 0} />
      <span class="quiet last">{Math.floor((fraction ?? 0) * 100)}%</span>
    </div>
  );
  return [send, bar];
}
