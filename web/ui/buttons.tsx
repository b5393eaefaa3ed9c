import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { Icon, type IconName } from "./icon";
import { attempt } from "./notices";

/** Runs one action at a time and reports its failure. */
function useAction(): [busy: boolean, run: (action: () => unknown) => Promise<void>] {
  const [busy, setBusy] = useState(false);
  async function run(action: () => unknown): Promise<void> {
    if (busy) return;
    setBusy(true);
    await attempt(action);
    setBusy(false);
  }
  return [busy, run];
}

interface ButtonProps {
  action(event: Event): unknown;
  icon?: IconName;
  /** The name of a button that shows only its icon. */
  label?: string;
  primary?: boolean;
  disabled?: boolean;
  children?: ComponentChildren;
}

export function Button({ action, icon, label, primary, disabled, children }: ButtonProps): JSX.Element {
  const [busy, run] = useAction();
  return (
    <button
      type="button"
      class={primary ? "primary" : children ? "" : "plain square"}
      aria-label={label}
      title={label}
      disabled={disabled}
      // Disabling it outright while it works would drop the keyboard's focus.
      aria-disabled={busy}
      onClick={(event) => run(() => action(event))}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

interface FormProps {
  action(): unknown;
  submit: string;
  /** Other buttons, shown beside the main one. */
  beside?: ComponentChildren;
  children?: ComponentChildren;
}

export function Form({ action, submit, beside, children }: FormProps): JSX.Element {
  const [busy, run] = useAction();
  function onSubmit(event: Event): void {
    event.preventDefault();
    void run(action);
  }
  // The browser cannot point at a wrong field inside a closed fold.
  const reveal = (event: Event): void =>
    (event.target as Element).closest("details")?.setAttribute("open", "");
  return (
    <form class="stack" onSubmit={onSubmit} onInvalidCapture={reveal}>
      {children}
      <div class="row wrap">
        <button class="primary" aria-disabled={busy}>
          {submit}
        </button>
        {beside}
      </div>
    </form>
  );
}

interface FileButtonProps {
  action(...files: File[]): unknown;
  multiple?: boolean;
  children: ComponentChildren;
}

export function FileButton({ action, multiple, children }: FileButtonProps): JSX.Element {
  const [busy, run] = useAction();
  async function onChange({ currentTarget: input }: JSX.TargetedEvent<HTMLInputElement>): Promise<void> {
    const files = [...(input.files ?? [])];
    if (files.length) await run(() => action(...files));
    input.value = "";
  }
  return (
    <label class="button">
      {children}
      <input class="unseen" type="file" multiple={multiple} disabled={busy} onChange={onChange} />
    </label>
  );
}
