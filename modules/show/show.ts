import { LostOutputs, type FrameLoop } from "../frame/frame-loop";
import type { FrameBoard, OutputSettings } from "../frame/output-setup";
import type { PixelMap } from "../map/pixel-map";
import { DeferredSave } from "../store/deferred-save";
import type { Store } from "../store/store";
import { InputError } from "../text/errors";
import type { PatternCatalog, Patterns } from "./catalog";
import { planChange, type Change, type ShowState } from "./change";
import { Dimmer } from "./dimmer";
import { OwnPalettes } from "./own-palettes";
import { readPatch } from "./patch";
import { playChange } from "./play-change";
import { ALL_START, type Painter } from "./playing-segments";
import { PLAYLIST_SHAPE, readPlaylist, type Playlist, type PlaylistRun } from "./playlist";
import type { RememberedControls } from "./remembered-controls";
import { SavedItems } from "./saved-items";
import { numberSegments } from "./segment-ids";
import { SegmentLoader, type Fault } from "./segment-loader";
import type { SegmentTable } from "./segment-table";
import { pullMillis, risesFromDark, SleepTimer, type Sleep } from "./sleep-timer";
import { FRESH_STATE, readScene, SCENE_SHAPE, thawed } from "./state";
import type { Scene, StoredState } from "./state";
import type { Topic } from "./topic";

export type { ShowState };

/** A failed pattern's stand-in may find no memory at first. */
const RETRY_MILLIS = 1000;

/** What the lights are doing: the state, every change to it, and its keeping. */
export class Show {
  readonly scenes: SavedItems<Scene>;
  readonly playlists: SavedItems<Playlist>;
  /** Why the state cannot be changed. It then stands in for the stored one, and is never saved. */
  refusal: string | undefined;
  /** The owner has switched the lights, or chosen another picture. */
  onChoice: (() => void) | undefined;
  /** `followStream` hears of a stream a moment after it shows. */
  hasStream: (() => boolean) | undefined;
  onNews: ((topic: Topic) => void) | undefined;
  sleepTimer: SleepTimer | undefined;
  readonly #board: FrameBoard;
  readonly #frames: FrameLoop;
  readonly #loader: SegmentLoader;
  readonly #dimmer: Dimmer;
  readonly #save: DeferredSave;
  #state: ShowState;
  #formerSegments = "";
  #run: PlaylistRun | undefined;

  /** The frame loop has its outputs. They stay dark until `start`. */
  constructor(board: FrameBoard, frames: FrameLoop, store: Store, patterns: Patterns) {
    this.#board = board;
    this.#frames = frames;
    this.#loader = new SegmentLoader(board.core, frames, patterns, new OwnPalettes(store));
    this.#dimmer = new Dimmer(frames);
    this.#state = { ...FRESH_STATE, segments: this.#loader.playing.segments };
    this.scenes = new SavedItems(store, "scene", SCENE_SHAPE, readScene);
    this.playlists = new SavedItems(store, "playlist", PLAYLIST_SHAPE, readPlaylist);
    this.#save = new DeferredSave(board.clock, () => store.write("state", undefined, this.#stored()));
    frames.onFault = () => this.#replaceFailed();
  }

  /** It never changes; a later call may give another. */
  get state(): ShowState {
    return this.#state;
  }

  /** As segment-ids.ts has them. */
  get formerSegments(): string {
    return this.#formerSegments;
  }

  get remembered(): RememberedControls {
    return this.#loader.remembered;
  }

  get palettes(): OwnPalettes {
    return this.#loader.palettes;
  }

  /** A stream is coming in, and the lights are off. */
  get hidesStream(): boolean {
    return this.#dimmer.hidesStream;
  }

  get fault(): Fault | null {
    return this.#loader.fault;
  }

  /** Segments count its pixels. */
  get map(): PixelMap {
    return this.#frames.setup.map;
  }

  /** As `SegmentLoader.catalog`. */
  catalog(): PatternCatalog {
    return this.#loader.catalog();
  }

  notify(topic: Topic): void {
    this.onNews?.(topic);
  }

