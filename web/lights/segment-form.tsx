import type { JSX } from "preact";
import type { Layout } from "../../modules/map/layout";
import { MAX_NAME_LENGTH, type Segment } from "../../modules/show/state";
import { Button, Form } from "../ui/buttons";
import { useDraft } from "../ui/draft";
import { NumberField, Switch, TextField } from "../ui/fields";
import { cornersOf, endOf } from "./segment-places";

const NO_RECTANGLE = { column: undefined, row: undefined, width: undefined, height: undefined };

interface SegmentFormProps {
  segment: Segment;
  shape: Layout;
  onSave(segment: Segment): Promise<void>;
  onRemove?(): Promise<void>;
}

/** What is typed and then saved: its name, and where it lies. */
export function SegmentForm({ segment, shape, onSave, onRemove }: SegmentFormProps): JSX.Element {
  const { name, start, length, column, group, spacing, offset } = segment;
  const [left, right, top, bottom] = cornersOf(segment, shape);
  const [draft, bind] = useDraft({
    ...{ name, group, spacing, offset, left, right, top, bottom },
    ...{ first: start + 1, last: length === null ? undefined : endOf(segment, shape) },
    isRectangle: column !== undefined,
  });
  function save(): Promise<void> {
    const { first, last, left, right, top, bottom, isRectangle, ...rest } = draft;
    const place = isRectangle
      ? {
          start: 0,
          length: null,
          column: left - 1,
          row: top - 1,
          width: right - left + 1,
          height: bottom - top + 1,
        }
      : { ...NO_RECTANGLE, start: first - 1, length: last ? last - first + 1 : null };
    return onSave({ ...segment, ...rest, ...place });
  }
  return (
    <Form
      action={save}
      submit="Save segment"
      beside={
        onRemove && (
          <Button action={onRemove} icon="trash">
            Remove
          </Button>
        )
      }
    >
      <TextField label="Name" required maxLength={MAX_NAME_LENGTH} {...bind("name")} />
      {(shape.kind === "grid" || column !== undefined) && (
        <Switch label="A rectangle of the matrix" {...bind("isRectangle")} />
      )}
      {draft.isRectangle ? (
        <div class="fields" key="rectangle">
          <NumberField label="First column" required min={1} {...bind("left")} />
          <NumberField label="Last column" required min={draft.left} {...bind("right")} />
          <NumberField label="First row" required min={1} {...bind("top")} />
          <NumberField label="Last row" required min={draft.top} {...bind("bottom")} />
        </div>
      ) : (
        <div class="fields" key="run">
          <NumberField label="First pixel" required min={1} {...bind("first")} />
          <NumberField label="Last pixel" placeholder="the end" min={draft.first} {...bind("last")} />
        </div>
      )}
      <div class="fields thirds">
        <NumberField label="Group" hint="LEDs as one" placeholder="1" min={1} {...bind("group")} />
        <NumberField label="Spacing" hint="LEDs between" placeholder="0" min={0} {...bind("spacing")} />
        <NumberField label="Offset" hint="Moves the start" placeholder="0" min={0} {...bind("offset")} />
      </div>
    </Form>
  );
}
