/** Red, green and blue from 0 to 255, at full value. Both arguments run from 0 to 1. */
export function channelsOfHue(hue: number, saturation: number): number[] {
  return [5, 3, 1].map((start) => {
    const place = (start + 6 * hue) % 6;
    return Math.round(255 * (1 - saturation * Math.max(0, Math.min(place, 4 - place, 1))));
  });
}
