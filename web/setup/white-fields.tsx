import type { JSX } from "preact";
import { COOLEST_KELVIN, WARMEST_KELVIN, type Output } from "../../modules/strip/output";
import { NumberField, Select } from "../ui/fields";

export function WhiteFields({
  output,
  onChange,
}: {
  output: Output;
  onChange(next: Output): void;
}): JSX.Element {
  return (
    <div class="fields">
      <Select
        label="White from a colour"
        hint="For a colour with no white of its own"
        choices={[
          ["accurate", "Accurate"],
          ["brighter", "Brighter"],
          ["none", "None"],
        ]}
        value={output.white ?? "accurate"}
        onChange={(rule) => onChange({ ...output, white: rule === "accurate" ? undefined : rule })}
      />
      <NumberField
        label="The white LEDs (K)"
        hint="Warm white is about 3000."
        placeholder="neutral"
        min={WARMEST_KELVIN}
        max={COOLEST_KELVIN}
        value={output.whiteKelvin}
        onChange={(whiteKelvin) => onChange({ ...output, whiteKelvin })}
      />
    </div>
  );
}
