import type { ComponentChildren, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { DeviceInfo } from "../../modules/device/info";
import { password } from "../device/http";
import { useResource } from "../device/resource";
import { config, layout } from "../device/resources";
import { SignInCard } from "../device/sign-in";
import { PROTOCOLS } from "../health/streams";
import { place } from "../route";
import { useCell } from "../ui/cell";
import { formatCount } from "../ui/format";
import { Icon, type IconName } from "../ui/icon";
import { Access } from "./access";
import { Backup } from "./backup";
import { ColorSettings } from "./color";
import { Firmware } from "./firmware";
import { describeLayout, LayoutSettings } from "./layout";
import { LiveSettings } from "./live";
import { Outputs } from "./outputs";
import { OwnPalettes } from "./palettes";
import { Wifi } from "./wifi";

interface PanelProps {
  id: string;
  icon: IconName;
  title: string;
  summary: string;
  children: ComponentChildren;
}

/** Its content is made when it is first opened, and then kept, with whatever was typed in it. */
function Panel({ id, icon, title, summary, children }: PanelProps): JSX.Element {
  const linked = useCell(place).item === id;
  const [open, setOpen] = useState(linked);
  const [used, setUsed] = useState(linked);
  useEffect(() => setOpen(open || linked), [linked]);
  function onToggle({ currentTarget }: JSX.TargetedEvent<HTMLDetailsElement>): void {
    setOpen(currentTarget.open);
    setUsed(true);
  }
  return (
    <details class="card panel" open={open} onToggle={onToggle}>
      <summary>
        <Icon name={icon} />
        <h2 class="grow">
          {title} <span class="quiet clip">{summary}</span>
        </h2>
        <Icon name="down" />
      </summary>
      <div class="stack">{used && children}</div>
    </details>
  );
}

function Panels({ info }: { info: DeviceInfo }): JSX.Element {
  const saved = useResource(config);
  const shape = useResource(layout);
  if (!saved) return <p class="waiting">Loading the settings…</p>;
  const listening = PROTOCOLS.filter(({ id }) => saved.live[id].enabled).map(({ title }) => title);
  const size = `${formatCount(info.pixels, "pixel")} on ${formatCount(saved.outputs.length, "output")}`;
  return (
    <div class="stack narrow items">
      <Panel id="outputs" icon="lights" title="LEDs" summary={size}>
        <Outputs config={saved} />
      </Panel>
      <Panel
        id="layout"
        icon="grid"
        title="Layout"
        summary={shape ? describeLayout(shape) : "A strip, a matrix or a map"}
      >
        <LayoutSettings config={saved} info={info} />
      </Panel>
      <Panel id="color" icon="tune" title="Colour" summary="Gamma, white and frame rate">
        <ColorSettings config={saved} />
      </Panel>
      <Panel id="palettes" icon="edit" title="Palettes" summary="Colours of your own">
        <OwnPalettes />
      </Panel>
      <Panel id="wifi" icon="wifi" title="Wi-Fi" summary={info.network.ssid ?? "No network is set"}>
        <Wifi />
      </Panel>
      <Panel id="access" icon="lock" title="Name and password" summary={saved.name}>
        <Access config={saved} info={info} />
      </Panel>
      <Panel id="live" icon="stream" title="Live input" summary={listening.join(", ") || "Off"}>
        <LiveSettings config={saved} />
      </Panel>
      <Panel id="backup" icon="box" title="Backup" summary="Save, restore, or move in from WLED">
        <Backup name={saved.name} />
      </Panel>
      <Panel id="firmware" icon="chip" title="Firmware" summary={`Version ${info.version}`}>
        <Firmware info={info} />
      </Panel>
    </div>
  );
}

export function Setup({ info }: { info: DeviceInfo }): JSX.Element {
  return useCell(password) ? <Panels info={info} /> : <SignInCard title="Sign in to change the set-up" />;
}
