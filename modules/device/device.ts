import { Access } from "../access/access";
import type { Board } from "../board/board";
import { messageOf } from "../text/errors";
import { readBoolean } from "../text/fields";
import { findRow } from "../text/rows";
import { PLAIN } from "../text/shape";
import { BuiltIns } from "../library/built-ins";
import { PatternLibrary } from "../library/library";
import { LiveInput } from "../live/live-input";
import { announcementOf, type Identity } from "../network/announcement";
import { Connectivity } from "../network/connectivity";
import type { ValueRules } from "../backup/entry-importer";
import type { Core } from "../board/core";
import { FrameLoop, LostOutputs } from "../frame/frame-loop";
import type { OutputSettings } from "../frame/output-setup";
import { PALETTE_SHAPE, readPalette } from "../show/own-palettes";
import { PLAYLIST_SHAPE, readPlaylist } from "../show/playlist";
import { Show } from "../show/show";
import {
  FRESH_STATE,
  readScene,
  readStoredState,
  SCENE_SHAPE,
  STATE_SHAPE,
  WHOLE_STRIP,
  type StoredState,
} from "../show/state";
import { BootGuard } from "../store/boot-guard";
import type { DataKind } from "../store/layout";
import { Store } from "../store/store";
import { Updater } from "../update/updater";
import { CONFIG_SHAPE, freshConfig, readConfig, type Config } from "./config";
import { KeptConfig } from "./kept-config";
import { FRESH_WLED_SETTINGS, type WledSettings } from "./wled-settings";
import { VERSION } from "../board/version";

/** Time for a response to get out. */
const RESTART_MILLIS = 500;
const SAFE_MODE_REFUSAL =
  "The device is in safe mode, and its lights stay off. Its page says why, and can restart it.";
/** No pattern runs in it. */
const DARK_STATE: StoredState = Object.freeze({
  ...FRESH_STATE,
  on: false,
  segments: Object.freeze({ length: 1, at: () => ({ ...WHOLE_STRIP, on: false }) }),
});

function lightsAlike(one: OutputSettings, other: OutputSettings): boolean {
  const isSame = (first: unknown, second: unknown): boolean =>
    JSON.stringify(first) === JSON.stringify(second);
  const restOf = (settings: OutputSettings): unknown => ({
    ...settings,
    outputs: settings.outputs.length,
    ignoresMap: undefined,
    currentShare: undefined,
  });
  return (
    isSame(restOf(one), restOf(other)) &&
    findRow(one.outputs, (output, at) => !isSame(output, other.outputs.at(at))) < 0
  );
}

/** The firmware's parts, made in the order in which they start, and the config that they share. */
export class Device {
  readonly board: Board;
  readonly core: Core;
  readonly boot: BootGuard;
  readonly store: Store;
  readonly updater: Updater;
  readonly library: PatternLibrary;
  readonly frames: FrameLoop;
  readonly show: Show;
  readonly access: Access;
  readonly live: LiveInput;
  readonly connectivity: Connectivity;
  readonly wled: WledSettings = { ...FRESH_WLED_SETTINGS };
  /** Why stored settings are not in use. They stay stored until the owner replaces them. */
  problems: string[] = [];
  #config: KeptConfig;

