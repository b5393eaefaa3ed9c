import type { Pointer } from "../board/core";
import { InputError } from "../text/errors";
import { readBoolean, readInteger } from "../text/fields";
import type { Control } from "../engine/control";
import type { PixelMap } from "../map/pixel-map";
import { DeferredSave } from "../store/deferred-save";
import type { Store } from "../store/store";
import type { Patterns } from "./catalog";
import { SegmentLoader, type Fault } from "./segment-loader";
import { sizeLimit, fitSegment } from "./fit";
import { FrameSource, LostOutputs } from "../frame/frame-source";
import { patchSegments, readPatch, type Patch } from "./patch";
import type { RunningPattern } from "../frame/running-pattern";
import { PlaylistRun, readPlaylist, type Playlist } from "./playlist";
import type { OutputSettings, ShowBoard } from "../frame/output-setup";
import { SavedItems } from "./saved-items";
import { FRESH_STATE, MAX_TRANSITION_MILLIS, readScene } from "./state";
import type { Scene, Segment, State, StoredState } from "./state";

export type Topic = "state" | "config" | "patterns" | "scenes" | "playlists" | "map";

/** What the lights are doing: the state, every change to it, and its keeping. */
export class Show {
  readonly lights: FrameSource;
  readonly scenes: SavedItems<Scene>;
  readonly playlists: SavedItems<Playlist>;
  /** The state stands in for a stored one, which only a choice of what to play may replace. */
  isStandIn = false;
  readonly #board: ShowBoard;
  readonly #director: SegmentLoader;
  readonly #save: DeferredSave;
  #listeners: readonly ((topic: Topic) => void)[] = [];
  #state: StoredState = FRESH_STATE;
  #run: PlaylistRun | undefined;

  /** Takes the outputs. They stay dark until `start`. */
  constructor(
    board: ShowBoard,
    store: Store,
    patterns: Patterns,
    settings: OutputSettings,
    onFrame: () => void,
  ) {
    this.#board = board;
    this.lights = new FrameSource(board, store, settings, {
      onFrame,
      onFault: (player) => this.#onFault(player),
    });
    this.#director = new SegmentLoader(board, patterns, this.lights);
    this.scenes = new SavedItems(board, store, "scene", readScene);
    this.playlists = new SavedItems(board, store, "playlist", readPlaylist);
    this.#save = new DeferredSave(board.clock, () => store.write("state", undefined, this.#state));
  }

  get state(): State {
    const { on, brightness, ...rest } = this.#state;
    const { pattern, controls } = rest.segments[0];
    return { on, brightness, pattern, controls, ...rest };
  }

  get fault(): Fault | null {
    return this.#director.fault;
  }

  get frames(): number {
    return this.lights.frames;
  }

  /** Physical pixels, on all outputs. Segments count the map's. */
  get pixelCount(): number {
    return this.lights.rig.display.pixelCount;
  }

  get map(): PixelMap {
    return this.lights.rig.map;
  }

  patternControls(pattern: string): readonly Control[] {
    return this.#director.catalog.controlsOf(pattern);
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
  checkSegments(segments: readonly Segment[]): void {
    const counted = sizeLimit();
    for (const segment of segments)
      counted(fitSegment(segment, undefined, this.#director.catalog, this.map.count));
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
    this.#director.fault = null;
    this.#stopPlaylist();
    this.#set({ ...state, playlist: null, segments: this.#director.playStored(state.segments, 0) }, 0);
    try {
      if (state.playlist !== null) this.#startPlaylist(state.playlist, this.playlists.read(state.playlist));
    } catch {
      // The playlist has gone since; its last scene stays.
    }
    this.lights.rig.display.start(this.lights);
  }

  /** Takes new outputs or a new map. If it throws, the old ones stay. */
  configure(settings: OutputSettings, state: StoredState = this.#state): void {
    try {
      this.lights.rebuild(settings);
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
    const base = scene ? this.scenes.read(scene) : { ...before, on: before.on || !!playlist };
    const { on: givenOn = base.on, brightness: givenBrightness = base.brightness } = patch;
    const on = readBoolean(givenOn, "on");
    const brightness = readInteger(givenBrightness, "brightness", 0, 255);

    const segments = this.#playPatch(base.segments, patch, fade);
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
    this.#director.fault = null;
    this.#follow(this.#director.reload(this.#state.segments, name, this.#state.transitionMillis));
    this.notify("patterns");
  }

  patternRemoved(name: string): void {
    this.patternSaved(name);
    // The owner asked for it to go, so its stand-in is no fault.
    this.#director.fault = null;
  }

  /** Shows `pixelCount` RGB pixels in place of the patterns, until `endStream`. They are copied at once. */
  stream(rgb: Pointer): void {
    this.lights.stream(rgb);
  }

  endStream(): void {
    this.lights.endStream(this.#state.transitionMillis);
  }

  #playPatch(base: readonly Segment[], patch: Patch, fadeMillis: number): readonly Segment[] {
    const director = this.#director;
    const { fault } = director;
    const before = this.#state.segments;
    director.fault = null;
    try {
      const fitted = base === before ? base : director.fitStored(base);
      const segments = patchSegments(fitted, patch, director.catalog, this.map.count);
      if (segments !== before) director.change(before, segments, fadeMillis);
      else director.fault = fault;
      return segments;
    } catch (error) {
      director.fault = fault;
      throw error;
    }
  }

  #set(state: StoredState, fadeMillis: number): void {
    this.#state = state;
    this.lights.fadeTo(state.on ? state.brightness : 0, fadeMillis);
    this.notify("state");
  }

  /** Takes note of segments that the director has changed. */
  #follow(segments: readonly Segment[]): void {
    if (segments === this.#state.segments) return;
    this.#set({ ...this.#state, segments }, 0);
    if (!this.#run && !this.isStandIn) this.#save.touch();
  }

  #onFault(player: RunningPattern): void {
    this.#follow(this.#director.replaceFailed(this.#state.segments, player));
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
      const segments = this.#director.playStored(stored, transitionMillis);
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
