import type { JSX } from "preact";
import { MAX_TEXT_LENGTH, type Control, type ControlValue } from "../../modules/engine/control";
import { PALETTES, type PaletteName } from "../../modules/engine/palettes";
import type { ControlValues } from "../../modules/show/state";
import { choicesOf, Select, Slider, Switch, TextField, useHeld } from "../ui/fields";
import { formatNumber, inWords } from "../ui/format";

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
  return (
    <div class="field" role="group" aria-label={label}>
      <span class="label">{label}</span>
      <div class="row swatches">
        <input
          type="color"
          aria-label={label}
          value={`#${shown}`}
          onInput={(event) => change(event.currentTarget.value.slice(1))}
        />
        {Object.entries(SWATCHES).map(([name, color]) => (
          <button aria-label={name} style={{ background: `#${color}` }} onClick={() => change(color)} />
        ))}
      </div>
    </div>
  );
}

function PaletteControl({ label, value, onChange }: TextControlProps): JSX.Element {
  const [shown, change] = useHeld(value, onChange);
  const stops = PALETTES[shown as PaletteName]?.map((stop) => `#${stop}`);
  return (
    <div class="palette" style={{ "--stops": String(stops) }}>
      <Select label={label} choices={choicesOf(Object.keys(PALETTES))} value={shown} onChange={change} />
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
