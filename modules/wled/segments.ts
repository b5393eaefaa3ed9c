// One of our segments as WLED's, and back.
import type { Device } from "../device/device";
import type { ControlValues } from "../engine/control";
import { SOLID } from "../library/built-ins";
import { fitStoredSegment } from "../show/fit";
import { readName, type Segment } from "../show/state";
import { changeControls, describeControls, hasColor, readColors } from "./controls";
import { Effects } from "./lists";
import { describePlacement, readPlacement } from "./placement";
import type { Fields } from "./request";
import { describeTemperature, fitTemperature, readTemperature, WHITE_PATTERN } from "./temperature";
import { NEUTRAL_IN_SEGMENT, notCovered, refuseUncovered } from "./uncovered";
import { readListed, readPower, readSwitch } from "./values";

export function describeSegment(device: Device, segment: Segment, id: number, effectId: number): object {
  return {
    id,
    n: segment.name,
    ...describePlacement(segment, device.show.map),
    on: segment.on,
    bri: segment.brightness,
    cct: describeTemperature(segment.controls),
    fx: effectId,
    ...describeControls(device, segment),
    sel: !((device.wled.unselected >> id) & 1),
    frz: !!segment.frozen,
  };
}

function readPattern(
  device: Device,
  { pattern }: Segment,
  request: Fields,
  where: string,
  kelvin: number | undefined,
): string {
  if (request.fx !== undefined) {
    const effects = new Effects(device);
    return readListed(request.fx, `${where}fx`, effects.idOf(pattern), effects);
  }
  // Someone who picks a colour or a temperature expects to see it, even if the pattern has no use for one.
  const [color] = readColors(request, where);
  if (!color && !kelvin) return pattern;
  const controls = device.show.catalog().controlsOf(pattern);
  if (kelvin && (color ?? "ffffff") === "ffffff")
    return fitTemperature(controls, kelvin) ? pattern : WHITE_PATTERN;
  return hasColor(controls) ? pattern : SOLID;
}

/** What the pattern's controls start from. */
function keptControls(
  { show }: Device,
  segment: Segment,
  pattern: string,
  startsPlain: boolean,
): ControlValues {
  if (pattern === segment.pattern) return segment.controls;
  if (startsPlain) return {};
  return fitStoredSegment(
    { ...segment, pattern, controls: show.remembered.of(segment.name, pattern) },
    show.catalog(),
  ).controls;
}

/** Undefined when the request deletes it. */
export function changeSegment(
  device: Device,
  segment: Segment,
  request: Fields,
  where: string,
): Segment | undefined {
  const { show } = device;
  const placement = readPlacement(request, where, segment, show.map);
  if (!placement) return undefined;
  refuseUncovered(NEUTRAL_IN_SEGMENT, request, where);
  const kelvin = readTemperature(request.cct, `${where}cct`, segment.controls);
  const pattern = readPattern(device, segment, request, where, kelvin);
  const kept = keptControls(
    device,
    segment,
    pattern,
    readSwitch(request.fxdef ?? false, `${where}fxdef`, false),
  );
  const own = show.catalog().controlsOf(pattern);
  const controls = changeControls(device, own, kept, request, where);
  const fitted = kelvin && fitTemperature(own, kelvin);
  if (fitted) Object.assign(controls, { kelvin: fitted });
  else if (kelvin && request.cct !== describeTemperature({}))
    throw notCovered(`${where}cct with a colour, or with the pattern ${pattern}`, "Send it by itself.");
  const staysFrozen =
    !!segment.frozen && pattern === segment.pattern && JSON.stringify(controls) === JSON.stringify(kept);
  const isFrozen =
    request.i !== undefined || readSwitch(request.frz ?? staysFrozen, `${where}frz`, !!segment.frozen);
  return {
    name: request.n ? readName(request.n, `${where}n`) : segment.name,
    ...placement,
    ...readPower(request, where, segment),
    pattern,
    controls,
    frozen: isFrozen || undefined,
  } as Segment;
}
