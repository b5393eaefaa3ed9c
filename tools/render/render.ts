// Runs the firmware's own path, from pattern to virtual chips, on a virtual clock.
import type { Core } from "../../modules/board/core";
import { InputError } from "../../modules/text/errors";
import type { PixelMap } from "../../modules/map/pixel-map";
import type { Patterns } from "../../modules/show/catalog";
import { OutputSetup, type OutputSettings, type ShowBoard } from "../../modules/frame/output-setup";
import { Show } from "../../modules/show/show";
import { FRESH_STATE } from "../../modules/show/state";
import type { Store } from "../../modules/store/store";
import type { Outputs } from "../../modules/board/outputs";
import { VirtualClock } from "../../targets/virtual/clock";
import type { Capture } from "../../targets/virtual/vcd-recorder";
import { VirtualOutputs } from "../../targets/virtual/outputs";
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

export interface RenderJob {
  readonly core: Core & WireCore;
  /** Holds the map, if there is one. */
  readonly store: Store;
  readonly settings: OutputSettings;
  readonly subject: PatternSubject | ColorSubject;
  readonly frames: number;
  readonly uptimeMillis: number;
  readonly capture?: Capture;
  /** What each output's virtual chips show, as RGB, once a frame's gap has ended. */
  onFrame(outputs: Uint8Array[]): void;
}

function fillFrame(core: Core, { display }: OutputSetup, colors: Uint8Array): void {
  const rgb = Uint8Array.from({ length: display.pixelCount * 3 }, (_, at) => colors[at % colors.length]);
  const copy = core.pw_alloc(rgb.length);
  core.write(copy, rgb);
  core.pw_frame_from_rgb(display.frame, copy, display.pixelCount);
  core.pw_free(copy);
}

function startColors(board: ShowBoard, { store, settings }: RenderJob, { colors }: ColorSubject): PixelMap {
  const rig = new OutputSetup(board, store, settings);
  fillFrame(board.core, rig, colors);
  rig.display.start({ streaming: false, paint: () => 255, onSend: () => undefined });
  return rig.map;
}

function startPattern(
  board: ShowBoard,
  job: RenderJob,
  { patterns, pattern, controls }: PatternSubject,
): PixelMap {
  let sent = 0;
  const show: Show = new Show(board, job.store, patterns, job.settings, () => {
    // A device would go on with another pattern, but here that would be a picture of the wrong thing.
    if (show.fault && sent < job.frames)
      throw new InputError(`"${show.fault.pattern}" was stopped in frame ${sent + 1}. ${show.fault.message}`);
    sent++;
  });
  show.update({ pattern, controls }, 0);
  show.start({ ...FRESH_STATE, segments: show.state.segments });
  return show.map;
}

/** Returns the map that the frames were drawn on. */
export function render(job: RenderJob): PixelMap {
  const { core, subject, capture } = job;
  const clock = new VirtualClock(job.uptimeMillis);
  const virtual = new VirtualOutputs(core, clock, { capture });
  let shown = 0;
  const outputs: Outputs = {
    open(list, onSent) {
      const group = virtual.open(list, () => {
        job.onFrame(list.map(({ pixels }, index) => group.shown(index, 0, pixels)));
        if (++shown < job.frames) onSent();
      });
      return group;
    },
  };
  const board = { core, clock, outputs };
  const map = "colors" in subject ? startColors(board, job, subject) : startPattern(board, job, subject);
  while (shown < job.frames && clock.step());
  return map;
}
