import type { JSX } from "preact";
import { Button } from "../ui/buttons";
import { useCell } from "../ui/cell";
import { giveBack, loan } from "./borrow";

export function UnfinishedGuide(): JSX.Element | null {
  if (!useCell(loan)) return null;
  return (
    <div class="note row wrap">
      <p class="grow">A guide was left half-way, and its test settings are still in use.</p>
      <Button action={giveBack}>Put the settings back</Button>
    </div>
  );
}
