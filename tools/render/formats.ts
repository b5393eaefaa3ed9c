import { countPixels, type Output } from "../../modules/strip/output";
import { encodeGif } from "../image/gif";
import { layoutOf, type Layout } from "../image/layout";
import { encodePng } from "../image/png";
import type { Append } from "./output-file";
import { render, type RenderJob } from "./render";

export type Job = Omit<RenderJob, "onFrame"> & { readonly framesPerSecond: number };

export interface Format {
  readonly isPicture: boolean;
  /** The most pixels times frames. */
  readonly limit: number;
  write(job: Job, append: Append): void;
}

/** Browsers slow down a GIF that is any faster. */
const FASTEST_GIF_FPS = 50;

function writeVcd(job: Job, append: Append): void {
  render({
    ...job,
    capture: { frames: job.frames, write: append, end: () => undefined },
    onFrame: () => undefined,
  });
}

function writeJson(job: Job, append: Append): void {
  let before = '{"frames": [\n';
  const onFrame = (outputs: Uint8Array[]): void => {
    append(
      before +
        JSON.stringify({ outputs: outputs.map((rgb) => ({ pixels: Buffer.from(rgb).toString("hex") })) }),
    );
    before = ",\n";
  };
  render({ ...job, onFrame });
  append("\n]}\n");
}

/** A picture has the pixels as a map numbers them. */
function inFrameOrder(rgb: Uint8Array, { skip = 0, reverse }: Output): Uint8Array {
  const lit = rgb.subarray(3 * skip);
  return reverse ? lit.map((_, at) => lit[lit.length - 3 - at + 2 * (at % 3)]) : lit;
}

/** A screen applies a gamma of its own, so the firmware's is undone, and the picture looks as the LEDs do. */
function renderPictures(job: Job): [Uint8Array[], Layout] {
  const { gamma, outputs } = job.settings;
  const onScreen = Uint8Array.from({ length: 256 }, (_, level) =>
    Math.round(255 * (level / 255) ** (1 / gamma)),
  );
  const frames: Uint8Array[] = [];
  const map = render({
    ...job,
    onFrame: (shown) =>
      frames.push(
        Buffer.concat(shown.map((rgb, at) => inFrameOrder(rgb, outputs[at]))).map((level) => onScreen[level]),
      ),
  });
  return [frames, layoutOf(job.core, map, countPixels(outputs))];
}

export const FORMATS: Readonly<Record<string, Format>> = {
  vcd: { isPicture: false, limit: 2_000_000, write: writeVcd },
  json: { isPicture: false, limit: 20_000_000, write: writeJson },
  png: {
    isPicture: true,
    limit: 20_000_000,
    write: (job, append) => append(encodePng(...renderPictures(job))),
  },
  gif: {
    isPicture: true,
    limit: 20_000_000,
    write: (job, append) =>
      append(encodeGif(...renderPictures(job), Math.min(job.framesPerSecond, FASTEST_GIF_FPS))),
  },
};
