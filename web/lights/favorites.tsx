import type { JSX } from "preact";
import { pathOf } from "../device/http";
import { changed } from "../device/link";
import { useResource } from "../device/resource";
import { favorites } from "../device/resources";
import { command } from "../device/sign-in";
import { Icon } from "../ui/icon";
import { attempt } from "../ui/notices";

export function FavoriteButton({ pattern }: { pattern: string }): JSX.Element {
  const isFavorite = !!useResource(favorites)?.some(({ name }) => name === pattern);
  async function toggle(): Promise<void> {
    await command(isFavorite ? "DELETE" : "PUT", pathOf("favorites", pattern));
    changed("favorites");
  }
  return (
    <button
      class="plain square star"
      aria-label="Favourite"
      title="Favourite"
      aria-pressed={isFavorite}
      onClick={() => attempt(toggle)}
    >
      <Icon name="star" />
    </button>
  );
}

interface FavoritesProps {
  playing: string | undefined;
  onPick(name: string): Promise<void>;
}

export function Favorites({ playing, onPick }: FavoritesProps): JSX.Element | null {
  const all = useResource(favorites);
  if (!all?.length) return null;
  return (
    <div class="row favorites" role="group" aria-label="Favourites">
      {all.map(({ name }) => (
        <button
          key={name}
          class="star"
          aria-pressed={name === playing}
          onClick={() => attempt(() => onPick(name))}
        >
          <Icon name="star" />
          <span class="clip">{name}</span>
        </button>
      ))}
    </div>
  );
}
