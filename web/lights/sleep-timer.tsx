import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { State } from "../../modules/show/state";
import { changeState } from "../device/link";
import { Select, type Choice } from "../ui/fields";
import { formatDuration } from "../ui/format";
import { attempt } from "../ui/notices";

const MINUTES = [10, 20, 30, 60, 120];
const RUNNING = -1;

export function SleepTimer({ now: { sleep } }: { now: State }): JSX.Element {
  const end = useMemo(
    () => sleep && new Date(Date.now() + 1000 * sleep.seconds).toLocaleTimeString([], { timeStyle: "short" }),
    [sleep],
  );
  const choices: Choice<number>[] = [
    ...(sleep ? [[RUNNING, `${sleep.brightness ? "Dims" : "Off"} at ${end}`] as const] : []),
    [0, "None"],
    ...MINUTES.map((minutes) => [minutes, `Fade out in ${formatDuration(60 * minutes)}`] as const),
  ];
  return (
    <Select
      label="Sleep timer"
      choices={choices}
      value={sleep ? RUNNING : 0}
      onChange={(minutes) =>
        attempt(() => changeState({ sleep: minutes ? { seconds: 60 * minutes } : null }))
      }
    />
  );
}
