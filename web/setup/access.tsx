import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { SHORTEST_PASSWORD } from "../../modules/access/access";
import type { DeviceInfo } from "../../modules/device/info";
import { hostNameOf, uniqueHostName } from "../../modules/network/host-name";
import { rememberPassword } from "../device/http";
import { beat } from "../device/link";
import { command } from "../device/sign-in";
import { Button, Form } from "../ui/buttons";
import { confirmFirst } from "../ui/dialog";
import { useDraft } from "../ui/draft";
import { Switch, TextField } from "../ui/fields";
import { announce } from "../ui/notices";
import { saveConfig, type SectionProps } from "./save-config";

/** How long the device takes to claim a .local name. */
const CLAIM_MILLIS = 1500;

export function NewPassword({ submit, onSet }: { submit: string; onSet(): unknown }): JSX.Element {
  const [typed, setTyped] = useState("");
  const [again, setAgain] = useState("");
  async function save(): Promise<void> {
    if (typed !== again) throw new Error("The two passwords differ. Type them again.");
    // Keyboards differ in how they spell an accent.
    const password = typed.normalize();
    await command("PUT", "/api/password", { body: { password } });
    rememberPassword(password);
    setTyped("");
    setAgain("");
    onSet();
    await beat();
  }
  const common = { secret: true, required: true, autocomplete: "new-password" };
  return (
    <Form action={save} submit={submit}>
      <div class="fields">
        <TextField
          label="New password"
          hint={`${SHORTEST_PASSWORD} characters or more`}
          {...common}
          value={typed}
          onChange={setTyped}
        />
        <TextField label="The same again" {...common} value={again} onChange={setAgain} />
      </div>
    </Form>
  );
}

/** The host at which this page finds the device once it has the name `next`. */
function hostAfterRenaming({ name, mac }: DeviceInfo, next: string): string {
  const [, label, suffix = ""] = /^(.*?)(\.local\.?)?$/.exec(location.hostname) as string[];
  if (label === hostNameOf(name)) return hostNameOf(next) + suffix;
  return label === uniqueHostName(name, mac) ? uniqueHostName(next, mac) + suffix : location.hostname;
}

export function Access({ config, info }: SectionProps & { info: DeviceInfo }): JSX.Element {
  const { name, lockState, trustWledClients } = config;
  const [draft, bind] = useDraft({ name, lockState, trustWledClients, hosts: config.hosts.join(", ") });
  async function save(): Promise<void> {
    const host = hostAfterRenaming(info, draft.name);
    const moves = host !== location.hostname;
    if (moves) {
      const detail = "This page follows it. Bookmarks and unsent patterns stay with the old address.";
      await confirmFirst(`Move the device to ${host}?`, detail, "Rename");
    }
    await saveConfig({ ...draft, hosts: draft.hosts.split(/[\s,]+/).filter(Boolean) });
    if (moves) setTimeout(() => (location.hostname = host), CLAIM_MILLIS);
  }
  return (
    <>
      <Form action={save} submit="Save">
        <TextField
          label="Device name"
          hint={`On your network it is ${hostNameOf(draft.name)}.local`}
          required
          {...bind("name")}
        />
        <TextField
          label="Other host names"
          hint="Names that your own DNS or proxy gives the device, separated by commas."
          {...bind("hosts")}
        />
        <Switch
          label="Lock the lights too"
          hint="Switching and dimming then need the password, also from Home Assistant."
          {...bind("lockState")}
        />
        <Switch
          label="Trust WLED's apps"
          hint="They cannot send a password. Anyone on the network can then save and delete scenes, change the outputs and restart."
          {...bind("trustWledClients")}
        />
      </Form>
      <div class="inset">
        <NewPassword submit="Change the password" onSet={() => announce("The password is changed.")} />
      </div>
      <Button action={() => rememberPassword(undefined, false)}>Sign out</Button>
    </>
  );
}
