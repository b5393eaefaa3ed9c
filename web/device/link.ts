// Keeps the page in step with the device: a WebSocket for changes, and a heartbeat that notices a dead one.
import { messageOf } from "../../modules/text/errors";
import type { DeviceInfo } from "../../modules/device/info";
import type { State } from "../../modules/show/state";
import { Cell } from "../ui/cell";
import { hasStatus, password, request } from "./http";
import { AFFECTED, controls } from "./resources";
import { command } from "./sign-in";

const BEAT_MILLIS = 2000;
/** Measuring its memory costs the device a garbage collection, so a healthy link skips beats. */
const BEATS_WHEN_CALM = 3;
const BEAT_SILENCE_MILLIS = 4000;
/** One missed beat is ordinary on Wi-Fi. */
const MISSES_WHEN_LOST = 2;
const LOST = "The connection to the device is lost. Trying again…";

/** RGB of every `stride`-th physical pixel, before gamma and the master brightness. */
export interface Preview {
  readonly stride: number;
  readonly rgb: Uint8Array;
}

export const info = new Cell<DeviceInfo | undefined>(undefined);
export const state = new Cell<State | undefined>(undefined);
export const preview = new Cell<Preview | undefined>(undefined);
/** Why the device is out of reach, or "" while it is not. */
export const lost = new Cell("");
/** The device answers but would not give us a socket, since other pages have them all. */
export const crowded = new Cell(false);
/** The owner has locked the state, and we have no password. */
export const locked = new Cell(false);
/** Counts the times that patterns may have changed, which their list does not always show. */
export const patternRevision = new Cell(0);

let socket: WebSocket | undefined;
let hasOpened = false;
let previewWanted = false;
let healthWanted = false;
let statesPushed = 0;

function takeState(next: State): void {
  const playing = (of?: State): string => String(of?.segments.map(({ pattern }) => pattern));
  if (playing(next) !== playing(state.value)) controls.invalidate();
  state.value = next;
}

/** Also for the page's own changes, since it may be without a socket. */
export function changed(subject: string): void {
  for (const resource of AFFECTED[subject] ?? []) resource.invalidate();
  if (subject === "patterns") patternRevision.value++;
}

export function everythingChanged(): void {
  Object.keys(AFFECTED).forEach(changed);
}

function onMessage({ data }: MessageEvent<string | ArrayBuffer>): void {
  if (typeof data !== "string") {
    preview.value = { stride: new DataView(data).getUint16(0, true), rgb: new Uint8Array(data, 2) };
    return;
  }
  const message: { state?: State; changed?: string } = JSON.parse(data);
  if (message.changed) changed(message.changed);
  if (message.changed === "config" || message.changed === "live") void beat();
  if (!message.state) return;
  statesPushed++;
  takeState(message.state);
}

function tell(message: object): void {
  if (socket?.readyState === WebSocket.OPEN) socket.send(JSON.stringify(message));
}

function closeSocket(): void {
  if (!socket) return;
  socket.onclose = socket.onmessage = socket.onopen = null;
  socket.close();
  socket = undefined;
}

function openSocket(): void {
  socket = new WebSocket(`${location.origin.replace("http", "ws")}/api/socket`);
  socket.binaryType = "arraybuffer";
  socket.onmessage = onMessage;
  socket.onclose = () => {
    crowded.value = true;
    closeSocket();
  };
  socket.onopen = ({ target }) => {
    (target as WebSocket).onclose = closeSocket;
    crowded.value = false;
    if (password.value) tell({ password: encodeURIComponent(password.value) });
    tell({ preview: previewWanted });
    if (hasOpened) everythingChanged();
    hasOpened = true;
  };
}

/** Asks for the pixels until the returned function is called. */
export function watchPreview(): () => void {
  tell({ preview: (previewWanted = true) });
  return () => tell({ preview: (previewWanted = false) });
}

// The state comes by HTTP first, which also serves a page that finds all the device's WebSockets taken.
async function connect(): Promise<void> {
  try {
    takeState(await request<State>("GET", "/api/state"));
    locked.value = false;
    if (!socket) openSocket();
  } catch (error) {
    if (!hasStatus(error, 401)) throw error;
    locked.value = true;
  }
}

let misses = 0;
let beating: Promise<void> | undefined;

async function checkLink(): Promise<void> {
  try {
    const next = await request<DeviceInfo>("GET", "/api/info", { silenceMillis: BEAT_SILENCE_MILLIS });
    // A device that has restarted knows nothing of our socket, which may still look open from here.
    if (info.value && next.uptimeMillis < info.value.uptimeMillis) closeSocket();
    if (next.lockState && !password.value) closeSocket();
    info.value = next;
    if (!socket) await connect();
    misses = 0;
    lost.value = "";
  } catch (error) {
    closeSocket();
    // A device that no longer goes by this host name says so, and waiting will not help.
    if (++misses >= MISSES_WHEN_LOST) lost.value = hasStatus(error, 403) ? messageOf(error) : LOST;
  }
  beating = undefined;
}

/** Reads the device's health now, and mends the link if it is broken. */
export async function beat(): Promise<void> {
  await beating;
  await (beating ??= checkLink());
}

/** Reads the health on every beat until the returned function is called. */
export function watchHealth(): () => void {
  healthWanted = true;
  void beat();
  return () => (healthWanted = false);
}

export function startLink(): void {
  let ticks = 0;
  function beatIfSeen(): void {
    const calm = socket && !healthWanted;
    // A forgotten tab must not hold one of the device's few sockets.
    if (document.hidden) closeSocket();
    else if (!beating && (!calm || ++ticks % BEATS_WHEN_CALM === 0)) void beat();
  }
  document.addEventListener("visibilitychange", beatIfSeen);
  password.subscribe(() => {
    closeSocket();
    void beat();
  });
  setInterval(beatIfSeen, BEAT_MILLIS);
  void beat();
}

const unsent = new Map<string, { patch: object; sent: Promise<void> }>();
let lastSent: Promise<unknown> = Promise.resolve();

/** Patches go one at a time, in order. While one waits, a newer one with its `subject` takes its place. */
export function changeState(patch: object, subject = Object.keys(patch).join()): Promise<void> {
  const waiting = unsent.get(subject);
  if (waiting) {
    waiting.patch = patch;
    return waiting.sent;
  }
  const entry = {
    patch,
    sent: lastSent.then(async (): Promise<void> => {
      unsent.delete(subject);
      const pushedBefore = statesPushed;
      const next = await command<State>("PATCH", "/api/state", { body: entry.patch });
      // What the socket has brought since then is at least as new.
      if (statesPushed === pushedBefore) takeState(next);
    }),
  };
  unsent.set(subject, entry);
  lastSent = entry.sent.catch(() => undefined);
  return entry.sent;
}

/** Changes the segment `name`, or with no name, all of them. `more` is for the state as a whole. */
export function changeSegment(
  name: string | undefined,
  patch: { [key: string]: unknown },
  more = {},
): Promise<void> {
  const subject = JSON.stringify([name, Object.keys(patch), Object.keys(patch.controls ?? {})]);
  return changeState({ ...more, ...(name ? { segment: { name, ...patch } } : patch) }, subject);
}
