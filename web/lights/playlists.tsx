import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { MAX_STEPS, type Playlist, type Step } from "../../modules/show/playlist";
import { isSameName, MAX_NAME_LENGTH } from "../../modules/show/state";
import { pathOf } from "../device/http";
import { changeState } from "../device/link";
import { useResource } from "../device/resource";
import { playlists, scenes, type Named } from "../device/resources";
import { command } from "../device/sign-in";
import { Button, Form } from "../ui/buttons";
import { binder } from "../ui/draft";
import { choicesOf, NumberField, Select, Switch, TextField } from "../ui/fields";
import { deleteNamed, SavedList, saveNamed } from "./saved-list";

const USUAL_SECONDS = 60;

type Draft = Playlist<readonly Step[]> & Named;

interface FormProps {
  start: Draft;
  sceneNames: readonly string[];
  others: readonly Named[];
  onClose(): void;
}

function PlaylistForm({ start, sceneNames, others, onClose }: FormProps): JSX.Element {
  const [draft, setDraft] = useState(start);
  const bind = binder(draft, setDraft);
  const { name, ...playlist } = draft;
  const { steps } = playlist;
  const splice = (at: number, count: number, ...added: Step[]): void =>
    setDraft({ ...draft, steps: [...steps.slice(0, at), ...added, ...steps.slice(at + count)] });
  async function save(): Promise<void> {
    await saveNamed("playlist", name.trim(), others, playlist);
    if (start.name && !isSameName(start.name, name.trim())) await deleteNamed("playlist", start.name);
    onClose();
  }
  return (
    <div class="card">
      <Form action={save} submit="Save playlist" beside={<Button action={onClose}>Cancel</Button>}>
        <TextField label="Playlist name" required maxLength={MAX_NAME_LENGTH} {...bind("name")} />
        {steps.map((step, at) => {
          const bindStep = binder(step, (next) => splice(at, 1, next));
          return (
            <div class="step" role="group" aria-label={`Step ${at + 1}`}>
              <Select
                label={`Scene ${at + 1}`}
                choices={choicesOf([...new Set([...sceneNames, step.scene])])}
                {...bindStep("scene")}
              />
              <NumberField label="Seconds" required min={0} step="any" {...bindStep("seconds")} />
              <Button
                icon="up"
                label="Move up"
                disabled={!at}
                action={() => splice(at - 1, 2, step, steps[at - 1])}
              />
              <Button
                icon="close"
                label="Remove step"
                disabled={steps.length < 2}
                action={() => splice(at, 1)}
              />
            </div>
          );
        })}
        <Button
          icon="plus"
          action={() =>
            splice(steps.length, 0, {
              ...steps[steps.length - 1],
              scene: sceneNames[steps.length % sceneNames.length],
            })
          }
          disabled={!sceneNames.length || steps.length >= MAX_STEPS}
        >
          Add a step
        </Button>
        <Switch label="Repeat" {...bind("repeat")} />
        <Switch label="Shuffle" {...bind("shuffle")} />
      </Form>
    </div>
  );
}

export function Playlists({ playing }: { playing: string | null }): JSX.Element {
  const saved = useResource(playlists) ?? [];
  const sceneNames = useResource(scenes)?.map(({ name }) => name) ?? [];
  const [editing, setEditing] = useState<Draft>();
  const edit = async (name: string): Promise<void> =>
    setEditing({ ...(await command<Playlist<Step[]>>("GET", pathOf("playlists", name))), name });
  const create = (): void =>
    setEditing({
      name: "",
      steps: [{ scene: sceneNames[0], seconds: USUAL_SECONDS }],
      repeat: true,
      shuffle: false,
    });
  if (editing) {
    const others = saved.filter(({ name }) => name !== editing.name);
    return (
      <PlaylistForm
        start={editing}
        sceneNames={sceneNames}
        others={others}
        onClose={() => setEditing(undefined)}
      />
    );
  }
  return (
    <>
      <SavedList kind="playlist" items={saved} current={playing}>
        {(name) => (
          <>
            <Button
              icon={name === playing ? "stop" : "play"}
              action={() => changeState({ playlist: name === playing ? null : name })}
            >
              <span class="unseen">{name === playing ? "Stop" : "Play"}</span>
              <span class="clip">{name}</span>
            </Button>
            <Button icon="edit" label={`Edit ${name}`} action={() => edit(name)} />
          </>
        )}
      </SavedList>
      <Button icon="plus" disabled={!sceneNames.length} action={create}>
        New playlist
      </Button>
      {!sceneNames.length && <p class="quiet">A playlist goes from scene to scene, so save a scene first.</p>}
    </>
  );
}
