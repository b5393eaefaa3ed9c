import type { JSX } from "preact";
import type { DdpConfig, UniverseConfig } from "../../modules/live/config";
import { PROTOCOLS } from "../health/streams";
import { Form } from "../ui/buttons";
import { binder, useDraft } from "../ui/draft";
import { choicesOf, NumberField, Select, Switch } from "../ui/fields";
import { saveConfig, type SectionProps } from "./save-config";

function UniverseFields(props: { value: UniverseConfig; onChange(next: UniverseConfig): void }): JSX.Element {
  const bind = binder(props.value, props.onChange);
  return (
    <>
      <NumberField label="First universe" required min={0} {...bind("firstUniverse")} />
      <Select
        label="Channels in each"
        choices={choicesOf([510, 512] as const)}
        {...bind("channelsPerUniverse")}
      />
      <Select
        label="Channels a pixel"
        choices={[
          [0, "As the LEDs have"],
          [3, "3: RGB"],
          [4, "4: RGBW"],
        ]}
        value={props.value.channelsPerPixel ?? 0}
        onChange={(count) =>
          props.onChange({
            ...props.value,
            channelsPerPixel: count || undefined,
            ...(count === 4 && { channelsPerUniverse: 512 }),
          })
        }
      />
    </>
  );
}

export function LiveSettings({ config }: SectionProps): JSX.Element {
  const [live, bind, setLive] = useDraft(config.live);
  return (
    <Form action={() => saveConfig({ live })} submit="Save live input">
      <p class="quiet">
        A stream from xLights, LedFx or a lighting desk takes over from the pattern while it lasts.
      </p>
      {PROTOCOLS.map(({ id, title }) => {
        if (id === "wled")
          return (
            <div class="inset">
              <Switch
                label={title}
                value={live.wled.enabled}
                onChange={(enabled) => setLive({ ...live, wled: { enabled } })}
              />
            </div>
          );
        const change = (next: DdpConfig): void => setLive({ ...live, [id]: next });
        const bindProtocol = binder<DdpConfig>(live[id], change);
        return (
          <div class="inset stack" role="group" aria-label={title}>
            <Switch label={title} {...bindProtocol("enabled")} />
            {live[id].enabled && (
              <div class="fields">
                <NumberField label="Start address" required min={1} {...bindProtocol("startAddress")} />
                {id !== "ddp" && <UniverseFields value={live[id]} onChange={change} />}
              </div>
            )}
          </div>
        );
      })}
      <Switch label="A stream lights the LEDs even while they are off" {...bind("wakes")} />
      <Switch
        label="A stream follows the matrix or map"
        hint="Its pixels then come row by row, and not in wiring order."
        {...bind("followMap")}
      />
      <NumberField
        label="Go back to the pattern after a silence of (ms)"
        required
        {...bind("timeoutMillis")}
      />
    </Form>
  );
}
