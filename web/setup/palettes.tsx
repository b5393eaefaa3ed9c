import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { isBuiltInPalette, PALETTES } from "../../modules/engine/palettes";
import { LONGEST_PALETTE_NAME, MAX_STOPS } from "../../modules/show/own-palettes";
import { useResource } from "../device/resource";
import { palettes, type Named } from "../device/resources";
import { SavedList, saveNamed } from "../lights/saved-list";
import { Button, Form } from "../ui/buttons";
import { TextField } from "../ui/fields";

interface Draft extends Named {
  readonly stops: readonly string[];
}

function Gradient({ stops }: Pick<Draft, "stops">): JSX.Element {
  return <span class="gradient" style={{ "--stops": String(stops.map((stop) => `#${stop}`)) }} />;
}

function PaletteForm({
  start,
  others,
  onClose,
}: {
  start: Draft;
  others: readonly Named[];
  onClose(): void;
}): JSX.Element {
  const [name, setName] = useState(start.name);
  const [stops, setStops] = useState(start.stops);
  return (
    <Form
      action={() => saveNamed("palette", name.trim(), others, stops).then(onClose)}
      submit="Save palette"
      beside={<Button action={onClose}>Cancel</Button>}
    >
      <TextField
        label="Palette name"
        hint={start.name && "Under another name it is a copy."}
        required
        maxLength={LONGEST_PALETTE_NAME}
        value={name}
        onChange={setName}
      />
      <Gradient stops={stops} />
      <div class="row wrap">
        {stops.map((stop, at) => (
          <input
            type="color"
            aria-label={`Colour ${at + 1}`}
            value={`#${stop}`}
            onInput={({ currentTarget }) =>
              setStops(stops.map((each, other) => (other === at ? currentTarget.value.slice(1) : each)))
            }
          />
        ))}
        <Button
          icon="plus"
          label="Add a colour"
          disabled={stops.length >= MAX_STOPS}
          action={() => setStops([...stops, stops[0]])}
        />
        <Button
          icon="close"
          label="Remove the last colour"
          disabled={stops.length <= 2}
          action={() => setStops(stops.slice(0, -1))}
        />
      </div>
    </Form>
  );
}

export function OwnPalettes(): JSX.Element {
  const all = useResource(palettes) ?? {};
  const [editing, setEditing] = useState<Draft>();
  const own = Object.keys(all).flatMap((name) => (isBuiltInPalette(name) ? [] : { name }));
  if (editing)
    return (
      <PaletteForm
        start={editing}
        others={own.filter(({ name }) => name !== editing.name)}
        onClose={() => setEditing(undefined)}
      />
    );
  return (
    <>
      <p class="quiet">Every pattern with a palette offers these beside the built-in ones.</p>
      <SavedList kind="palette" items={own} current={null}>
        {(name) => (
          <Button icon="edit" action={() => setEditing({ name, stops: all[name] })}>
            <span class="clip">{name}</span>
            <Gradient stops={all[name]} />
          </Button>
        )}
      </SavedList>
      <Button icon="plus" action={() => setEditing({ name: "", stops: PALETTES.sunset })}>
        New palette
      </Button>
    </>
  );
}