  /** Shows a stored state at once, with no fade, and sets the outputs going. */
  start(state: StoredState): void {
    const { formerSegments = "", ...rest } = state;
    this.#loader.fault = null;
    this.#follow(undefined);
    this.#setSleep(null);
    this.#formerSegments = formerSegments;
    this.#dimmer.reset(state.brightness);
    this.#state = { ...this.#state, segments: this.#loader.playing.segments };
    this.#set({ ...rest, playlist: null, segments: this.#loader.playStored(state.segments, 0) }, 0, true);
    try {
      if (state.playlist !== null) this.#apply({ playlist: state.playlist, on: state.on }, 0);
    } catch {
      // The playlist has gone since; its last scene stays.
    }
    this.#frames.start();
  }

  /** Takes new outputs or a new map, and with it perhaps another state. If it throws, the old outputs stay. */
  configure(settings: OutputSettings, state?: StoredState): void {
    const resume = (): void => (state ? this.start(state) : this.#resume());
    this.#loader.playing.forget();
    try {
      this.#frames.open(settings);
    } catch (error) {
      if (!(error instanceof LostOutputs)) resume();
      throw error;
    }
    resume();
  }

  /** Throws while the state cannot be changed. */
  checkChangeable(): void {
    if (this.refusal) throw new InputError(this.refusal, 409);
  }

  /** As PATCH /api/state: all of it happens, or it throws and none does. `fadeMillis` is for this change alone. */
  update(raw: unknown, fadeMillis?: number, painter?: Painter): void {
    this.checkChangeable();
    const before = this.#state;
    this.#apply(raw, fadeMillis, painter);
    if (this.#state.on !== before.on || this.#state.segments !== before.segments) this.onChoice?.();
    this.#save.touch();
  }

  /** Goes on to the playlist's next step, if one is running. */
  skipStep(): void {
    if (this.#run) this.#step(this.#run);
  }

  /** `wakes` is the config's. */
  followStream(isStreaming: boolean, wakes: boolean): void {
    this.#dimmer.followStream(isStreaming, wakes && !this.refusal);
    this.#dimmer.fade(this.#state, 0, false);
    this.notify("live");
  }

  /** Saves a change that is still waiting, before a restart or a backup. */
  flush(): void {
    this.#save.flush();
  }

  patternSaved(name: string): void {
    this.#loader.fault = null;
    this.#takeLoaded(this.#loader.reload(name, this.#state.transitionMillis));
    this.remembered.forget(name);
    this.notify("patterns");
  }

  patternRemoved(name: string): void {
    this.patternSaved(name);
    // The owner asked for it to go, so its stand-in is no fault.
    this.#loader.fault = null;
  }

  paletteChanged(): void {
    const { segments, transitionMillis } = this.#state;
    this.#takeLoaded(this.#loader.playStored(segments, transitionMillis, { ...ALL_START, rereads: true }));
    this.notify("palettes");
  }

  /** A playlist's step is not saved, to spare the flash, so its brightness is not either. */
  #stored(): StoredState {
    const { segments, brightness } = this.#state;
    return {
      ...this.#state,
      brightness: this.#run ? this.#dimmer.ownBrightness : brightness,
      segments: thawed(segments),
      formerSegments: this.#formerSegments.trim() || undefined,
    };
  }

  /** On outputs that have been opened anew. A playlist and the sleep timer run on. */
  #resume(): void {
    this.#loader.fault = null;
    const segments = this.#loader.playStored(this.#state.segments, 0);
    this.#set({ ...this.#state, segments }, 0, true);
    this.#frames.start();
  }

  #apply(raw: unknown, fadeMillis: number | undefined, painter?: Painter): void {
    const [loader, dimmer, before] = [this.#loader, this.#dimmer, this.#state];
    const { fault } = loader;
    loader.fault = null;
    this.#frames.isChanging = true;
    try {
      const change = planChange(this, loader, dimmer.isStepDark, readPatch(raw));
      fadeMillis ??= change.run?.step.transitionMillis ?? change.state.transitionMillis;
      playChange(loader.playing, this.#frames, change, before.on, fadeMillis, painter);
      if (change.state.segments === before.segments) loader.fault = fault;
      this.#adopt(change, fadeMillis);
    } catch (error) {
      loader.fault = fault;
      throw error;
    } finally {
      this.#frames.isChanging = false;
    }
  }

  /** Takes on all of a change but its picture, which already plays. */
  #adopt(change: Change, fadeMillis: number): void {
    const { state, run, sleep, namesPower } = change;
    const isOff = !this.#state.on;
    if (run || state.playlist === null) this.#follow(run);
    this.#dimmer.adopt(change, !!this.hasStream?.());
    const hadTimer = sleep !== undefined && this.#setSleep(sleep, isOff);
    if (sleep && risesFromDark(sleep, isOff))
      this.#set({ ...state, on: true, brightness: sleep.brightness }, sleep.seconds * 1000, true);
    else this.#set(state, fadeMillis, namesPower || hadTimer);
  }

  #set(state: ShowState, fadeMillis: number, isPowerAsked: boolean): void {
    const { segments: before } = this.#state;
    if (state.segments !== before) {
      this.#formerSegments = numberSegments(state.segments, before, this.#formerSegments);
      this.remembered.follow(before, state.segments);
    }
    this.#state = state;
    this.#dimmer.fade(state, fadeMillis, isPowerAsked);
    this.notify("state");
  }

