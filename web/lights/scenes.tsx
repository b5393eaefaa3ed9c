import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { MAX_NAME_LENGTH, type State } from "../../modules/show/state";
import { changeState } from "../device/link";
import { useResource } from "../device/resource";
import { scenes } from "../device/resources";
import { Button, Form } from "../ui/buttons";
import { Slider, Switch, TextField } from "../ui/fields";
import { formatNumber } from "../ui/format";
import { SavedList, saveNamed } from "./saved-list";

const LONGEST_FADE_MILLIS = 10_000;

export function Scenes({ state }: { state: State }): JSX.Element {
  const saved = useResource(scenes) ?? [];
  const [name, setName] = useState("");
  const [keepsBrightness, setKeepsBrightness] = useState(true);
  async function save(): Promise<void> {
    await saveNamed(
      "scene",
      name.trim(),
      saved,
      keepsBrightness ? undefined : { on: state.on, segments: state.segments },
    );
    setName("");
  }
  return (
    <>
      <SavedList kind="scene" items={saved} current={state.scene}>
        {(scene) => (
          <Button icon="play" action={() => changeState({ scene })}>
            <span class="clip">{scene}</span>
          </Button>
        )}
      </SavedList>
      <div class="card">
        <Form action={save} submit="Save as a scene">
          <TextField
            label="Scene name"
            hint="A scene keeps the lights as they are now: segments, patterns and controls."
            required
            maxLength={MAX_NAME_LENGTH}
            value={name}
            onChange={setName}
          />
          <Switch
            label="With the brightness"
            hint="Without it, the scene and its playlists leave the dimmer alone."
            value={keepsBrightness}
            onChange={setKeepsBrightness}
          />
        </Form>
      </div>
      <div class="card">
        <Slider
          label="Crossfade on every change"
          min={0}
          max={Math.max(LONGEST_FADE_MILLIS, state.transitionMillis)}
          step={100}
          format={(millis) => `${formatNumber(millis / 1000, 1)} s`}
          value={state.transitionMillis}
          onChange={(transitionMillis) => changeState({ transitionMillis })}
        />
      </div>
    </>
  );
}
