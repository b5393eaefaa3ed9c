import type { Control } from "../engine/control";
import { LostOutputs, type FrameLoop } from "../frame/frame-loop";
import type { FrameBoard, OutputSettings } from "../frame/output-setup";
import type { PixelMap } from "../map/pixel-map";
import { DeferredSave } from "../store/deferred-save";
import type { Store } from "../store/store";
import { InputError } from "../text/errors";
import { readBoolean, readInteger } from "../text/fields";
import { eachRow, type Rows } from "../text/rows";
import type { Patterns } from "./catalog";
import { fitSegment } from "./fit";
import { patchSegments, readPatch, type Patch } from "./patch";
import { ALL_START } from "./playing-segments";
import { PLAYLIST_SHAPE, PlaylistRun, readPlaylist, type Playlist } from "./playlist";
import { SavedItems } from "./saved-items";
import { SegmentLoader, type Fault } from "./segment-loader";
import type { SegmentTable } from "./segment-table";
import { FRESH_STATE, MAX_TRANSITION_MILLIS, readScene, SCENE_SHAPE } from "./state";
import type { Scene, Segment, StoredState } from "./state";

export type Topic = "state" | "config" | "patterns" | "scenes" | "playlists" | "map";
export type ShowState = StoredState<SegmentTable>;

/** A failed pattern's stand-in may find no memory at first. */
const RETRY_MILLIS = 1000;

/** What the lights are doing: the state, every change to it, and its keeping. */
export class Show {
  readonly scenes: SavedItems<Scene>;
  readonly playlists: SavedItems<Playlist>;
  /** The state stands in for a stored one, which only a choice of what to play may replace. */
  isStandIn = false;
  readonly #board: FrameBoard;
  readonly #frames: FrameLoop;
  readonly #loader: SegmentLoader;
  readonly #save: DeferredSave;
  #listeners: readonly ((topic: Topic) => void)[] = [];
  #state: ShowState;
  #run: PlaylistRun | undefined;

  /** The frame loop has its outputs. They stay dark until `start`. */
  constructor(board: FrameBoard, frames: FrameLoop, store: Store, patterns: Patterns) {
    this.#board = board;
    this.#frames = frames;
    this.#loader = new SegmentLoader(board.core, frames, patterns);
    this.#state = { ...FRESH_STATE, segments: this.#loader.playing.segments };
    this.scenes = new SavedItems(store, "scene", SCENE_SHAPE, readScene);
    this.playlists = new SavedItems(store, "playlist", PLAYLIST_SHAPE, readPlaylist);
    this.#save = new DeferredSave(board.clock, () => store.write("state", undefined, this.#state));
    frames.onFault = () => this.#replaceFailed();
  }

  /** It never changes; a later call may give another. */
  get state(): ShowState {
    return this.#state;
  }

  get fault(): Fault | null {
    return this.#loader.fault;
  }

  /** Segments count its pixels. */
  get map(): PixelMap {
    return this.#frames.setup.map;
  }

  patternControls(pattern: string): readonly Control[] {
    return this.#loader.catalog().controlsOf(pattern);
  }

  /** For a response that is made as the client takes it: the pattern may be deleted meanwhile. */
  controlsOrNone(pattern: string): readonly Control[] {
    try {
      return this.patternControls(pattern);
    } catch {
      return [];
    }
  }

  /** Throws unless each segment could be played here. */
  checkSegments(segments: Rows<Segment>): void {
    const catalog = this.#loader.catalog();
    eachRow(segments, (segment) => fitSegment(segment, undefined, catalog, this.map.count));
  }