  /** Takes note of segments that the loader has changed. */
  #takeLoaded(segments: SegmentTable): void {
    if (segments === this.#state.segments) return;
    this.#set({ ...this.#state, segments }, 0, false);
    if (!this.#run && !this.refusal) this.#save.touch();
  }

  #replaceFailed(): void {
    try {
      this.#takeLoaded(this.#loader.replaceFailed());
    } catch {
      this.#board.clock.after(RETRY_MILLIS, () => this.#replaceFailed());
    }
  }

  /** Waits for the end of the run's step. With none, no playlist runs. */
  #follow(run: PlaylistRun | undefined): void {
    this.#run?.stop();
    this.#run = run;
    run?.wait(this.#board.clock, () => this.#step(run));
  }

  #step(run: PlaylistRun): void {
    const step = run.next();
    if (!step) return this.#changeUnasked({ playlist: null });
    this.#follow(run);
    const { scene, transitionMillis = this.#state.transitionMillis } = step;
    this.#frames.isChanging = true;
    try {
      const { on, brightness = this.#state.brightness, segments: stored } = this.scenes.read(scene);
      const starts = { ...ALL_START, waits: !on || !brightness };
      const segments = stored
        ? this.#loader.playStored(stored, transitionMillis, starts)
        : this.#state.segments;
      this.#dimmer.isStepDark = !on;
      this.#set({ ...this.#state, brightness, segments, scene }, transitionMillis, false);
    } catch {
      // The scene has been deleted; the one before it stays for this step.
      this.notify("state");
    }
    this.#frames.isChanging = false;
  }

  /** Says whether one was running. */
  #setSleep(sleep: Sleep | null, isOff = false): boolean {
    const had = this.sleepTimer;
    had?.cancel();
    this.sleepTimer = sleep ? new SleepTimer(this.#board.clock, sleep, () => this.#endSleep()) : undefined;
    this.#frames.sleep(sleep?.brightness ?? 0, sleep ? pullMillis(sleep, isOff) : 0);
    return !!had;
  }

  #endSleep(): void {
    const { left, afterwards } = this.sleepTimer as SleepTimer;
    const patch = { on: left.brightness > 0, brightness: left.brightness || undefined, sleep: null };
    this.#changeUnasked(patch, left.fades ? 0 : undefined);
    if (afterwards) this.#changeUnasked({ ...afterwards, on: patch.on });
  }

  /** For a timer, from which nothing may be thrown. */
  #changeUnasked(patch: object, fadeMillis?: number): void {
    try {
      this.#apply(patch, fadeMillis);
      this.#save.touch();
    } catch {
      // Its pattern or its memory has gone, and the lights stay as they are.
    }
  }
}
