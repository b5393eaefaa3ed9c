import type { ComponentChildren, JSX } from "preact";
import { isSameName } from "../../modules/show/state";
import { pathOf } from "../device/http";
import { changed } from "../device/link";
import type { Named } from "../device/resources";
import { command } from "../device/sign-in";
import { Button } from "../ui/buttons";
import { confirmFirst } from "../ui/dialog";

type Kind = "scene" | "playlist" | "palette";

/** Asks first if that would replace one of `others`. */
export async function saveNamed(
  kind: Kind,
  name: string,
  others: readonly Named[],
  body?: object,
): Promise<void> {
  if (others.some((other) => isSameName(other.name, name)))
    await confirmFirst(`Replace “${name}”?`, `There is already a ${kind} with that name.`, "Replace");
  await command("PUT", pathOf(`${kind}s`, name), { body });
  changed(`${kind}s`);
}

export async function deleteNamed(kind: Kind, name: string): Promise<void> {
  await command("DELETE", pathOf(`${kind}s`, name));
  changed(`${kind}s`);
}

interface SavedListProps {
  kind: Kind;
  items: readonly Named[];
  current: string | null;
  /** An item's buttons, before the one that deletes it. */
  children(name: string): ComponentChildren;
}

export function SavedList({ kind, items, current, children }: SavedListProps): JSX.Element {
  async function remove(name: string): Promise<void> {
    await confirmFirst(`Delete “${name}”?`, `The ${kind} is removed from the device.`, "Delete");
    await deleteNamed(kind, name);
  }
  return (
    <ul class="stack items">
      {items.map(({ name }) => (
        <li
          key={name}
          class={`row item ${name === current ? "current" : ""}`}
          aria-current={name === current}
        >
          {children(name)}
          <Button icon="trash" label={`Delete ${name}`} action={() => remove(name)} />
        </li>
      ))}
    </ul>
  );
}
