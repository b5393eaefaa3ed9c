// A WLED playlist as ours, which plays once or for ever.
import { MAX_STEPS, type Playlist, type Step } from "../../modules/show/playlist";
import { MAX_TRANSITION_MILLIS } from "../../modules/show/state";
import { InputError } from "../../modules/text/errors";
import { TENTH_MILLIS, USUAL_STEP_TENTHS } from "../../modules/wled/values";
import { clamp, listAt, numberAt, switchAt, valueAt, type Fields } from "./fields";
import { inRuns, type Report } from "./report";

const DAY_TENTHS = 864_000;
/** As `end`: what played before. */
const GO_BACK = 255;

/** One number is for every step, and a list that is too short goes on with its last. */
function tenthsAt(playlist: unknown, key: string, at: number): number | undefined {
  const value = [valueAt(playlist, key)]
    .flat()
    .slice(0, at + 1)
    .pop();
  return typeof value === "number" ? value : undefined;
}

/** `scenes` has their names by WLED's numbers. Throws an `InputError` if it would have no step. */
export function playlistOf(
  { playlist: given, bri }: Fields,
  scenes: ReadonlyMap<number, string>,
  id: number,
  report: Report,
): Playlist<Step[]> {
  const missing = new Set<number>();
  const round = listAt(given, "ps").flatMap((preset, at): Step[] => {
    const scene = scenes.get(preset as number);
    if (!scene) return (missing.add(Number(preset)), []);
    // WLED stays for ever on a step of no time.
    const seconds =
      clamp((tenthsAt(given, "dur", at) ?? USUAL_STEP_TENTHS) || DAY_TENTHS, 1, DAY_TENTHS) / 10;
    const fade = tenthsAt(given, "transition", at);
    return [
      {
        scene,
        seconds,
        ...(fade !== undefined && { transitionMillis: clamp(TENTH_MILLIS * fade, 0, MAX_TRANSITION_MILLIS) }),
      },
    ];
  });
  if (!round.length) throw new InputError("None of its steps is a scene.");
  if (missing.size) report.add("dropped", `The steps that have no scene to play: ${inRuns(missing)}.`, id);
  if (bri !== undefined) report.add("dropped", "The brightness that the playlist starts with.", id);
  const [rounds, end] = [clamp(numberAt(given, "repeat"), -1, MAX_STEPS + 1), numberAt(given, "end")];
  const shuffle = rounds < 0 || switchAt(given, "r");
  const last = rounds > 0 && !shuffle ? scenes.get(end) : undefined;
  if (rounds > 0 && end && !last)
    report.add("dropped", `Going ${end === GO_BACK ? "back" : `to preset ${end}`} at the end.`, id);
  const steps = Array.from({ length: Math.max(1, rounds) }, () => round).flat();
  const room = MAX_STEPS - Number(!!last);
  if (steps.length > room)
    report.add("approximated", `It is cut to ${MAX_STEPS} steps, which is the most for a playlist.`, id);
  return {
    steps: [...steps.slice(0, room), ...(last ? [{ scene: last, seconds: 1 }] : [])],
    repeat: rounds <= 0,
    shuffle,
  };
}
