// A request to change WLED's state, carried out on the show.
import type { Device } from "../device/device";
import { MAX_TRANSITION_MILLIS } from "../show/state";
import { InputError } from "../text/errors";
import { readNumber } from "../text/fields";
import { Presets, presetIdOf } from "./lists";
import { readNightlight } from "./nightlight";
import { PixelPainter } from "./pixels";
import { deletePreset, savePreset } from "./presets";
import type { Fields, Request } from "./request";
import { asWhole, SegmentDraft } from "./segment-draft";
import { NEUTRAL_IN_STATE, notCovered, refuseUncovered } from "./uncovered";
import { readAmount, readId, readPower, readSwitch, TENTH_MILLIS } from "./values";
import { translateWin } from "./win";

function readMillis(tenths: unknown, where: string): number {
  return Math.round(readNumber(tenths, where, 0, MAX_TRANSITION_MILLIS / TENTH_MILLIS) * TENTH_MILLIS);
}

/** `pass` is from `Access.passFor`. */
export function checkMayManage({ access, config }: Device, pass: number, what: string): void {
  if (access.accepts(pass) || config.trustWledClients) return;
  throw new InputError(
    `${what} needs the password. Send it as "Authorization: Bearer PASSWORD", or set "trustWledClients" in the config.`,
    401,
  );
}

/** The scene or the playlist that `ps` asks for, or the two that a state which is put back names. */
function readPreset({ show, store }: Device, { ps, pl, seg }: Fields): { scene?: string; playlist?: string } {
  if (ps === undefined || ps === -1 || ps === 0) return {};
  const presets = new Presets(store);
  if (
    pl !== undefined &&
    seg !== undefined &&
    !presets.playlists.nameOf(ps as number) &&
    typeof ps === "number"
  )
    return { scene: presets.scenes.nameOf(ps), playlist: presets.playlists.nameOf(pl as number) };
  if (!presets.scenes.length && !presets.playlists.length)
    throw new InputError("There are no presets. Save a scene first.", 404);
  const { scene, playlist } = show.state;
  const current =
    playlist === null ? presetIdOf(store, "scene", scene) : presetIdOf(store, "playlist", playlist);
  const id = readId(ps, "ps", current, presets);
  return { scene: presets.scenes.nameOf(id), playlist: presets.playlists.nameOf(id) };
}

/** What the show is to play. */
function readPicture(
  device: Device,
  fields: Fields,
  painter: PixelPainter | undefined,
): { patch: Fields; draft?: SegmentDraft } {
  const { scenes, state } = device.show;
  const { seg, rSeg, pl } = fields;
  const preset = readPreset(device, fields);
  if (readSwitch(rSeg ?? false, "rSeg", false))
    return { patch: { segments: [asWhole(state.segments.at(0))] } };
  if (seg === undefined) return { patch: preset };
  if (preset.playlist && !preset.scene)
    throw notCovered('"seg" beside a playlist in "ps"', "Send one of the two.");
  const scene = preset.scene === state.scene ? undefined : scenes.find(preset.scene);
  const draft = new SegmentDraft(device, scene?.segments ?? state.segments, painter);
  draft.change(seg);
  const brought = pl === undefined && scene ? { on: scene.on, brightness: scene.brightness } : {};
  return { patch: { ...brought, ...preset, segments: draft.remaining() }, draft };
}

function readLights({ show: { state } }: Device, fields: Fields): Fields {
  const { on, bri, transition } = fields;
  const power = readPower(fields, "", state);
  const isNewTransition =
    transition !== undefined && transition !== Math.round(state.transitionMillis / TENTH_MILLIS);
  // What is not asked for is left out, so that a scene brings its own.
  return {
    ...((on !== undefined || bri !== undefined) && { on: power.on }),
    ...(bri !== undefined && { brightness: power.brightness }),
    ...(isNewTransition && { transitionMillis: readMillis(transition, "transition") }),
  };
}

function checkRights(device: Device, { psave, pdel, rb }: Fields, pass: number): void {
  if (psave || pdel) checkMayManage(device, pass, "Saving or deleting a preset");
  if (rb) checkMayManage(device, pass, "A restart");
}

/** All of it is checked before any of it happens. Keys that would not change the picture are passed over, as WLED does. */
export function changeState(device: Device, { fields: given, pixels }: Request, pass: number): void {
  const { core, show, live, frames } = device;
  const fields = given.win === undefined ? given : { ...translateWin(device, String(given.win)), ...given };
  const { tt, nl, lor = live.override, psave, pdel, rb } = fields;
  refuseUncovered(NEUTRAL_IN_STATE, fields, "");
  checkRights(device, fields, pass);
  const painter = pixels && new PixelPainter(core, pixels);
  const { patch, draft } = readPicture(device, fields, painter);
  Object.assign(patch, readLights(device, fields));
  const power = {
    on: (patch.on ?? show.state.on) as boolean,
    brightness: (patch.brightness ?? show.state.brightness) as number,
  };
  const nightlight = nl === undefined ? undefined : readNightlight(device, nl, power);
  const fadeMillis = tt !== undefined ? readMillis(tt, "tt") : draft?.freezes ? 0 : undefined;
  const override = readAmount(lor, "lor", live.override, 0, 2);
  const isLive = fields.live === undefined ? undefined : readSwitch(fields.live, "live", live.active);
  const skips = readSwitch(fields.np ?? false, "np", false);
  if (psave && pdel) throw notCovered('"psave" beside "pdel"', "Send one at a time.");
  if (fields.playlist !== undefined && !psave) {
    if ((fields.playlist as Fields | null)?.ps !== undefined)
      throw notCovered("a playlist that is not saved", 'Add "psave".');
    patch.playlist ??= null;
  }

  if (psave) savePreset(device, fields, patch, power);
  if (pdel) deletePreset(device, pdel);
  Object.assign(patch, nightlight?.patch);
  if (Object.keys(patch).length) show.update(patch, fadeMillis, painter);
  if (draft) device.wled.unselected = draft.unselected;
  if (skips) show.skipStep();
  if (override !== live.override) live.override = override;
  if (isLive) live.hold();
  else if (isLive === false) {
    frames.returnFadeMillis = fadeMillis ?? show.state.transitionMillis;
    live.endStream();
  }
  const further = nightlight?.finish();
  if (further) changeState(device, { fields: further }, pass);
  if (rb) device.restartSoon();
  show.notify("wled");
}
