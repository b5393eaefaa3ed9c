// Runs the firmware's own path, from pattern to virtual chips, on a virtual clock.
import type { Core } from "../../modules/board/core";
import { InputError } from "../../modules/text/errors";
import type { PixelMap } from "../../modules/map/pixel-map";
import type { Patterns } from "../../modules/show/catalog";
import { FrameLoop, PATTERN_LEVEL } from "../../modules/frame/frame-loop";
import type { FrameBoard, OutputSettings } from "../../modules/frame/output-setup";
import { Show } from "../../modules/show/show";
import { FRESH_STATE } from "../../modules/show/state";
import type { Store } from "../../modules/store/store";
import { countLeds, type Output } from "../../modules/strip/output";
import { asRows } from "../../modules/text/rows";
import { VirtualClock } from "../../targets/virtual/clock";
import type { Capture } from "../../targets/virtual/vcd-recorder";
import { TimerFrameTask } from "../../targets/virtual/frame-task";
import { VirtualOutputs, type VirtualGroup } from "../../targets/virtual/outputs";
import type { WireCore } from "../../targets/virtual/wire-core";

export interface PatternSubject {
  readonly patterns: Patterns;
  readonly pattern: string;
  readonly controls: Readonly<Record<string, unknown>>;
}

export interface ColorSubject {
  /** RGB bytes, which repeat along all outputs end to end. */
  readonly colors: Uint8Array;
}

export type RenderSettings = Omit<OutputSettings, "outputs"> & { readonly outputs: readonly Output[] };

export interface RenderJob {
  readonly core: Core & WireCore;
  /** Holds the map, if there is one. */
  readonly store: Store;
  readonly settings: RenderSettings;
  readonly subject: PatternSubject | ColorSubject;
  readonly frames: number;
  readonly uptimeMillis: number;
  readonly capture?: Capture;
  /** What each output's virtual chips show, as RGB, once a frame's gap has ended. */
  onFrame(outputs: Uint8Array[]): void;
}

/** With no look, the frame loop sends the frame as it stands. */
function startColors(core: Core, frames: FrameLoop, { colors }: ColorSubject): void {
  const { pixelCount, sender } = frames.setup;
  const rgb = Uint8Array.from({ length: pixelCount * 3 }, (_, at) => colors[at % colors.length]);
  const copy = core.pw_alloc(rgb.length);
  core.write(copy, rgb);
  core.pw_frame_from_rgb(core.pw_sender_frame(sender), copy, pixelCount);
  core.pw_free(copy);
  frames.fadeTo(PATTERN_LEVEL, 255, 0);
  frames.start();
}

function startPattern(board: FrameBoard, frames: FrameLoop, job: RenderJob, subject: PatternSubject): void {
  const show = new Show(board, frames, job.store, subject.patterns);
  const replaceFailed = frames.onFault;
  frames.onFault = () => {
    replaceFailed?.();
    // A device would go on with another pattern, but here that would be a picture of the wrong thing.
    if (show.fault && frames.frames < job.frames)
      throw new InputError(
        `"${show.fault.pattern}" was stopped in frame ${frames.frames + 1}. ${show.fault.message}`,
      );
  };
  // No frame is drawn before the clock moves.
  show.start(FRESH_STATE);
  show.update({ pattern: subject.pattern, controls: subject.controls }, 0);
}

/** Returns the map that the frames were drawn on. */
export function render(job: RenderJob): PixelMap {
  const { core, subject, capture, settings } = job;
  const clock = new VirtualClock(job.uptimeMillis);
  const board = {
    core,
    clock,
    outputs: new VirtualOutputs(core, clock, { capture }),
    frameTask: new TimerFrameTask(core, clock),
  };
  const frames = new FrameLoop(board, job.store);
  frames.open({ ...settings, outputs: asRows(settings.outputs) });
  if ("colors" in subject) startColors(core, frames, subject);
  else startPattern(board, frames, job, subject);
  const group = frames.setup.group as VirtualGroup;
  for (let shown = 0; shown < job.frames && clock.step();) {
    group.recordSent();
    if (group.finishedFrames === shown) continue;
    shown++;
    job.onFrame(settings.outputs.map((output, index) => group.shown(index, 0, countLeds(output))));
  }
  return frames.setup.map;
}
