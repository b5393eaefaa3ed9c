// One of our segments as WLED's, and back.
import type { Device } from "../device/device";
import { SOLID } from "../library/built-ins";
import { readName, type Segment } from "../show/state";
import { InputError } from "../text/errors";
import { readInteger } from "../text/fields";
import { changeControls, describeControls, hasColor, readColors } from "./controls";
import { Effects } from "./lists";
import { NEUTRAL_IN_SEGMENT, notCovered, refuseUncovered } from "./uncovered";
import { readListed, readPower, readSwitch } from "./values";

const MOST_POSITION = 65_535;

function stopOf({ start, length }: Segment, pixels: number): number {
  return Math.max(start, Math.min(pixels, length === null ? pixels : start + length));
}

export function describeSegment(
  { show, wled }: Device,
  segment: Segment,
  id: number,
  effectId: number,
): object {
  const { name, start, pattern } = segment;
  const stop = stopOf(segment, show.map.count);
  return {
    id,
    n: name,
    start,
    stop,
    len: stop - start,
    on: segment.on,
    bri: segment.brightness,
    fx: effectId,
    ...describeControls(show.catalog().controlsOrNone(pattern), segment.controls),
    rev: segment.reverse,
    mi: segment.mirror,
    sel: !((wled.unselected >> id) & 1),
    frz: !!segment.frozen,
    grp: 1,
    spc: 0,
    of: 0,
  };
}

/** Undefined when the request deletes the segment, which WLED spells as a stop that is not past the start. */
function readRange(
  request: Record<string, unknown>,
  where: string,
  segment: Segment,
  pixels: number,
): Pick<Segment, "start" | "length"> | undefined {
  const position = (key: string, current: number): number =>
    readInteger(request[key] ?? current, where + key, 0, MOST_POSITION);
  const oldStop = stopOf(segment, pixels);
  const start = position("start", segment.start);
  const stop = position("stop", request.len === undefined ? oldStop : start + position("len", 0));
  if (start === segment.start && stop === oldStop) return { start, length: segment.length };
  if (stop > start) return { start, length: Math.max(1, Math.min(stop, pixels) - start) };
  if (request.stop !== undefined) return undefined;
  throw new InputError(`${where}start must be below the segment's stop, which is ${stop}. Send "stop" too.`);
}

function readPattern(
  device: Device,
  { pattern }: Segment,
  request: Record<string, unknown>,
  where: string,
): string {
  if (request.fx !== undefined) {
    const effects = new Effects(device);
    return readListed(request.fx, `${where}fx`, effects.idOf(pattern), effects);
  }
  // Someone who picks a colour expects to see it, even if the pattern has no use for one.
  return readColors(request, where)[0] && !hasColor(device.show.catalog().controlsOf(pattern))
    ? SOLID
    : pattern;
}

/** Undefined when the request deletes it. */
export function changeSegment(
  device: Device,
  segment: Segment,
  request: Record<string, unknown>,
  where: string,
): Segment | undefined {
  const { show } = device;
  const range = readRange(request, where, segment, show.map.count);
  if (!range) return undefined;
  refuseUncovered(NEUTRAL_IN_SEGMENT, request, where);
  // On a matrix WLED would take start and stop for columns.
  if (request.stopY !== undefined && (request.stopY !== 1 || show.map.height > 1))
    throw notCovered(`${where}stopY`, 'Give "start" and "stop" in pixels, counted along the rows.');

  const pattern = readPattern(device, segment, request, where);
  const isSame = pattern === segment.pattern;
  const startsPlain = readSwitch(request.fxdef ?? false, `${where}fxdef`, false);
  const kept = isSame ? segment.controls : startsPlain ? {} : show.remembered.of(segment.name, pattern);
  const controls = changeControls(show.catalog().controlsOf(pattern), kept, request, where);
  const staysFrozen = !!segment.frozen && isSame && JSON.stringify(controls) === JSON.stringify(kept);
  const isFrozen =
    request.i !== undefined || readSwitch(request.frz ?? staysFrozen, `${where}frz`, !!segment.frozen);
  return {
    name: request.n ? readName(request.n, `${where}n`) : segment.name,
    ...range,
    reverse: readSwitch(request.rev ?? segment.reverse, `${where}rev`, segment.reverse),
    mirror: readSwitch(request.mi ?? segment.mirror, `${where}mi`, segment.mirror),
    ...readPower(request, where, segment),
    pattern,
    controls,
    frozen: isFrozen || undefined,
  };
}
