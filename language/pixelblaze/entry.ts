// Writes the pattern that plays a Pixelblaze pattern: its controls, `frame` and `pixel`.
import { MAX_CONTROL_NAME, MAX_CONTROLS } from "../../modules/engine/program";
import { ENGINE_MODULE, PATTERN_MODULE, PIXELBLAZE_MODULE } from "../compiler/import-path";

export const USER_MODULE = "<pattern>";

/** The sensor board's variables, and the lengths of those that are arrays. */
export const SENSORS: Readonly<Record<string, number>> = {
  frequencyData: 32,
  accelerometer: 3,
  analogInputs: 5,
  energyAverage: 0,
  maxFrequency: 0,
  maxFrequencyMagnitude: 0,
  light: 0,
};

interface Kind {
  /** The arguments of `startingSetting` after the function. */
  readonly search: string;
  /** The control, given `start`. */
  readonly control: string;
  /** The function's arguments, given `value`. */
  readonly args: string;
}

const KINDS: Readonly<Record<string, Kind>> = {
  slider: { search: "[0.5], 0, 1", control: "own.slider({ value: start[0] })", args: "value" },
  inputNumber: {
    search: "[1], -32768, 32768",
    control:
      "own.slider({ min: start[0] < 0 ? start[0] * 4 : 0, max: Math.max(10, Math.abs(start[0]) * 4), value: start[0] })",
    args: "value",
  },
  toggle: { search: "[0], 0, 1", control: "own.toggle(start[0] > 0.5)", args: "+value" },
  trigger: { search: "[], 0, 1", control: "own.toggle()", args: "" },
  rgbPicker: {
    search: "[1, 1, 1], 0, 1",
    control: "own.colorPicker(own.rgb(...start))",
    args: "value.r, value.g, value.b",
  },
  hsvPicker: {
    search: "[0, 1, 1], 0, 1",
    control: "own.colorPicker(own.hsv(...start))",
    args: "...library.$asHsv(value)",
  },
};

/** `sliderMySpeed` is the control `mySpeed`. */
function nameFor(own: string, prefix: string, taken: readonly string[]): string {
  const rest = own.slice(prefix.length).replace(/^_+/, "");
  const short = rest.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (capitals) => capitals.toLowerCase());
  const isFree = (name: string): boolean =>
    /^[a-z]/i.test(name) && !taken.some((other) => other.toLowerCase() === name.toLowerCase());
  return [short, own].map((name) => name.slice(0, MAX_CONTROL_NAME)).find(isFree) ?? `control${taken.length}`;
}

function controlsOf(functions: readonly string[]): { declarations: string; updates: string } {
  const names = ["frame", "pixel", "default"];
  const found = functions.flatMap((own) =>
    Object.keys(KINDS).flatMap((prefix) => (own.startsWith(prefix) ? [{ own, prefix }] : [])),
  );
  const parts = found.map(({ own, prefix }, at) => {
    const { search, control, args } = KINDS[prefix];
    const isShown = at < MAX_CONTROLS;
    if (isShown) names.push(nameFor(own, prefix, names));
    return [
      `const setting${at} = engine.startingSetting(user.${own}, ${search});
      const control${at} = ((start) => ${control})(setting${at});
      let last${at} = ${prefix !== "trigger"} && setting${at}.at(-1) ? NaN : codeOf(engine.startOf(control${at}));
      ${isShown ? `export { control${at} as ${names.at(-1)} };` : `engine.warn("A pattern may have ${MAX_CONTROLS} controls, so ${own} is left as it starts.");`}`,
      `{ const { value } = control${at}; if (codeOf(value) !== last${at}) (last${at} = codeOf(value)), user.${own}(${args}); }`,
    ];
  });
  return {
    declarations: parts.map(([first]) => first).join("\n"),
    updates: parts.map(([, second]) => second).join("\n"),
  };
}

/** `exported` are the names that the pattern exports. A control's function is called when the control moves. */
export function entryFor(exported: readonly string[], omitted: readonly string[]): string {
  const { declarations, updates } = controlsOf(exported);
  const has = (name: string): boolean => exported.includes(name) && !omitted.includes(name);
  const [line, flat, solid] = ["render", "render2D", "render3D"];
  const first = (...names: string[]): string | undefined => names.find(has);
  const choices = [first(line, flat, solid), first(flat, solid, line), first(solid, flat, line)];
  const draws = [...new Set(choices)].flatMap((name) => {
    const dimensions = [0, 2, 3].filter((_, at) => choices[at] === name);
    const args =
      name === line
        ? "index, index / count"
        : name === flat
          ? "index, x, y"
          : "index, x, y, dimensions === 3 ? z : 0.5";
    const test =
      dimensions.length === 3 ? "true" : dimensions.map((each) => `dimensions === ${each}`).join(" || ");
    return name ? [`if (${test}) return user.${name}(${args});`] : [];
  });
  return `
import * as own from "${PATTERN_MODULE}";
import * as engine from "${ENGINE_MODULE}";
import * as library from "${PIXELBLAZE_MODULE}";
import * as user from "${USER_MODULE}";
const codeOf = (value) => (typeof value === "object" ? Math.round(value.r * 255) * 65536 + Math.round(value.g * 255) * 256 + Math.round(value.b * 255) : +value);
${declarations}
${omitted.length ? `engine.warn("The pattern is too large to have ${omitted.join(" and ")} too, so render2D draws on all lights.");` : ""}
export function frame(seconds) {
  ${updates}
  ${has("beforeRender") ? "user.beforeRender(seconds * 1000);" : ""}
}
const dimensions = library.pixelMapDimensions();
export const pixel = ({ index, count, column, row }) => library.$colorOf(() => {
  const [x, y, z] = library.$transformed(dimensions ? library.$placeOf(index, column, row) : [index / count, 0.5, 0.5]);
  ${draws.join("\n")}
});`;
}
