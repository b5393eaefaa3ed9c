import type { FrameLoop } from "../frame/frame-loop";
import type { Change } from "./change";
import { ALL_START, type Painter, type PlayingSegments } from "./playing-segments";

/** Plays a change's picture, unless that is on its way already and nothing asks for it again. */
export function playChange(
  playing: PlayingSegments,
  frames: FrameLoop,
  change: Change,
  wasOn: boolean,
  fadeMillis: number,
  painter: Painter | undefined,
): void {
  const { state, namesPower, namesPicture } = change;
  const afresh = change.isRecall || (state.on && !wasOn && frames.isDark);
  const retimes = frames.isFading && (namesPicture || (namesPower && (frames.isWaiting || frames.isDark)));
  if (state.segments === playing.segments && !afresh && !retimes && !painter) return;
  const waits = namesPower && (!state.on || !state.brightness || change.isStepDark);
  const starts = { ...ALL_START, waits, painter };
  try {
    playing.play(state.segments, fadeMillis, { ...starts, afresh });
  } catch (error) {
    // There may be no memory for a pattern twice over.
    if (!afresh) throw error;
    playing.play(state.segments, fadeMillis, starts);
  }
}
