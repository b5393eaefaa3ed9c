// Finds the values that can be fixed-point numbers, which need no FPU: those that lead only, and smoothly, to a
// wave, noise or a colour. They have 24 bits after the point and wrap at 256, which a phase does not mind.
import { boundOf } from "../analyze/intervals";
import type { Precision } from "../analyze/precision";
import type { Pattern } from "../analyze/prune";
import type { Ranges } from "../analyze/ranges";
import { allStatements, FRAME, nodesBelow, operandsOf, type Cell, type Node, type Op } from "../graph";

/** For each operand: "p" is a phase, "u" is clamped from 0 up, and "-" is not a fraction. */
// prettier-ignore
export const SHADING: Partial<Record<Op, string>> = {
  wave: "p", triangle: "p", ease: "u", noise: "ppp", random: "-", paletteAt: "u", paletteCycle: "p",
  rgb: "uuu", hsv: "puu", mixColors: "--u", scaleColor: "-u",
};

export const AXES: readonly Op[] = ["x", "y", "z"];

const LARGEST = 127;
/**
 * A float keeps the digits of a small value, and fixed point does not. So a value's last bit may be magnified only
 * this much on its way to the picture, where it is then an eighth of 1/255.
 */
const MOST_GAIN = 8192;
/** About how much a shading operation magnifies a change in its operand. */
const SHADING_GAIN = 4;

export function fitsFixedPoint(node: Node, ranges: Ranges): boolean {
  return !ranges(node).wild && boundOf(ranges(node)) <= LARGEST;
}

/** A product as one changing value, and the factors and divisors that stay the same for a frame. */
export function asScaled(node: Node): { base: Node; steady: { node: Node; divides: boolean }[] } {
  const [a, b] = node.operands;
  const divides = node.op === "div";
  if ((!divides && node.op !== "mul") || (b.depth > FRAME && (divides || a.depth > FRAME)))
    return { base: node, steady: [] };
  const [changing, factor] = b.depth > FRAME ? [b, a] : [a, b];
  const { base, steady } = asScaled(changing);
  return { base, steady: [...steady, { node: factor, divides }] };
}

/** The most that an error in each value is multiplied by on its way to the picture. */
function findGains(
  { nodes, contents }: Pattern,
  ranges: Ranges,
  { sizeOf }: Precision,
): (node: Node) => number {
  const gains = new Map<Node, number>();
  const gainOf = (node: Node): number => gains.get(node) ?? 1;
  // The bounds of what comes from the pixel count are far beyond any real lights.
  const followsCount = (node: Node): boolean => nodesBelow([node]).some(({ input }) => input?.form === "int");
  const largest = (node: Node): number =>
    node.depth <= FRAME && !followsCount(node) ? boundOf(ranges(node)) : sizeOf(node);
  const smallest = (node: Node): number =>
    followsCount(node) ? sizeOf(node) : Math.max(ranges(node).low, -ranges(node).high, 0) || sizeOf(node);
  const slope = ({ op, operands }: Node, at: number): number => {
    if (op === "mul") return largest(operands[1 - at]);
    if (op === "div" && at === 0) return 1 / smallest(operands[1]);
    return SHADING[op]?.[at] === "p" || op === "paletteAt" ? SHADING_GAIN : 1;
  };
  for (const node of [...nodes].reverse()) {
    const sources = node.cell?.kind === "merge" ? (contents.get(node.cell) ?? []) : node.operands;
    sources.forEach((source, at) => {
      if (source.depth > FRAME)
        gains.set(source, Math.max(gains.get(source) ?? 0, gainOf(node) * slope(node, at) || 0));
    });
  }
  return gainOf;
}

export function findFixedPoint(
  pattern: Pattern,
  ranges: Ranges,
  isInteger: (node: Node) => boolean,
  precision: Precision,
): ReadonlySet<Node | Cell> {
  const { sections, nodes, contents } = pattern;
  const gainOf = findGains(pattern, ranges, precision);
  const canMultiply = (node: Node): boolean => fitsFixedPoint(node, ranges) && gainOf(node) <= MOST_GAIN;

  /** The operands that a node would take in fixed point, or undefined if it cannot be worked out so. */
  const fixedOperands = (node: Node): readonly Node[] | undefined => {
    const { op, operands } = node;
    if (op === "add" || op === "sub" || op === "neg") return operands;
    if (op === "select") return operands.slice(1);
    if (op === "min" || op === "max" || op === "abs" || op === "clamp")
      return operands.every((operand) => fitsFixedPoint(operand, ranges)) ? operands : undefined;
    if (op !== "mul" && op !== "div") return undefined;
    const { base, steady } = asScaled(node);
    if (steady.length && isInteger(base)) return [base];
    const factors = steady.length ? [base] : op === "mul" ? operands : undefined;
    return !precision.wide.has(node) && factors?.every(canMultiply) ? factors : undefined;
  };

  const fixed = new Set<Node | Cell>();
  const needsFloat = new Set<Node>();
  const statements = allStatements(sections.flat());
  for (const each of statements)
    if (each.kind !== "assign") for (const node of operandsOf(each)) needsFloat.add(node);
    else for (const { cell, value } of each.moves) if (cell.kind !== "merge") needsFloat.add(value);

  // A step of a scaled product is passed over, unless something else uses it.
  const used = new Set(statements.flatMap(operandsOf));
  for (const node of [...nodes].reverse()) {
    if (!used.has(node) && (node.op === "mul" || node.op === "div")) continue;
    const { op, operands, cell } = node;
    const roles = SHADING[op];
    const isWanted =
      !needsFloat.has(node) && node.depth > FRAME && !node.isColor && !ranges(node).wild && !isInteger(node);
    if (roles) {
      if (isWanted) fixed.add(node);
      for (const operand of operands) used.add(operand);
      for (const [at, operand] of operands.entries())
        if (roles[at] === "-" || (roles[at] === "u" && !fitsFixedPoint(operand, ranges)))
          needsFloat.add(operand);
    } else if (op === "read" && cell?.kind === "merge") {
      if (isWanted) fixed.add(node).add(cell);
      else for (const value of contents.get(cell) ?? []) needsFloat.add(value);
    } else {
      const taken = isWanted && gainOf(node) <= MOST_GAIN ? fixedOperands(node) : undefined;
      if (taken) fixed.add(node);
      else for (const operand of operands) needsFloat.add(operand);
      for (const operand of taken ?? operands) used.add(operand);
    }
  }

  // What a fixed-point value feeds is worked out in fixed point too, whatever is then done with the result.
  for (const node of nodes)
    if (SHADING[node.op] && node.operands.some((operand) => fixed.has(operand) || AXES.includes(operand.op)))
      fixed.add(node);
  return fixed;
}
