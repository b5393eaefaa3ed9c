// Stands in for the chip's reset line: boots the firmware, and boots it again when it restarts or crashes.
import type { Announcement } from "../../modules/board/network";
import { InputError } from "../../modules/text/errors";
import type { BootEvent, BootSettings } from "../../targets/virtual/settings";

/** Enough for the firmware's safe mode to have had its chance. */
const MOST_FAILED_BOOTS = 5;
/** As a board keeps. */
const LONGEST_CRASH_MESSAGE = 123;

export type Stop = () => Promise<void>;

/** Boots the firmware once. By the time that it reports a restart or a crash, it has let go of its ports. */
export type Engine = (settings: BootSettings, report: (event: BootEvent) => void) => Promise<Stop>;

export interface Observer {
  /** The first time only: the port then stays the same. */
  onListening(port: number): void;
  onAnnounce(announcement: Announcement): void;
  onCaptured(): void;
  log(line: string): void;
}

export class Supervisor {
  readonly #engine: Engine;
  readonly #observer: Observer;
  #settings: BootSettings;
  #running: Promise<Stop> | undefined;
  #hasListened = false;
  #failedBoots = 0;

  constructor(engine: Engine, settings: BootSettings, observer: Observer) {
    this.#engine = engine;
    this.#settings = settings;
    this.#observer = observer;
  }

  /** Never resolves. Rejects when the firmware cannot be started. */
  async run(): Promise<never> {
    for (;;) {
      const crash = await new Promise<string | undefined>((ended, failed) => {
        this.#running = this.#engine(this.#settings, (event) => this.#handle(event, ended));
        this.#running.catch(failed);
      });
      if (crash !== undefined && ++this.#failedBoots >= MOST_FAILED_BOOTS)
        throw new InputError(`The firmware crashes at every start: ${crash.split("\n")[0]}`);
      this.#observer.log(crash === undefined ? "Restarting." : `The firmware crashed and restarts: ${crash}`);
      const message = crash?.split("\n")[0].slice(0, LONGEST_CRASH_MESSAGE);
      this.#settings = {
        ...this.#settings,
        reset: { reason: crash === undefined ? "restart" : "crash", message },
      };
    }
  }

  async stop(): Promise<void> {
    const stop = await this.#running;
    await stop?.();
  }

  #handle(event: BootEvent, ended: (crash: string | undefined) => void): void {
    switch (event.kind) {
      case "log":
        return this.#observer.log(event.line);
      case "announce":
        return this.#observer.onAnnounce(event.announcement);
      case "captured":
        return this.#observer.onCaptured();
      case "listening":
        return this.#onListening(event.port);
      case "restart":
        return ended(undefined);
      case "crash":
        return ended(event.reason);
    }
  }

  #onListening(port: number): void {
    this.#failedBoots = 0;
    if (this.#hasListened) return;
    this.#hasListened = true;
    // The command line's config and password are stored by now, and may be changed before the next boot.
    const launch = { ...this.#settings.launch, config: undefined, password: undefined };
    this.#settings = { ...this.#settings, port, captureFile: undefined, launch };
    this.#observer.onListening(port);
  }
}
