import type { JSX } from "preact";
import type { Control } from "../../modules/engine/control";
import type { ControlValues, State } from "../../modules/show/state";
import { changeSegment } from "../device/link";
import { Slider } from "../ui/fields";
import { formatNumber } from "../ui/format";
import { ColorWheel } from "./color-wheel";
import { SleepTimer } from "./sleep-timer";

export const WHITE = "white";
/** As that pattern has them. */
const KELVIN = { min: 2000, max: 6500, step: 100 };
const USUAL_KELVIN = 2700;

interface PlainLightProps {
  now: State;
  /** Undefined is every segment. */
  segment: string | undefined;
  pattern: string | undefined;
  controls: readonly Control[];
  values: ControlValues;
}

/** The wheel colours the pattern that plays if it has a colour, and otherwise plays `solid`. Both it and white switch on. */
export function PlainLight({ now, segment, pattern, controls, values }: PlainLightProps): JSX.Element {
  const colors = controls.filter(({ kind }) => kind === "color");
  const own = (colors.find(({ name }) => name === "color") ?? colors[0])?.name;
  const play = (patch: object): Promise<void> =>
    changeSegment(segment, { ...patch }, now.on ? {} : { on: true });
  const isWhite = pattern === WHITE && typeof values.kelvin === "number";
  return (
    <div class="plain-light">
      <ColorWheel
        value={own && (values[own] as string | undefined)?.slice(0, 6)}
        onChange={(color) =>
          play(own ? { controls: { [own]: color } } : { pattern: "solid", controls: { color } })
        }
      />
      <div class="stack controls">
        <div class={isWhite ? "whites" : "whites unchosen"}>
          <Slider
            label="White"
            {...KELVIN}
            format={(kelvin) => (isWhite ? `${formatNumber(kelvin)} K` : "warm to cool")}
            value={isWhite ? (values.kelvin as number) : USUAL_KELVIN}
            onChange={(kelvin) => play({ pattern: WHITE, controls: { kelvin } })}
            onTap={isWhite ? undefined : (kelvin) => play({ pattern: WHITE, controls: { kelvin } })}
          />
        </div>
        <SleepTimer now={now} />
      </div>
    </div>
  );
}
