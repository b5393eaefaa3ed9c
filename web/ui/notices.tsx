import type { JSX } from "preact";
import { messageOf } from "../../modules/text/errors";
import { Cell, useCell } from "./cell";
import { Icon } from "./icon";

const SUCCESS_MILLIS = 6000;

/** The user chose not to go on, so there is nothing to report. */
export class Cancelled extends Error {}

const notice = new Cell<{ text: string; failed: boolean } | undefined>(undefined);

export function dismissFailure(): void {
  if (notice.value?.failed) notice.value = undefined;
}

export function announce(text: string): void {
  const shown = (notice.value = { text, failed: false });
  setTimeout(() => {
    if (notice.value === shown) notice.value = undefined;
  }, SUCCESS_MILLIS);
}

/** Runs what the user asked for. A failure stays on screen until it is dismissed or they try something else. */
export async function attempt(action: () => unknown): Promise<void> {
  dismissFailure();
  try {
    await action();
  } catch (error) {
    if (!(error instanceof Cancelled)) notice.value = { text: messageOf(error), failed: true };
  }
}

/** A modal dialog shuts out the rest of the page, so it shows this for itself. */
export function Failure(): JSX.Element | null {
  const shown = useCell(notice);
  if (!shown?.failed) return null;
  return (
    <div class="note bad row failure" role="alert">
      <p class="grow">{shown.text}</p>
      <button class="plain square" aria-label="Dismiss" onClick={dismissFailure}>
        <Icon name="close" />
      </button>
    </div>
  );
}

export function Notices({ lost }: { lost: string }): JSX.Element {
  const shown = useCell(notice);
  return (
    <div class="toasts">
      <div role="status">
        {shown && !shown.failed && (
          <div class="note row">
            <p>{shown.text}</p>
          </div>
        )}
      </div>
      <Failure />
      {lost && (
        <div class="note bad row" role="alert">
          <p>{lost}</p>
        </div>
      )}
    </div>
  );
}