  /** Returns the function that ends the subscription. */
  subscribe(listener: (topic: Topic) => void): () => void {
    this.#listeners = [...this.#listeners, listener];
    return () => (this.#listeners = this.#listeners.filter((each) => each !== listener));
  }

  notify(topic: Topic): void {
    for (const listener of this.#listeners) listener(topic);
  }

  /** Shows a stored state at once, with no fade, and sets the outputs going. */
  start(state: StoredState): void {
    this.#loader.fault = null;
    this.#stopPlaylist();
    this.#set({ ...state, playlist: null, segments: this.#loader.playStored(state.segments, 0) }, 0);
    try {
      if (state.playlist !== null) this.#startPlaylist(state.playlist, this.playlists.read(state.playlist));
    } catch {
      // The playlist has gone since; its last scene stays.
    }
    this.#frames.start();
  }

  /** Takes new outputs or a new map. If it throws, the old ones stay. */
  configure(settings: OutputSettings, state: StoredState = this.#state): void {
    this.#loader.playing.forget();
    try {
      this.#frames.open(settings);
    } catch (error) {
      if (!(error instanceof LostOutputs)) this.start(state);
      throw error;
    }
    this.start(state);
  }

  /** As PATCH /api/state: all of it happens, or it throws and none does. `fadeMillis` is for this change alone. */
  update(raw: unknown, fadeMillis?: number): void {
    const patch = readPatch(raw);
    const before = this.#state;
    const { transitionMillis: given = before.transitionMillis } = patch;
    const transitionMillis = readInteger(given, "transitionMillis", 0, MAX_TRANSITION_MILLIS);
    const fade = fadeMillis ?? transitionMillis;
    // A state that is read and sent back whole names the scene and the playlist, but asks for neither.
    const isRequest = (name: unknown): boolean => (name ?? null) !== null && patch.segments === undefined;
    const scene = isRequest(patch.scene) ? this.scenes.nameOf(patch.scene) : undefined;
    const playlist = isRequest(patch.playlist) ? this.playlists.nameOf(patch.playlist) : undefined;
    if (scene && playlist) throw new InputError('Give "scene" or "playlist", not both.');
    const steps = playlist ? this.playlists.read(playlist) : undefined;
    const recalled = scene ? this.scenes.read(scene) : undefined;
    const base = recalled ?? { ...before, on: before.on || !!playlist };
    const { on: givenOn = base.on, brightness: givenBrightness = base.brightness } = patch;
    const on = readBoolean(givenOn, "on");
    const brightness = readInteger(givenBrightness, "brightness", 0, 255);

    const segments = this.#playPatch(recalled, patch, fade);
    const edited = segments !== before.segments;
    if (edited || playlist || patch.playlist === null) this.#stopPlaylist();
    const shown = scene ?? (edited || patch.scene === null ? null : before.scene);
    const running = this.#run ? before.playlist : null;
    this.#set({ on, brightness, transitionMillis, segments, scene: shown, playlist: running }, fade);
    if (playlist && steps) this.#startPlaylist(playlist, steps);
    if (edited || playlist || patch.pattern !== undefined) this.isStandIn = false;
    if (!this.isStandIn) this.#save.touch();
  }

  /** Saves a change that is still waiting, before a restart or a backup. */
  flush(): void {
    this.#save.flush();
  }

  patternSaved(name: string): void {
    this.#loader.fault = null;
    this.#follow(this.#loader.reload(name, this.#state.transitionMillis));
    this.notify("patterns");
  }

  patternRemoved(name: string): void {
    this.patternSaved(name);
    // The owner asked for it to go, so its stand-in is no fault.
    this.#loader.fault = null;
  }

  #playPatch(scene: Scene | undefined, patch: Patch, fadeMillis: number): SegmentTable {
    const loader = this.#loader;
    const { fault } = loader;
    const before = this.#state.segments;
    loader.fault = null;
    try {
      const base = scene ? loader.fitStored(scene.segments) : before;
      const segments = patchSegments(this.#board.core, base, patch, loader.catalog(), this.map.count);
      if (segments !== before) loader.playing.play(segments, fadeMillis, ALL_START);
      else loader.fault = fault;
      return segments;
    } catch (error) {
      loader.fault = fault;
      throw error;
    }
  }

  #set(state: ShowState, fadeMillis: number): void {
    this.#state = state;
    this.#frames.fadeTo(state.on ? state.brightness : 0, fadeMillis, state.transitionMillis);
    this.notify("state");
  }

  /** Takes note of segments that the loader has changed. */
  #follow(segments: SegmentTable): void {
    if (segments === this.#state.segments) return;
    this.#set({ ...this.#state, segments }, 0);
    if (!this.#run && !this.isStandIn) this.#save.touch();
  }

  #replaceFailed(): void {
    try {
      this.#follow(this.#loader.replaceFailed());
    } catch {
      this.#board.clock.after(RETRY_MILLIS, () => this.#replaceFailed());
    }
  }

  #startPlaylist(name: string, playlist: Playlist): void {
    this.#state = { ...this.#state, playlist: name };
    this.#run = new PlaylistRun(this.#board.clock, playlist, {
      onStep: (scene) => this.#step(scene),
      onEnd: () => this.update({ playlist: null }),
    });
    this.#run.advance();
  }

  /** A step is not saved, to spare the flash, and never switches the lights on or off. */
  #step(scene: string): void {
    const { transitionMillis } = this.#state;
    try {
      const { brightness, segments: stored } = this.scenes.read(scene);
      const segments = this.#loader.playStored(stored, transitionMillis);
      this.#set({ ...this.#state, brightness, segments, scene }, transitionMillis);
    } catch {
      // The scene has been deleted; the one before it stays for this step.
      this.notify("state");
    }
  }

  #stopPlaylist(): void {
    this.#run?.stop();
    this.#run = undefined;
  }
}
