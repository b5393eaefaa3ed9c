import type { ComponentChildren, JSX } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import { Icon } from "./icon";
import { attempt } from "./notices";

const SETTLE_MILLIS = 300;

interface FieldProps<Value> {
  label: string;
  hint?: string;
  value: Value;
  onChange(value: NoInfer<Value>): unknown;
}

type InputAttributes = Pick<
  JSX.InputHTMLAttributes<HTMLInputElement>,
  "required" | "placeholder" | "min" | "max" | "step" | "minLength" | "maxLength" | "autocomplete"
>;

interface LabelledProps {
  label: string;
  hint?: string;
  children(attributes: { id: string; "aria-describedby"?: string }): JSX.Element;
}

function Labelled({ label, hint, children }: LabelledProps): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {children({ id, "aria-describedby": hint && `${id}-hint` })}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

/** Shows what the user chose until the device has answered, and then what the device says. */
export function useHeld<Value>(
  value: Value,
  onChange: (value: Value) => unknown,
): [Value, (next: Value) => void] {
  const [held, setHeld] = useState<{ value: Value }>();
  const latest = useRef(held);
  function change(next: Value): void {
    const mine = (latest.current = { value: next });
    setHeld(mine);
    const release = (): void => void (latest.current === mine && setHeld(undefined));
    // The socket may still bring the state from before this change, which would pull the control back.
    void attempt(() => onChange(next)).then(() => setTimeout(release, SETTLE_MILLIS));
  }
  return [held ? held.value : value, change];
}

export function TextField(props: FieldProps<string> & InputAttributes & { secret?: boolean }): JSX.Element {
  const { label, hint, onChange, secret, ...attributes } = props;
  return (
    <Labelled label={label} hint={hint}>
      {(names) => (
        <input
          {...names}
          {...attributes}
          type={secret ? "password" : "text"}
          autocapitalize="off"
          spellcheck={false}
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      )}
    </Labelled>
  );
}

/** An empty field is undefined. */
export function NumberField(props: FieldProps<number | undefined> & InputAttributes): JSX.Element {
  const { label, hint, value, onChange, ...attributes } = props;
  // "2." and "2.0" are on the way to "2.05", and must not be rewritten as "2".
  const [typed, setTyped] = useState("");
  const read = (text: string): number | undefined => (text === "" ? undefined : Number(text));
  function onInput({ currentTarget }: JSX.TargetedEvent<HTMLInputElement>): void {
    setTyped(currentTarget.value);
    onChange(read(currentTarget.value));
  }
  const text = read(typed) === value ? typed : String(value ?? "");
  return (
    <Labelled label={label} hint={hint}>
      {(names) => <input {...names} {...attributes} type="number" value={text} onInput={onInput} />}
    </Labelled>
  );
}

export type Choice<Value> = readonly [value: Value, text: string];

export function choicesOf<Value extends string | number>(values: readonly Value[]): Choice<Value>[] {
  return values.map((value) => [value, String(value)]);
}

export function Select<Value extends string | number>(
  props: FieldProps<Value> & { choices: readonly Choice<Value>[] },
): JSX.Element {
  const { label, hint, value, onChange, choices } = props;
  return (
    <Labelled label={label} hint={hint}>
      {(names) => (
        <select
          {...names}
          value={value}
          onChange={(event) => onChange(choices[event.currentTarget.selectedIndex][0])}
        >
          {choices.map(([choice, text]) => (
            <option value={choice}>{text}</option>
          ))}
        </select>
      )}
    </Labelled>
  );
}

export function Switch({ label, hint, value, onChange }: FieldProps<boolean>): JSX.Element {
  const [shown, change] = useHeld(value, onChange);
  return (
    <label class="switch">
      <span>
        {label}
        {hint && <small>{hint}</small>}
      </span>
      <input type="checkbox" role="switch" checked={shown} onChange={() => change(!shown)} />
    </label>
  );
}

interface SliderProps extends FieldProps<number> {
  min: number;
  max: number;
  step: number;
  format(value: number): string;
  /** Where its track changes colour. */
  mark?: number;
  /** For a tap that may not have moved it. */
  onTap?(value: number): unknown;
}

export function Slider({
  label,
  value,
  onChange,
  min,
  max,
  step,
  format,
  mark = max,
  onTap,
}: SliderProps): JSX.Element {
  const percent = (level: number): string => `${((level - min) / (max - min)) * 100}%`;
  const id = useId();
  const [shown, change] = useHeld(value, onChange);
  return (
    <div class="slider">
      <label class="label" for={id}>
        {label}
      </label>
      <span aria-hidden="true">{format(shown)}</span>
      <input
        {...{ id, min, max, step }}
        type="range"
        value={shown}
        aria-valuetext={format(shown)}
        style={{ "--filled": percent(Math.min(shown, mark)), "--mark": percent(mark) }}
        onClick={onTap && (({ currentTarget }) => attempt(() => onTap(currentTarget.valueAsNumber)))}
        onInput={(event) => change(event.currentTarget.valueAsNumber)}
      />
    </div>
  );
}

export function Fold({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <details>
      <summary>
        <span class="grow label">{title}</span>
        <Icon name="down" />
      </summary>
      <div class="stack">{children}</div>
    </details>
  );
}
