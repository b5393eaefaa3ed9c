import { Access } from "../access/access";
import type { Board } from "../board/board";
import { messageOf } from "../text/errors";
import { PatternLibrary } from "../library/library";
import { LiveInput } from "../live/live-input";
import { announcementOf, type Identity } from "../network/announcement";
import { Connectivity } from "../network/connectivity";
import { LostOutputs } from "../frame/frame-source";
import { readPlaylist } from "../show/playlist";
import type { OutputSettings } from "../frame/output-setup";
import { Show } from "../show/show";
import { Sockets } from "../api/page-sockets";
import { FRESH_STATE, readScene, readStoredState, type StoredState } from "../show/state";
import { BootGuard } from "../store/boot-guard";
import type { DataKind } from "../store/layout";
import { Store } from "../store/store";
import { Updater } from "../update/updater";
import { wledService } from "../wled/service";
import { freshConfig, readConfig, type Config } from "./config";
import { describeDevice, type DeviceInfo } from "./info";
import { VERSION } from "../board/version";

function lightSettingsOf({ outputs, gamma, dither, whiteBalance, maxFps, matrix }: OutputSettings): string {
  return JSON.stringify([outputs, gamma, dither, whiteBalance, maxFps, matrix]);
}

/** The firmware's parts, made in the order in which they start, and the config that they share. */
export class Device {
  readonly board: Board;
  readonly boot: BootGuard;
  readonly store: Store;
  readonly updater: Updater;
  readonly library: PatternLibrary;
  readonly show: Show;
  readonly sockets: Sockets;
  readonly access: Access;
  readonly live: LiveInput;
  readonly connectivity: Connectivity;
  /** Why stored settings are not in use. They stay stored until the owner replaces them. */
  problems: string[] = [];
  #config: Config;

  /** The lights are on before the network is touched. */
  constructor(board: Board) {
    const { core, launch, model } = board;
    this.board = board;
    this.boot = new BootGuard(board);
    this.store = new Store(board.storage, core);
    this.updater = new Updater(board, this.store);
    this.library = new PatternLibrary(core, this.store, board.assets);
    if (launch.config !== undefined) this.store.write("config", undefined, readConfig(launch.config, model));
    this.#config = this.#storedConfig();
    this.show = this.#openShow();
    this.show.start(this.boot.safeMode ? FRESH_STATE : this.#storedState());
    this.show.isStandIn = this.boot.safeMode;
    this.sockets = new Sockets(this);
    this.access = new Access(board, this.store);
    this.live = new LiveInput(board, this.show);
    this.connectivity = new Connectivity(board, this.store, {
      onReset: () => this.access.reset(),
      describe: () => this.#identity(),
    });
  }

  get config(): Config {
    return this.#config;
  }

  info(): DeviceInfo {
    return describeDevice(this);
  }

  /** Listens for streams and announces the device, as the config now says. */
  publish(): void {
    const { board } = this;
    this.live.configure(this.#config);
    board.network.announce(announcementOf(board, this.#identity(), [wledService(board)]));
  }

  /** Checks, applies and saves a config. If it throws, nothing has changed. */
  configure(raw: unknown): void {
    const config = readConfig(raw, this.board.model);
    const before = this.show.lights.rig.settings;
    const relights = lightSettingsOf(config) !== lightSettingsOf(before);
    if (relights) this.#relight(config);
    try {
      this.store.write("config", undefined, config);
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
    this.#relight(this.show.lights.rig.settings);
    this.show.notify("map");
  }

  /** Takes everything from the store again, after a restore. */
  reload(): void {
    this.problems = [];
    this.show.isStandIn = false;
    this.#config = this.#storedConfig();
    try {
      this.#relight(this.#config, this.#storedState());
    } catch (error) {
      this.#report("The stored outputs and map cannot be driven", error);
    }
    this.publish();
    for (const topic of ["config", "patterns", "scenes", "playlists", "map"] as const)
      this.show.notify(topic);
  }

  /** Throws unless `value` has the shape of its kind. It looks at nothing that is stored now. */
  check(kind: DataKind, value: unknown): void {
    if (kind === "config") readConfig(value, this.board.model);
    else if (kind === "state") readStoredState(value);
    else if (kind === "scene") readScene(value);
    else readPlaylist(value);
  }

  flush(): void {
    this.show.flush();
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
      const stored = this.store.read("config");
      if (stored !== undefined) return readConfig(stored, this.board.model);
    } catch (error) {
      this.#report("The stored config cannot be used", error);
    }
    return freshConfig(this.board.model);
  }

  #storedState(): StoredState {
    try {
      const stored = this.store.read("state");
      if (stored !== undefined) return readStoredState(stored);
    } catch (error) {
      this.#report("The stored state cannot be used", error);
    }
    return FRESH_STATE;
  }

  #openShow(): Show {
    const open = (settings: OutputSettings): Show =>
      new Show(this.board, this.store, this.library, settings, () => this.updater.frameRendered());
    try {
      if (!this.boot.safeMode) return open(this.#config);
    } catch (error) {
      this.#report("The stored outputs and map cannot be driven", error);
    }
    return open({ ...freshConfig(this.#config.board), ignoresMap: true });
  }

  #relight(settings: OutputSettings, state?: StoredState): void {
    try {
      this.show.configure(settings, state);
    } catch (error) {
      if (error instanceof LostOutputs) this.board.restart();
      throw error;
    }
  }
}
