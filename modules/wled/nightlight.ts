// WLED's nightlight is the show's sleep timer.
import type { Device } from "../device/device";
import { readInteger, readRecord } from "../text/fields";
import { describeControls } from "./controls";
import { readSwitch, TENTH_MILLIS, type Power } from "./values";

const AT_ONCE = 0;
const FADE = 1;
const COLOR_FADE = 2;
const SUN = 3;
const LONGEST_MINUTES = 1440;
/** As the pattern has it. */
const LONGEST_SUNRISE_MINUTES = 60;

export function describeNightlight({ show, wled: { dur, mode, tbri } }: Device): object {
  return { on: !!show.sleepTimer, dur, mode, tbri, rem: show.sleepTimer?.left.seconds ?? -1 };
}

export interface Nightlight {
  /** For the show. */
  readonly patch: object;
  /** Once the show has taken that. Returns a further request to make, if there is one. */
  finish(): Record<string, unknown> | undefined;
}

/** `power` is as the rest of the request leaves it. */
export function readNightlight(device: Device, raw: unknown, power: Power): Nightlight {
  const { show, wled } = device;
  const nl = readRecord(raw, "nl");
  const isRunning = !!show.sleepTimer;
  const fadeMode = nl.fade === undefined ? wled.mode : readSwitch(nl.fade, "nl.fade", false) ? FADE : AT_ONCE;
  const dur = readInteger(nl.dur ?? wled.dur, "nl.dur", 1, LONGEST_MINUTES);
  const mode = readInteger(nl.mode ?? fadeMode, "nl.mode", AT_ONCE, SUN);
  const tbri = readInteger(nl.tbri ?? wled.tbri, "nl.tbri", 0, 255);
  const isOn = readSwitch(nl.on ?? isRunning, "nl.on", isRunning);
  // A state that is put back tells of the time that was left, and does not ask for more.
  const isAsked = nl.on !== undefined && !(Number(nl.rem) >= 0);
  const starts =
    isOn && (isAsked || (isRunning && (dur !== wled.dur || mode !== wled.mode || tbri !== wled.tbri)));
  const { segments } = show.state;
  const sleep = { seconds: 60 * dur, brightness: tbri, fades: mode !== AT_ONCE };
  const sun = {
    on: true,
    pattern: "sunrise",
    controls: { minutes: Math.min(dur, LONGEST_SUNRISE_MINUTES), sunset: power.on },
    sleep: { ...sleep, brightness: power.on ? 0 : power.brightness, fades: false },
  };
  return {
    patch: !starts ? { sleep: isRunning && !isOn ? null : undefined } : mode === SUN ? sun : { sleep },
    finish() {
      Object.assign(wled, { dur, mode, tbri });
      if (starts && mode === SUN && power.on && show.sleepTimer) show.sleepTimer.afterwards = { segments };
      if (!starts || mode !== COLOR_FADE) return undefined;
      const [, second] = describeControls(device, show.state.segments.at(0)).col;
      return { seg: { col: [second] }, tt: (1000 * sleep.seconds) / TENTH_MILLIS };
    },
  };
}
