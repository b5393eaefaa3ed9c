// Keeps the device on its network, and tries new credentials without giving up the old ones.
import type { Clock, Timer } from "../board/clock";
import type { Credentials, Radio, WifiFailure } from "../board/network";
import { messageOf } from "../text/errors";

const ATTEMPT_MILLIS = 20_000;
const TRIAL_ATTEMPTS = 3;
/** Lets the reply to the request that asked for a change leave before the network goes. */
const REPLY_MILLIS = 500;
const FIRST_PAUSE_MILLIS = 1000;
const LONGEST_PAUSE_MILLIS = 30_000;
/** An attempt takes the radio off the access point's channel, which stalls whoever is setting up there. */
const PAUSE_WITH_VISITOR_MILLIS = 120_000;

const PROBLEMS: Readonly<Record<WifiFailure, string>> = Object.freeze({
  "not-found":
    "The network was not found. Check its name, its range, and that it offers 2.4 GHz. If it is hidden, give the country.",
  "wrong-key": "The network refused the key. Check the Wi-Fi password, and that the router allows WPA2.",
  "no-answer": "The network did not answer or gave no address. Check the router and the signal.",
});

/** How the latest change of credentials went. */
export interface Change {
  readonly ssid: string;
  readonly state: "trying" | "done" | "failed";
  readonly problem?: string;
}

export interface StationOwner {
  /** May throw. */
  save(credentials: Credentials): void;
  /** `joined` or `change` may be different now. */
  onChanged(): void;
}

export class Station {
  joined = false;
  /** Why the saved network cannot be joined. */
  problem: string | undefined;
  change: Change | undefined;
  readonly #radio: Radio;
  readonly #clock: Clock;
  readonly #owner: StationOwner;
  #saved: Credentials | undefined;
  #trial: Credentials | undefined;
  #trialEndMillis = Infinity;
  #failures = 0;
  #timer: Timer | undefined;

  constructor(radio: Radio, clock: Clock, saved: Credentials | undefined, owner: StationOwner) {
    this.#radio = radio;
    this.#clock = clock;
    this.#saved = saved;
    this.#owner = owner;
  }

  get ssid(): string | undefined {
    return this.#saved?.ssid;
  }

  get country(): string | undefined {
    return this.#saved?.country;
  }

  start(): void {
    if (!this.#trial) this.#attempt();
  }

  /** They are saved only once they have worked, and given up if they have not done so `withinMillis`. */
  tryCredentials(credentials: Credentials, withinMillis = Infinity): void {
    this.#trialEndMillis = this.#clock.now() + withinMillis;
    this.#trial = credentials;
    this.#failures = 0;
    this.change = { ssid: credentials.ssid, state: "trying" };
    this.#after(REPLY_MILLIS, () => this.#attempt());
  }

  forget(): void {
    this.#saved = this.#trial = this.problem = this.change = undefined;
    this.#after(REPLY_MILLIS, () => this.#attempt());
  }

  #after(millis: number, next: () => void): void {
    this.#timer?.cancel();
    this.#timer = this.#clock.after(millis, next);
  }

  #attempt(): void {
    const credentials = this.#trial ?? this.#saved;
    // What the network being left still reports must not count for the next one.
    const isCurrent = (): boolean => credentials === (this.#trial ?? this.#saved);
    this.joined = false;
    if (credentials) {
      this.#after(Math.min(ATTEMPT_MILLIS, this.#trialMillisLeft()), () => this.#failed("no-answer"));
      this.#radio.join(credentials, {
        onJoined: () => isCurrent() && this.#succeeded(),
        onLost: (failure) => isCurrent() && this.#failed(failure),
      });
    } else this.#radio.leave();
    this.#owner.onChanged();
  }

  #succeeded(): void {
    this.#timer?.cancel();
    const trial = this.#trial;
    if (trial) {
      try {
        this.#owner.save(trial);
      } catch (error) {
        return this.#endTrial(trial, `The network works, but could not be saved. ${messageOf(error)}`);
      }
      this.#saved = trial;
      this.#trial = undefined;
      this.change = { ssid: trial.ssid, state: "done" };
    }
    this.joined = true;
    this.problem = undefined;
    this.#failures = 0;
    this.#owner.onChanged();
  }

  #failed(failure: WifiFailure): void {
    this.#radio.leave();
    this.joined = false;
    this.#failures++;
    if (this.#trial && (this.#failures >= TRIAL_ATTEMPTS || this.#trialMillisLeft() <= FIRST_PAUSE_MILLIS))
      return this.#endTrial(this.#trial, PROBLEMS[failure]);
    if (!this.#trial) this.problem = PROBLEMS[failure];
    this.#after(this.#pauseMillis(), () => this.#attempt());
    this.#owner.onChanged();
  }

  #endTrial({ ssid }: Credentials, problem: string): void {
    this.change = { ssid, state: "failed", problem };
    this.#trial = undefined;
    this.#failures = 0;
    this.#attempt();
  }

  #trialMillisLeft(): number {
    return this.#trial ? Math.max(0, this.#trialEndMillis - this.#clock.now()) : Infinity;
  }

  #pauseMillis(): number {
    if (this.#trial) return FIRST_PAUSE_MILLIS;
    if (this.#radio.accessPointClients > 0) return PAUSE_WITH_VISITOR_MILLIS;
    return Math.min(FIRST_PAUSE_MILLIS * 2 ** (this.#failures - 1), LONGEST_PAUSE_MILLIS);
  }
}
