import type { JSX } from "preact";
import { MAX_TEXT_LENGTH, type Control, type ControlValue } from "../../modules/engine/control";
import type { ControlValues } from "../../modules/show/state";
import { hasWhite } from "../../modules/strip/output";
import { info } from "../device/link";
import { useResource } from "../device/resource";
import { palettes } from "../device/resources";
import { choicesOf, Select, Slider, Switch, TextField, useHeld } from "../ui/fields";
import { formatBrightness, formatNumber, inWords } from "../ui/format";

/** A smooth slider gets about this many positions, at round numbers. */
const SMOOTH_POSITIONS = 100;
const SWATCHES = {
  "Warm white": "ffb060",
  White: "ffffff",
  Red: "ff0000",
  Amber: "ff9000",
  Green: "00ff40",
  Blue: "0060ff",
  Violet: "b020ff",
};

interface TextControlProps {
  label: string;
  value: string;
  onChange(value: string): unknown;
}

function ColorControl({ label, value, onChange }: TextControlProps): JSX.Element {
  const [shown, change] = useHeld(value, onChange);
  const [rgb, white] = [shown.slice(0, 6), shown.slice(6)];
  return (
    <div class="field" role="group" aria-label={label}>
      <span class="label">{label}</span>
      <div class="row swatches">
        <input
          type="color"
          aria-label={label}
          value={`#${rgb}`}
          onInput={(event) => change(event.currentTarget.value.slice(1) + white)}
        />
        {Object.entries(SWATCHES).map(([name, color]) => (
          <button aria-label={name} style={{ background: `#${color}` }} onClick={() => change(color)} />
        ))}
      </div>
      {info.value?.outputs.some(hasWhite) && (
        <Slider
          label="White LEDs"
          {...{ min: 0, max: 255, step: 1, format: formatBrightness }}
          value={parseInt(white || "0", 16)}
          onChange={(level) => change(rgb + level.toString(16).padStart(2, "0"))}
        />
      )}
    </div>
  );
}

function PaletteControl({ label, value, onChange }: TextControlProps): JSX.Element {
  const [shown, change] = useHeld(value, onChange);
  const all = useResource(palettes) ?? { [shown]: [] };
  const stops = Object.hasOwn(all, shown) ? all[shown].map((stop) => `#${stop}`) : [];
  return (
    <div class="palette" style={{ "--stops": String(stops) }}>
      <Select label={label} choices={choicesOf(Object.keys(all))} value={shown} onChange={change} />
    </div>
  );
}

function TextControl({ label, value, onChange }: TextControlProps): JSX.Element {
  const [shown, change] = useHeld(value, onChange);
  return <TextField label={label} value={shown} maxLength={MAX_TEXT_LENGTH} onChange={change} />;
}

interface ControlsProps {
  controls: readonly Control[];
  values: ControlValues;
  onChange(name: string, value: ControlValue): unknown;
}

export function Controls({ controls, values, onChange }: ControlsProps): JSX.Element {
  function input(control: Control): JSX.Element {
    const { name, kind } = control;
    const value =
      Object.hasOwn(values, name) && typeof values[name] === typeof control.value
        ? values[name]
        : control.value;
    const common = {
      key: name,
      label: inWords(name),
      onChange: (next: ControlValue) => onChange(name, next),
    };
    if (kind === "toggle") return <Switch {...common} value={value as boolean} />;
    if (kind === "color") return <ColorControl {...common} value={value as string} />;
    if (kind === "text") return <TextControl {...common} value={value as string} />;
    if (kind !== "slider") return <PaletteControl {...common} value={value as string} />;
    const { min, max } = control;
    const step = control.step || 10 ** Math.floor(Math.log10((max - min) / SMOOTH_POSITIONS));
    const format = (number: number): string => formatNumber(number, 4);
    return <Slider {...common} {...{ min, max, step, format }} value={value as number} />;
  }
  return <>{controls.map(input)}</>;
}
