import type { JSX } from "preact";
import type { Matrix, Panels, Wiring } from "../../modules/map/matrix";
import { binder, type Bind } from "../ui/draft";
import { NumberField, Select, Switch } from "../ui/fields";

const TURNS = [0, 90, 180, 270];
const PLAIN: Wiring = { serpentine: false, vertical: false, flipX: false, flipY: false };

/** The squarest matrix that uses every pixel. */
export function suggestMatrix(pixels: number): Matrix {
  let height = Math.floor(Math.sqrt(pixels));
  while (pixels % height) height--;
  return { width: pixels / height, height, ...PLAIN, serpentine: true, rotate: 0 };
}

function PanelFields({ bind }: { bind: Bind<Panels> }): JSX.Element {
  return (
    <div class="inset stack" role="group" aria-label="Panels">
      <div class="fields">
        <NumberField label="Panels across" required min={1} {...bind("across")} />
        <NumberField label="Panels down" required min={1} {...bind("down")} />
      </div>
      <Switch label="The panels follow each other in columns" {...bind("vertical")} />
      <Switch label="Every second line of panels goes back" {...bind("serpentine")} />
      <Switch label="Every second line of panels is upside down" {...bind("turnsOver")} />
      <Switch label="The first panel is on the right" {...bind("flipX")} />
      <Switch label="The first panel is at the bottom" {...bind("flipY")} />
    </div>
  );
}

export function MatrixFields({
  matrix,
  onChange,
}: {
  matrix: Matrix;
  onChange(next: Matrix): void;
}): JSX.Element {
  const bind = binder(matrix, onChange);
  const { panels } = matrix;
  const hint = panels && "Of one panel";
  return (
    <>
      <div class="fields">
        <NumberField label="Width" hint={hint} required min={1} {...bind("width")} />
        <NumberField label="Height" hint={hint} required min={1} {...bind("height")} />
        <Select
          label="Turn the picture"
          choices={TURNS.map((turn) => [turn, `${turn}°`])}
          {...bind("rotate")}
        />
        <NumberField label="Pixels before it" placeholder="0" min={0} {...bind("start")} />
      </div>
      <Switch label="Every second run comes back" hint="Serpentine wiring" {...bind("serpentine")} />
      <Switch label="The wire runs along the columns" {...bind("vertical")} />
      <Switch label="The first pixel is on the right" {...bind("flipX")} />
      <Switch label="The first pixel is at the bottom" {...bind("flipY")} />
      <Switch
        label="It is made of several panels"
        value={!!panels}
        onChange={(on) =>
          bind("panels").onChange(on ? { across: 2, down: 1, ...PLAIN, turnsOver: false } : undefined)
        }
      />
      {panels && <PanelFields bind={binder(panels, bind("panels").onChange)} />}
    </>
  );
}
