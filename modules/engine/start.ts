// Starts the engine on a program, and writes down its controls' values.
import { required, type Core, type Pointer } from "../board/core";
import { InputError } from "../text/errors";
import { codeUnitsOf, isList, type Control, type ControlValues } from "./control";
import { describeFault, FAULT_NO_MEMORY } from "./faults";
import { isBuiltInPalette, PALETTES } from "./palettes";

/** Pixel i is entry `first + i` of a row-major grid, and of `coordinates` (uint16 x, y, z) unless that is 0. */
export interface Geometry {
  readonly count: number;
  readonly width: number;
  readonly height: number;
  readonly first: number;
  readonly coordinates: Pointer;
}

/** Where palettes that are not built in come from. */
export interface PaletteSource {
  stopsOf(name: string): readonly string[] | undefined;
}

/** The items of a palette or a text, as `pw_engine_set_item` takes them. */
function itemsOf({ kind }: Control, value: unknown, palettes?: PaletteSource): number[] {
  if (typeof value !== "string") return [];
  if (kind === "text") {
    const units = codeUnitsOf(value);
    return [units.length, ...units];
  }
  if (kind !== "palette") return [];
  const stops = isBuiltInPalette(value) ? PALETTES[value] : palettes?.stopsOf(value);
  return stops?.map((stop) => parseInt(stop, 16)) ?? [];
}

/**
 * A `pw_settings`, for the caller to free, of values that `readControlValue` has passed. A control that `values`
 * lacks is left as it is. With no `values`, each gets its default.
 */
export function createSettings(
  core: Core,
  controls: readonly Control[],
  values?: ControlValues,
  palettes?: PaletteSource,
): Pointer {
  const given = controls.map(({ name, value }) =>
    values ? (Object.hasOwn(values, name) ? values[name] : undefined) : value,
  );
  const most = given.reduce<number>(
    (sum, value, slot) => sum + 1 + itemsOf(controls[slot], value, palettes).length,
    0,
  );
  const settings = required(core.pw_settings_create(most), "the controls");
  for (let slot = 0, list = 0; slot < controls.length; slot++) {
    const value = given[slot];
    if (isList(controls[slot])) {
      itemsOf(controls[slot], value, palettes).forEach((item, at) =>
        core.pw_settings_add_item(settings, list, at, item),
      );
      list++;
    } else if (typeof value === "string")
      core.pw_settings_add_color(settings, slot, parseInt(value.slice(6) + value.slice(0, 6), 16) | 0);
    else if (value !== undefined) core.pw_settings_add_number(settings, slot, Number(value));
  }
  return settings;
}

export function setControls(
  core: Core,
  engine: Pointer,
  controls: readonly Control[],
  values?: ControlValues,
  palettes?: PaletteSource,
): void {
  const settings = createSettings(core, controls, values, palettes);
  core.pw_settings_apply(settings, engine);
  core.pw_free(settings);
}

/**
 * Runs the top level of a program from `loadProgram`, and gives the engine, for the caller to close. `seed` picks
 * the pattern's random numbers. The coordinates must outlive the engine.
 */
export function startEngine(
  core: Core,
  program: Pointer,
  controls: readonly Control[],
  geometry: Geometry,
  seed = 0,
): Pointer {
  const engine = core.pw_engine_open(program, core.pw_size_of(program));
  try {
    const { count, width, height, first, coordinates } = geometry;
    if (engine) setControls(core, engine, controls);
    const fault = engine
      ? core.pw_engine_start(engine, count, width, height, first, coordinates, seed)
      : FAULT_NO_MEMORY;
    if (fault) throw new InputError(describeFault(fault), fault === FAULT_NO_MEMORY ? 413 : 400);
    return engine;
  } catch (error) {
    core.pw_engine_close(engine);
    throw error;
  }
}
