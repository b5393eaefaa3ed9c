import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { DeviceInfo } from "../../modules/device/info";
import type { State } from "../../modules/show/state";
import { beat, changeState } from "../device/link";
import { linkTo } from "../route";
import { Slider } from "../ui/fields";
import { formatBrightness } from "../ui/format";

/** After a fade, and after the last step of a drag. */
const SETTLED_MILLIS = 700;

/** It marks where the current limit starts, since past there it would seem to do nothing. */
export function Brightness({ info, now }: { info: DeviceInfo; now: State }): JSX.Element {
  const limit = Math.min(...info.outputs.map(({ limitedAbove }) => limitedAbove));
  const isLimited = limit < 255 && !info.safeMode;
  useEffect(() => {
    const timer = setTimeout(beat, SETTLED_MILLIS);
    return () => clearTimeout(timer);
  }, [JSON.stringify(now.segments)]);
  return (
    <div>
      <Slider
        label="Brightness"
        min={0}
        max={255}
        step={1}
        mark={isLimited ? limit : undefined}
        format={formatBrightness}
        value={now.brightness}
        onChange={(brightness) => changeState({ brightness })}
      />
      {isLimited && (
        <p class="quiet">
          No brighter past {formatBrightness(limit)}:{" "}
          <a href={linkTo("setup", "outputs")}>the current limit</a>
        </p>
      )}
    </div>
  );
}
