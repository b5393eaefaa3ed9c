import type { Show, ShowState } from "../show/show";

function headOf({ on, brightness, transitionMillis, segments }: ShowState): string {
  const { pattern, controls } = segments.at(0);
  return JSON.stringify({ on, brightness, pattern, controls, transitionMillis }).slice(0, -1);
}

/** The `State` that clients get, between `before` and `after`. Its segments go out as the table has them. */
export function* stateParts({ state, sleepTimer }: Show, before = "", after = ""): Generator<string, void> {
  yield `${before}${headOf(state)},"segments":[`;
  for (let at = 0; at < state.segments.length; at++) yield (at ? "," : "") + state.segments.jsonAt(at);
  yield `],${JSON.stringify({ scene: state.scene, playlist: state.playlist, sleep: sleepTimer?.left }).slice(1)}${after}`;
}
