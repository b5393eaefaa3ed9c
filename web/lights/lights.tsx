import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { DeviceInfo } from "../../modules/device/info";
import type { State } from "../../modules/show/state";
import { changeSegment, changeState, crowded, locked, lost, state } from "../device/link";
import { useResource } from "../device/resource";
import { controls, patterns } from "../device/resources";
import { SignInCard } from "../device/sign-in";
import { Problems } from "../health/problems";
import { describeSource } from "../health/streams";
import { LivePicture } from "../picture/live-picture";
import { linkTo } from "../route";
import { UnfinishedGuide } from "../setup/unfinished-guide";
import { useCell } from "../ui/cell";
import { Select } from "../ui/fields";
import { formatCount } from "../ui/format";
import { Icon } from "../ui/icon";
import { attempt } from "../ui/notices";
import { Brightness } from "./brightness";
import { Controls } from "./controls";
import { FavoriteButton, Favorites } from "./favorites";
import { Gallery } from "./gallery";
import { PlainLight, WHITE } from "./plain-light";
import { Playlists } from "./playlists";
import { Scenes } from "./scenes";
import { Segments } from "./segments";

const SHELVES = ["Patterns", "Segments", "Scenes", "Playlists"] as const;

function caption(info: DeviceInfo, { on, scene, playlist }: State): string {
  if (info.safeMode) return "Safe mode";
  if (info.live.source) return describeSource(info.live.source);
  if (!on) return "Off";
  if (playlist) return `Playlist: ${playlist}`;
  if (scene) return `Scene: ${scene}`;
  return info.outputs.some(({ limited }) => limited)
    ? "At the current limit"
    : formatCount(info.pixels, "pixel");
}

function Stage({ info, now, pattern }: { info: DeviceInfo; now: State; pattern?: string }): JSX.Element {
  const isCrowded = useCell(crowded);
  const isLost = useCell(lost);
  return (
    <section class="stage" aria-label="Now playing">
      <LivePicture info={info} />
      <div class="row">
        <div class="grow">
          <h2 class="clip">
            {info.live.active ? "Live stream" : info.safeMode ? "Off" : (pattern ?? "Several patterns")}
          </h2>
          <p class="quiet clip">
            {isLost ? "As last seen" : isCrowded ? "Too many pages are open" : caption(info, now)}
          </p>
        </div>
        {pattern && <FavoriteButton pattern={pattern} />}
        {pattern && (
          <a
            class="button square"
            href={linkTo("editor", pattern)}
            aria-label={`Edit ${pattern}`}
            title="Edit"
          >
            <Icon name="code" />
          </a>
        )}
        <button
          class="power"
          aria-label="Power"
          aria-pressed={now.on}
          onClick={() => attempt(() => changeState({ on: !now.on }))}
        >
          <Icon name="power" />
        </button>
      </div>
    </section>
  );
}

export function Lights({ info }: { info: DeviceInfo }): JSX.Element {
  const now = useCell(state);
  const isLocked = useCell(locked);
  const controlsOf = useResource(controls);
  const all = useResource(patterns);
  const [shelf, setShelf] = useState<(typeof SHELVES)[number]>("Patterns");
  const [chosen, setChosen] = useState("");
  if (isLocked) return <SignInCard title="The owner has locked these lights" />;
  if (!now) return <p class="waiting">Connecting…</p>;

  const segment = now.segments.find(({ name }) => name === chosen);
  const mixed = now.segments.some((each) => each.pattern !== now.pattern);
  const pattern = segment?.pattern ?? (mixed ? undefined : now.pattern);
  const shown = info.live.active || info.safeMode ? undefined : pattern;
  const description = all?.find(({ name }) => name === shown)?.description;
  const own = (shown && controlsOf && Object.hasOwn(controlsOf, shown) && controlsOf[shown]) || [];
  const values = (segment ?? now).controls;
  const play = (name: string): Promise<void> => changeSegment(segment?.name, { pattern: name });
  return (
    <div class="columns lights">
      <div class="stack">
        <Stage info={info} now={now} pattern={shown} />
        <UnfinishedGuide />
        <Problems info={info} />
        <Favorites playing={pattern} onPick={play} />
        <section class="card stack controls" aria-label="Controls">
          <Brightness info={info} now={now} />
          {now.segments.length > 1 && (
            <Select
              label="Pattern and controls for"
              choices={[["", "Every segment"], ...now.segments.map(({ name }) => [name, name] as const)]}
              value={segment?.name ?? ""}
              onChange={setChosen}
            />
          )}
          <PlainLight now={now} segment={segment?.name} pattern={shown} controls={own} values={values} />
          <Controls
            controls={own.filter(({ name }) => shown !== WHITE || name !== "kelvin")}
            values={values}
            onChange={(name, value) => changeSegment(segment?.name, { controls: { [name]: value } })}
          />
          {description && <p class="quiet">{description}</p>}
        </section>
      </div>
      <section class="stack">
        <h2 class="unseen">{shelf}</h2>
        <div class="shelves">
          {SHELVES.map((name) => (
            <button aria-pressed={name === shelf} onClick={() => setShelf(name)}>
              {name}
            </button>
          ))}
        </div>
        {shelf === "Patterns" && <Gallery playing={pattern} onPick={play} />}
        {shelf === "Segments" && <Segments segments={now.segments} />}
        {shelf === "Scenes" && <Scenes state={now} />}
        {shelf === "Playlists" && <Playlists playing={now.playlist} />}
      </section>
    </div>
  );
}
