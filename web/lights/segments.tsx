import type { JSX } from "preact";
import { WHOLE_STRIP, MAX_NAME_LENGTH, MAX_SEGMENTS, type Segment } from "../../modules/show/state";
import { changeSegment, changeState } from "../device/link";
import { useResource } from "../device/resource";
import { layout, patterns } from "../device/resources";
import { logicalCount } from "../picture/arrange";
import { Button, Form } from "../ui/buttons";
import { useDraft } from "../ui/draft";
import { choicesOf, Fold, NumberField, Select, Slider, Switch, TextField } from "../ui/fields";
import { formatBrightness } from "../ui/format";
import { attempt } from "../ui/notices";

const lengthOf = ({ start, length }: Segment, pixelCount: number): number => length ?? pixelCount - start;

/** A new segment takes the pixels after all the others, or failing that, half of the longest. */
function withAnother(segments: readonly Segment[], pixelCount: number): Segment[] {
  let number = segments.length + 1;
  while (segments.some(({ name }) => name.toLowerCase() === `segment ${number}`)) number++;
  const name = `Segment ${number}`;
  const end = Math.max(...segments.map((each) => each.start + lengthOf(each, pixelCount)));
  if (end < pixelCount)
    return [...segments, { ...segments[0], id: undefined, name, start: end, length: null }];
  const longest = segments.reduce((a, b) => (lengthOf(b, pixelCount) > lengthOf(a, pixelCount) ? b : a));
  const half = Math.floor(lengthOf(longest, pixelCount) / 2);
  if (!half) return [...segments, { ...longest, id: undefined, name }];
  const shortened = { id: segments.indexOf(longest), ...longest, length: half };
  if (segments.length === 1 && longest.name === WHOLE_STRIP.name) shortened.name = "Segment 1";
  return [
    ...segments.map((each) => (each === longest ? shortened : each)),
    {
      ...longest,
      id: undefined,
      name,
      start: longest.start + half,
      length: longest.length && longest.length - half,
    },
  ];
}

interface CardProps {
  segment: Segment;
  pixelCount: number;
  patternNames: readonly string[];
  onReplace(segment: Segment): Promise<void>;
  onRemove?(): Promise<void>;
}

function SegmentCard({ segment, pixelCount, patternNames, onReplace, onRemove }: CardProps): JSX.Element {
  const { name, start, length } = segment;
  const end = start + lengthOf(segment, pixelCount);
  // People count pixels from 1, and the device from 0.
  const [draft, bind] = useDraft({ name, first: start + 1, last: length === null ? undefined : end });
  const live = <Key extends keyof Segment>(
    key: Key,
  ): { value: Segment[Key]; onChange(value: unknown): unknown } => ({
    value: segment[key],
    onChange: (value) => attempt(() => changeSegment(name, { [key]: value })),
  });
  function save(): Promise<void> {
    const from = draft.first - 1;
    return onReplace({
      ...segment,
      name: draft.name,
      start: from,
      length: draft.last ? draft.last - from : null,
    });
  }
  return (
    <li class="card stack controls segment" aria-label={name}>
      <Switch label={name} hint={`Pixels ${start + 1} to ${end}`} {...live("on")} />
      <div
        class="extent"
        style={{ "--from": `${(start / pixelCount) * 100}%`, "--to": `${(end / pixelCount) * 100}%` }}
      />
      <div class="fields">
        <Select label="Pattern" choices={choicesOf(patternNames)} {...live("pattern")} />
        <Slider
          label="Brightness"
          min={0}
          max={255}
          step={1}
          format={formatBrightness}
          {...live("brightness")}
        />
      </div>
      <Fold title="Name, range and direction">
        <Switch label="Reverse" {...live("reverse")} />
        <Switch label="Mirror" hint="Plays from both ends to the middle" {...live("mirror")} />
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
          <div class="fields">
            <NumberField label="First pixel" required min={1} {...bind("first")} />
            <NumberField label="Last pixel" placeholder="the end" min={draft.first} {...bind("last")} />
          </div>
        </Form>
      </Fold>
    </li>
  );
}

export function Segments({ segments }: { segments: readonly Segment[] }): JSX.Element | null {
  const shape = useResource(layout);
  const patternNames = useResource(patterns)?.map(({ name }) => name);
  if (!shape) return null;
  const pixelCount = logicalCount(shape);
  const replace = (next: readonly Segment[]): Promise<void> => changeState({ segments: next });
  return (
    <>
      <ul class="stack">
        {segments.map((segment) => (
          <SegmentCard
            segment={segment}
            pixelCount={pixelCount}
            patternNames={patternNames ?? [segment.pattern]}
            onReplace={(next) =>
              replace(segments.map((each, at) => (each === segment ? { id: at, ...next } : each)))
            }
            onRemove={
              segments.length > 1 ? () => replace(segments.filter((each) => each !== segment)) : undefined
            }
          />
        ))}
      </ul>
      <Button
        icon="plus"
        disabled={segments.length >= MAX_SEGMENTS}
        action={() => replace(withAnother(segments, pixelCount))}
      >
        Add a segment
      </Button>
    </>
  );
}
