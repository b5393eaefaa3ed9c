import type { JSX } from "preact";
import type { Layout } from "../../modules/map/layout";
import { MAX_SEGMENTS, type Segment } from "../../modules/show/state";
import { changeSegment, changeState } from "../device/link";
import { useResource } from "../device/resource";
import { layout, patterns } from "../device/resources";
import { Button } from "../ui/buttons";
import { choicesOf, Fold, Select, Slider, Switch } from "../ui/fields";
import { formatBrightness } from "../ui/format";
import { attempt } from "../ui/notices";
import { describePlace, extentOf, withAnother } from "./segment-places";
import { SegmentForm } from "./segment-form";

interface CardProps {
  segment: Segment;
  shape: Layout;
  patternNames: readonly string[];
  onReplace(segment: Segment): Promise<void>;
  onRemove?(): Promise<void>;
}

function SegmentCard({ segment, shape, patternNames, onReplace, onRemove }: CardProps): JSX.Element {
  const { name } = segment;
  const [from, to] = extentOf(segment, shape);
  const live = <Key extends keyof Segment>(
    key: Key,
  ): { value: Segment[Key]; onChange(value: unknown): unknown } => ({
    value: segment[key],
    onChange: (value) => attempt(() => changeSegment(name, { [key]: value })),
  });
  const turn = (key: "reverseY" | "mirrorY" | "transpose", label: string): JSX.Element => (
    <Switch label={label} {...live(key)} value={!!segment[key]} />
  );
  return (
    <li class="card stack controls segment" aria-label={name}>
      <Switch label={name} hint={describePlace(segment, shape)} {...live("on")} />
      <div class="extent" style={{ "--from": `${from * 100}%`, "--to": `${to * 100}%` }} />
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
        {shape.kind === "grid" && (
          <>
            {turn("reverseY", "Upside down")}
            {turn("mirrorY", "Mirror top and bottom")}
            {turn("transpose", "Swap rows and columns")}
          </>
        )}
        <SegmentForm segment={segment} shape={shape} onSave={onReplace} onRemove={onRemove} />
      </Fold>
    </li>
  );
}

export function Segments({ segments }: { segments: readonly Segment[] }): JSX.Element | null {
  const shape = useResource(layout);
  const patternNames = useResource(patterns)?.map(({ name }) => name);
  if (!shape) return null;
  const replace = (next: readonly Segment[]): Promise<void> => changeState({ segments: next });
  return (
    <>
      <ul class="stack">
        {segments.map((segment) => (
          <SegmentCard
            segment={segment}
            shape={shape}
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
        action={() => replace(withAnother(segments, shape))}
      >
        Add a segment
      </Button>
    </>
  );
}
