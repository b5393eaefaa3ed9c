// What a set of outputs can draw, and the supplies to buy.
import { glowMilliamps, idleMilliamps, peakMilliamps } from "../modules/color/power";
import { chipOf, type Output } from "../modules/strip/output";

/** A supply that runs all night lasts longer at no more than this share of its rating. */
const SUPPLY_LOAD = 0.8;
const USUAL_AMPS = [1, 2, 3, 4, 5, 6, 8, 10, 15, 20, 30, 40, 60];

export interface Draw {
  /** With every pixel at its hungriest colour and no limit. */
  readonly worstMilliamps: number;
  /** The same, under the output's limit. */
  readonly limitedMilliamps: number;
}

export interface OutputDraw extends Draw {
  readonly pin: number;
  readonly chip: string;
  readonly pixels: number;
  readonly volts: number;
  readonly idleMilliamps: number;
  readonly maxMilliamps: number;
  /** How bright the hungriest colour can be under the limit. */
  readonly brightnessPercent: number;
}

export interface Supply extends Draw {
  readonly volts: number;
  /** The rating to buy for the worst case, and for the limited one. */
  readonly amps: number;
  readonly limitedAmps: number;
}

export interface PowerPlan {
  readonly outputs: readonly OutputDraw[];
  readonly supplies: readonly Supply[];
  readonly warnings: readonly string[];
}

function drawOf(output: Output): OutputDraw {
  const { pin, pixels, maxMilliamps } = output;
  const { name, power } = chipOf(output);
  const idle = idleMilliamps(output);
  const worst = peakMilliamps(output);
  const limited = maxMilliamps ? Math.min(worst, Math.max(maxMilliamps, glowMilliamps(output))) : worst;
  return {
    pin,
    chip: name,
    pixels,
    volts: power.volts,
    idleMilliamps: Math.round(idle),
    worstMilliamps: Math.round(worst),
    maxMilliamps,
    limitedMilliamps: Math.round(limited),
    brightnessPercent: Number(((100 * (limited - idle)) / (worst - idle)).toPrecision(2)),
  };
}

function ratingFor(milliamps: number): number {
  const needed = milliamps / 1000 / SUPPLY_LOAD;
  return USUAL_AMPS.find((amps) => amps >= needed) ?? Math.ceil(needed / 10) * 10;
}

/** `maxMilliamps` is that of one supply for them all. */
export function planPower(outputs: readonly Output[], maxMilliamps = Infinity): PowerPlan {
  const draws = outputs.map(drawOf);
  const glow = Math.round(outputs.reduce((sum, output) => sum + glowMilliamps(output), 0));
  const supplies = [...new Set(draws.map(({ volts }) => volts))].map((volts) => {
    const sum = (field: keyof Draw): number =>
      draws.reduce((total, draw) => total + (draw.volts === volts ? draw[field] : 0), 0);
    const [worstMilliamps, limitedMilliamps] = [
      sum("worstMilliamps"),
      Math.min(sum("limitedMilliamps"), Math.max(maxMilliamps, glow)),
    ];
    return {
      volts,
      worstMilliamps,
      limitedMilliamps,
      amps: ratingFor(worstMilliamps),
      limitedAmps: ratingFor(limitedMilliamps),
    };
  });
  const warnings = draws
    .filter((draw) => draw.maxMilliamps && draw.limitedMilliamps > draw.maxMilliamps)
    .map(
      (draw) =>
        `Pin ${draw.pin}: a limit of ${draw.maxMilliamps} mA cannot be kept. These pixels draw ${draw.idleMilliamps} mA when dark, so they will barely glow, at up to ${draw.limitedMilliamps} mA. Raise maxMilliamps to what the supply can give.`,
    );
  if (glow > maxMilliamps)
    warnings.push(
      `The supply's limit of ${maxMilliamps} mA cannot be kept: the pixels will barely glow, at up to ${glow} mA. Raise maxMilliamps.`,
    );
  return { outputs: draws, supplies, warnings };
}

export function describePlan({ outputs, supplies, warnings }: PowerPlan): string {
  const amps = (milliamps: number): string => `${(milliamps / 1000).toFixed(2)} A`;
  const lines = outputs.flatMap((draw) => [
    `Pin ${draw.pin}: ${draw.pixels} × ${draw.chip} at ${draw.volts} V`,
    `  dark        ${amps(draw.idleMilliamps)}`,
    `  worst case  ${amps(draw.worstMilliamps)}, ${Math.round((draw.worstMilliamps * draw.volts) / 1000)} W`,
    draw.limitedMilliamps < draw.worstMilliamps
      ? `  limited to  ${amps(draw.limitedMilliamps)}, which dims the worst case to ${draw.brightnessPercent} %`
      : `  ${draw.maxMilliamps ? "the limit is never reached" : "no limit is set for this output"}`,
  ]);
  const advice = supplies.map(({ volts, amps: full, limitedAmps }) => {
    const smaller =
      limitedAmps < full
        ? ` With the limits as they are, ${limitedAmps} A (${limitedAmps * volts} W) will do.`
        : "";
    return `Supply: ${volts} V, ${full} A (${full * volts} W) for full brightness.${smaller}`;
  });
  const note = `Ratings keep the load at ${SUPPLY_LOAD * 100} % or less. The ESP32 itself needs up to 0.5 A at 5 V besides.`;
  return [...lines, "", ...advice, note, ...warnings.map((warning) => `\nWarning: ${warning}`)].join("\n");
}