  /** The lights are on before the network is touched. */
  constructor(board: Board) {
    const { core, launch, model } = board;
    this.board = board;
    this.core = core;
    this.boot = new BootGuard(board);
    const builtIns = new BuiltIns(board.assets);
    this.store = new Store(board.storage, core, builtIns);
    this.updater = new Updater(board, this.store);
    this.library = new PatternLibrary(core, this.store, builtIns);
    if (launch.config !== undefined) this.store.write("config", undefined, readConfig(launch.config, model));
    this.#config = new KeptConfig(core, this.#storedConfig());
    this.frames = new FrameLoop(board, this.store);
    this.frames.onFirstFrame = () => this.updater.frameRendered();
    this.#openOutputs();
    this.show = new Show(board, this.frames, this.store, this.library);
    if (this.boot.safeMode) this.show.refusal = SAFE_MODE_REFUSAL;
    this.show.start(this.#storedState());
    this.access = new Access(board, this.store);
    this.live = new LiveInput(board, this.frames);
    this.live.onChange = (isActive) => this.show.followStream(isActive, this.live.wakes);
    this.show.hasStream = () => this.live.active;
    this.show.onChoice = () => this.live.release();
    this.connectivity = new Connectivity(board, this.store, {
      onReset: () => this.access.reset(),
      describe: () => this.#identity(),
    });
  }

  get config(): KeptConfig {
    return this.#config;
  }

  /** Listens for streams and announces the device, as the config now says. */
  publish(): void {
    const { board } = this;
    this.live.configure(this.#config.whole());
    this.show.followStream(this.live.active, this.live.wakes);
    board.network.announce(announcementOf(board, this.#identity()));
  }

  /** Checks, applies and saves a config. If it throws, nothing has changed. */
  configure(raw: unknown): void {
    const config = new KeptConfig(this.core, readConfig(raw, this.board.model));
    const before = this.frames.setup.settings;
    const relights = !lightsAlike(config.lights(), before);
    if (relights) this.#relight(config.lights());
    try {
      this.store.write("config", undefined, config.whole());
    } catch (error) {
      if (relights) this.#relight(before);
      throw error;
    }
    this.#config = config;
    this.problems = [];
    this.publish();
    this.show.notify("config");
  }

  /** Takes the map from the store again. */
  remap(): void {
    this.#relight(this.frames.setup.settings);
    this.live.configure(this.#config.whole());
    this.show.notify("map");
  }

  /** Takes everything from the store again, after a restore. */
  reload(): void {
    this.problems = [];
    try {
      this.#config = new KeptConfig(this.core, this.#storedConfig());
      this.#relight(this.#config.lights(), this.#storedState());
    } catch (error) {
      this.#report("The stored outputs and map cannot be driven", error);
    }
    this.publish();
    for (const topic of [
      "config",
      "patterns",
      "scenes",
      "playlists",
      "favorites",
      "palettes",
      "map",
    ] as const)
      this.show.notify(topic);
  }

  /** How a restore reads a value that is not a pattern or a map. */
  rulesOf(kind: DataKind): ValueRules {
    if (kind === "config")
      return { shape: CONFIG_SHAPE, check: (value) => readConfig(value, this.board.model) };
    if (kind === "state") return { shape: STATE_SHAPE, check: readStoredState };
    if (kind === "favorite") return { shape: PLAIN, check: (value) => readBoolean(value, "value") };
    if (kind === "palette") return { shape: PALETTE_SHAPE, check: readPalette };
    return kind === "scene"
      ? { shape: SCENE_SHAPE, check: readScene }
      : { shape: PLAYLIST_SHAPE, check: readPlaylist };
  }

  flush(): void {
    this.show.flush();
  }

  /** For a stored state that crashes the device. In safe mode it takes effect at the next start. */
  forgetState(): void {
    this.show.flush();
    this.store.remove("state");
    this.#relight(this.frames.setup.settings, this.#storedState());
  }

  restartSoon(): void {
    this.flush();
    this.board.clock.after(RESTART_MILLIS, () => this.board.restart());
  }

  /** For when the start has proved sound. Firmware that is on trial leaves the data as the old one can read it. */
  migrate(): void {
    try {
      if (!this.board.slots.onTrial) this.store.migrate();
    } catch (error) {
      this.board.log(`The stored data stays in its old format for now. ${messageOf(error)}`);
    }
  }

  #identity(): Identity {
    return { name: this.#config.name, version: VERSION, board: this.#config.board };
  }

  #report(what: string, error: unknown): void {
    const problem = `${what}. ${messageOf(error)}`;
    this.problems.push(problem);
    this.board.log(problem);
  }

  #storedConfig(): Config {
    try {
      const stored = this.store.read("config", "", CONFIG_SHAPE);
      if (stored !== undefined) return readConfig(stored, this.board.model);
    } catch (error) {
      this.#report("The stored config cannot be used", error);
    }
    return freshConfig(this.board.model);
  }

  #storedState(): StoredState {
    if (this.boot.safeMode) return DARK_STATE;
    try {
      const stored = this.store.read("state", "", STATE_SHAPE);
      if (stored !== undefined) return readStoredState(stored);
    } catch (error) {
      this.#report("The stored state cannot be used", error);
    }
    return FRESH_STATE;
  }

  #openOutputs(): void {
    const { safeMode, avoidsOutputs, currentShare } = this.boot;
    try {
      // In safe mode too, since LEDs keep their last colour until they are sent black.
      if (!avoidsOutputs)
        return this.frames.open({ ...this.#config.lights(), ignoresMap: safeMode, currentShare });
    } catch (error) {
      this.#report("The stored outputs and map cannot be driven", error);
    }
    const fresh = new KeptConfig(this.core, freshConfig(this.#config.board));
    this.frames.open({ ...fresh.lights(), ignoresMap: true, currentShare });
  }

  #relight(settings: OutputSettings, state?: StoredState): void {
    try {
      this.show.configure(this.boot.safeMode ? { ...settings, ignoresMap: true } : settings, state);
    } catch (error) {
      if (error instanceof LostOutputs) this.board.restart();
      throw error;
    }
  }
}
