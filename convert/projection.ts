// Points in space as a flat picture, for the page and for `render`.
import { FAR_EDGE, type Layout } from "../modules/map/layout";

export interface View {
  /** In radians: round the upright axis, and then towards the viewer. */
  readonly turn: number;
  readonly tilt: number;
}

export const USUAL_VIEW: View = { turn: 0.5, tilt: 0.35 };
/** The eye's distance, in radii of the ball that holds the points. */
const DISTANCE = 4;

/** The layout as it is seen, in a square that holds it from every side. A flat one stays as it is. */
export function project(layout: Layout, { turn, tilt }: View): Layout {
  const { box, depths, points } = layout;
  if (!box || !depths) return layout;
  const seen = new Array<number>(points.length).fill(-1);
  const placeOf = (led: number): number[] =>
    [points[2 * led], points[2 * led + 1], depths[led]].map(
      (place, axis) => (place / FAR_EDGE - 0.5) * box[axis],
    );
  let radius = 0;
  for (let led = 0; led < depths.length; led++) radius = Math.max(radius, Math.hypot(...placeOf(led)));
  const reach = DISTANCE / Math.sqrt(DISTANCE ** 2 - 1);
  for (let led = 0; led < depths.length; led++) {
    const [x, y, z] = placeOf(led).map((place) => place / radius);
    const [across, away] = [x * Math.cos(turn) + z * Math.sin(turn), z * Math.cos(turn) - x * Math.sin(turn)];
    const [down, depth] = [
      y * Math.cos(tilt) - away * Math.sin(tilt),
      away * Math.cos(tilt) + y * Math.sin(tilt),
    ];
    const scale = DISTANCE / (DISTANCE + depth) / reach / 2;
    seen[2 * led] = Math.round((0.5 + across * scale) * FAR_EDGE);
    seen[2 * led + 1] = Math.round((0.5 + down * scale) * FAR_EDGE);
  }
  const side = Math.ceil(2 * Math.sqrt(depths.length));
  return { kind: "points", width: side, height: side, points: seen, beside: layout.beside };
}
