// What a PATCH of /api/state asks of the show. Nothing here changes anything.
import { InputError } from "../text/errors";
import { readBoolean, readInteger } from "../text/fields";
import type { Patch } from "./patch";
import { PlaylistRun, type Playlist } from "./playlist";
import type { SavedItems } from "./saved-items";
import type { SegmentLoader } from "./segment-loader";
import type { SegmentTable } from "./segment-table";
import { readSleep, type Sleep } from "./sleep-timer";
import { isSameName, MAX_TRANSITION_MILLIS, type Scene, type StoredState } from "./state";

export type ShowState = StoredState<SegmentTable>;

interface Standing {
  readonly state: ShowState;
  readonly scenes: SavedItems<Scene>;
  readonly playlists: SavedItems<Playlist>;
}

export interface Change {
  readonly state: ShowState;
  /** A playlist that starts. `state` has its first step. */
  readonly run: PlaylistRun | undefined;
  readonly isStepDark: boolean;
  /** Undefined where the brightness is not the owner's choice. */
  readonly ownBrightness: number | undefined;
  /** What the patch speaks of, even if it asks for what is there already. */
  readonly namesPower: boolean;
  readonly namesPicture: boolean;
  readonly isRecall: boolean;
  /** null stops the timer. */
  readonly sleep: Sleep | null | undefined;
}

/**
 * A state that was read and is put back asks for the scene or the playlist that it names, if its segments are still
 * that scene's. A playlist that is running runs on, from the step that it has reached.
 */
function withoutEcho(
  { state, scenes, playlists }: Standing,
  loader: SegmentLoader,
  patch: Patch,
): Patch & { readonly stepBrightness?: number } {
  if (patch.segments === undefined) return patch;
  const { on, brightness, transitionMillis, sleep, scene, playlist } = patch;
  const source = scenes.find(scene);
  const given = source && loader.patch(state.segments, patch);
  if (source?.segments && given?.isLike(loader.fitStored(source.segments))) {
    const kept = {
      on,
      brightness: brightness === source.brightness ? undefined : brightness,
      transitionMillis,
      sleep,
    };
    if (typeof playlist === "string" && isSameName(playlist, state.playlist ?? "")) {
      const stepBrightness =
        brightness === undefined ? undefined : (scenes.find(state.scene)?.brightness ?? source.brightness);
      return { ...kept, on: on === state.on ? undefined : on, stepBrightness };
    }
    if (playlists.find(playlist)) return { ...kept, playlist };
    if (given !== state.segments) return { ...kept, scene };
  }
  return {
    ...patch,
    scene: scene === null ? null : undefined,
    playlist: playlist === null ? null : undefined,
  };
}

export function planChange(
  standing: Standing,
  loader: SegmentLoader,
  wasStepDark: boolean,
  given: Patch,
): Change {
  const { state: before, scenes, playlists } = standing;
  const patch = withoutEcho(standing, loader, given);
  const asked = (patch.scene ?? null) === null ? undefined : scenes.nameOf(patch.scene);
  const playlist = (patch.playlist ?? null) === null ? undefined : playlists.nameOf(patch.playlist);
  if (asked && playlist) throw new InputError('Give "scene" or "playlist", not both.');
  const run = playlist ? new PlaylistRun(playlists.read(playlist)) : undefined;
  const scene = asked ?? run?.next()?.scene;
  const recalled = asked ? scenes.read(asked) : scenes.find(scene);

  const base = recalled?.segments ? loader.fitStored(recalled.segments) : before.segments;
  let segments = loader.patch(base, patch);
  const isEdited = segments !== before.segments;
  const runsOn = before.playlist !== null && !isEdited && !scene && patch.playlist !== null;
  // A playlist that stops on a dark step leaves the lights off.
  const staysOn = before.on && !(wasStepDark && !runsOn && !isEdited);
  const { on: givenOn = run ? true : (recalled?.on ?? staysOn), transitionMillis = before.transitionMillis } =
    patch;
  const on = readBoolean(givenOn, "on");
  if (on && !before.on && patch.segments === undefined && patch.segment === undefined)
    segments = loader.thaw(segments);
  const ownBrightness =
    patch.brightness === undefined
      ? run
        ? undefined
        : recalled?.brightness
      : readInteger(patch.brightness, "brightness", 0, 255);
  return {
    state: {
      on,
      brightness: ownBrightness ?? recalled?.brightness ?? patch.stepBrightness ?? before.brightness,
      transitionMillis: readInteger(transitionMillis, "transitionMillis", 0, MAX_TRANSITION_MILLIS),
      segments,
      scene: (recalled && scene) ?? (isEdited || patch.scene === null ? null : before.scene),
      playlist: playlist ?? (runsOn ? before.playlist : null),
    },
    run,
    isStepDark: run ? recalled?.on === false : runsOn && wasStepDark && patch.on !== true,
    ownBrightness,
    namesPower: !!scene || (patch.on ?? patch.brightness) !== undefined,
    namesPicture:
      !!scene || (patch.segments ?? patch.segment ?? patch.pattern ?? patch.controls) !== undefined,
    isRecall: !!recalled?.segments,
    sleep:
      patch.sleep === undefined
        ? on === before.on
          ? undefined
          : null
        : patch.sleep === null
          ? null
          : readSleep(patch.sleep),
  };
}
