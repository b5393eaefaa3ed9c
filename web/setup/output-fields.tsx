import type { ComponentChildren, JSX } from "preact";
import { pinCaution, pinRefusal, type BoardId } from "../../modules/board/rules";
import { CHIPS } from "../../modules/chips/catalog";
import { PULSES } from "../../modules/chips/chip";
import { readClone, type Clone } from "../../modules/chips/clone";
import { peakMilliamps } from "../../modules/color/power";
import { messageOf } from "../../modules/text/errors";
import {
  chipOf,
  frameMicros,
  hasWhite,
  MAX_PIXELS,
  readOutput,
  type Output,
} from "../../modules/strip/output";
import { binder } from "../ui/draft";
import { choicesOf, Fold, NumberField, Select, Switch, TextField, type Choice } from "../ui/fields";
import { formatCurrent, formatNumber } from "../ui/format";
import { WhiteFields } from "./white-fields";

const CLONE = "clone";

function orderings(letters: string): string[] {
  if (letters.length < 2) return [letters];
  return [...letters].flatMap((first) => orderings(letters.replace(first, "")).map((rest) => first + rest));
}

/** A clone starts as a copy of the chip that was chosen before. */
function cloneOf(output: Output): Clone {
  const { standard, resetMicros, order, power } = chipOf(output);
  const pulses = Object.fromEntries(PULSES.map((pulse) => [`${pulse}Nanos`, standard[pulse]]));
  return readClone({ ...pulses, resetMicros, order, ...power }, "chip");
}

function CloneFields({ clone, onChange }: { clone: Clone; onChange(next: Clone): void }): JSX.Element {
  const bind = binder(clone, onChange);
  return (
    <>
      <div class="fields">
        <TextField label="Chip name" required {...bind("name")} />
        <Select
          label="Channels"
          choices={[
            [3, "Three: RGB"],
            [4, "Four: RGBW"],
          ]}
          value={clone.order.length}
          onChange={(channels) => onChange({ ...clone, order: "GRBW".slice(0, channels) })}
        />
        {PULSES.map((pulse) => (
          <NumberField label={`${pulse.toUpperCase()} (ns)`} required {...bind(`${pulse}Nanos`)} />
        ))}
        <NumberField label="Tolerance (ns)" required {...bind("toleranceNanos")} />
        <NumberField label="Reset (µs)" required {...bind("resetMicros")} />
        <NumberField label="Supply (V)" required step="any" {...bind("volts")} />
        <NumberField label="mA a channel" required step="any" {...bind("channelMilliamps")} />
      </div>
      <Switch label="The dies are in series" hint="As in most 12 V pixels" {...bind("inSeries")} />
    </>
  );
}

/** What these settings mean on the bench, or what is wrong with them. */
function Consequences({ draft }: { draft: Output }): JSX.Element {
  try {
    const output = readOutput(draft, "output");
    const { advice, power } = chipOf(output);
    return (
      <div class="advice">
        <h4>Wiring this chip</h4>
        <ul class="bullets quiet">
          {advice.map((sentence) => (
            <li>{sentence}</li>
          ))}
          <li>
            With no limit these pixels can draw {formatCurrent(peakMilliamps(output))} at {power.volts} V. The
            wire carries up to {formatNumber(1e6 / frameMicros(output))} frames a second.
          </li>
        </ul>
      </div>
    );
  } catch (error) {
    return <p class="note">{messageOf(error)}</p>;
  }
}

interface OutputFieldsProps {
  board: BoardId;
  /** Those that the board can drive and no other output has. */
  pins: readonly number[];
  output: Output;
  /** One supply has a limit for all the outputs. */
  hasSupply: boolean;
  onChange(next: Output): void;
  /** The guides' buttons. */
  children: ComponentChildren;
}

export function OutputFields({
  board,
  pins,
  output,
  hasSupply,
  onChange,
  children,
}: OutputFieldsProps): JSX.Element {
  const bind = binder(output, onChange);
  const { pin, chip, order } = output;
  const pinTrouble = (number: number): string | undefined =>
    pinRefusal(board, number) ?? pinCaution(board, number);
  const pinChoices = (pins.includes(pin) ? pins : [pin, ...pins]).map((number): Choice<number> => [
    number,
    `GPIO ${number}${pinTrouble(number) ? " (take care)" : ""}`,
  ]);

  function chooseChip(id: string): void {
    if (id === CLONE) onChange({ ...output, chip: cloneOf(output) });
    else onChange({ ...output, chip: id, order: chipOf({ chip: id }).order, resetMicros: 0 });
  }

  return (
    <>
      <Select
        label="Chip"
        choices={[...CHIPS.map(({ id, name }) => [id, name] as const), [CLONE, "Another, by its timings…"]]}
        value={typeof chip === "string" ? chip : CLONE}
        onChange={chooseChip}
      />
      {typeof chip !== "string" && (
        <CloneFields
          clone={chip}
          onChange={(next) =>
            onChange({ ...output, chip: next, order: next.order === chip.order ? order : next.order })
          }
        />
      )}
      <div class="fields">
        <Select label="Data pin" choices={pinChoices} {...bind("pin")} />
        <NumberField label="Pixels" required min={1} max={MAX_PIXELS} {...bind("pixels")} />
        <Select
          label="Colour order"
          choices={choicesOf(orderings("RGBW".slice(0, order.length)))}
          {...bind("order")}
        />
        <NumberField
          label="Current limit (mA)"
          hint={hasSupply ? "0 leaves it to the supply." : "0 is no limit."}
          required
          min={0}
          {...bind("maxMilliamps")}
        />
      </div>
      {hasWhite(output) && <WhiteFields output={output} onChange={onChange} />}
      {pinTrouble(pin) && (
        <p class="note">
          GPIO {pin} {pinTrouble(pin)}.
        </p>
      )}
      <div class="row wrap even">{children}</div>
      <Consequences draft={output} />
      <Fold title="Skipped pixels and direction">
        <NumberField
          label="Dark pixels before the first"
          hint="Such as one that only shifts the level"
          placeholder="0"
          min={0}
          {...bind("skip")}
        />
        <Switch
          label="The first pixel is at the far end"
          value={!!output.reverse}
          onChange={(on) => onChange({ ...output, reverse: on || undefined })}
        />
      </Fold>
      <Fold title="Timing and inversion">
        <div class="fields">
          <Select
            label="Timing"
            hint="Fast leaves less margin."
            choices={[
              ["standard", "Standard"],
              ["fast", "Fast"],
            ]}
            {...bind("timing")}
          />
          <NumberField
            label="Longer gap (µs)"
            hint="0 is the chip's own."
            required
            min={0}
            {...bind("resetMicros")}
          />
        </div>
        <Switch label="Invert the signal" hint="For a one-transistor level shifter" {...bind("invert")} />
        <Switch
          label="Invert the levels"
          hint="For a circuit in which 255 is off"
          {...bind("invertLevels")}
        />
      </Fold>
    </>
  );
}
