// What a WLED shows for a preset of still colours, by the rules in the source of its versions 0.15.3 and 16.0.1.
const count = (length) => Array.from({ length }, (_, at) => at);
const BLACK = [0, 0, 0];

/** WLED's number for the LED at each place of the matrix, or -1. */
function ledsOfPanels(panels, width, height, gaps) {
  const table = Array(width * height).fill(-1);
  let led = 0;
  for (const { x, y, w, h, b, r, v, s } of panels) {
    const [columns, rows] = [r ? count(w).reverse() : count(w), b ? count(h).reverse() : count(h)];
    (v ? columns : rows).forEach((line, number) => {
      const stops = v ? rows : columns;
      for (const stop of s && number % 2 ? stops.toReversed() : stops) {
        const place = (y + (v ? stop : line)) * width + x + (v ? line : stop);
        const kind = gaps?.[place] ?? 1;
        if (kind === 1) table[place] = led;
        if (kind !== -1) led++;
      }
    });
  }
  return table;
}

function colorOf({ fx, sx, ix, col }, pixel) {
  if (fx === 83) return col[Number(pixel % (sx + ix + 2) > sx)];
  return fx === 84 ? col[Math.floor(pixel / (1 + Math.floor(ix / 32))) % 3] : col[0];
}

function pixelsAlong(length, { grp, spc }, isMirrored) {
  const groups = Math.ceil(length / (grp + spc));
  return isMirrored ? Math.ceil(groups / 2) : groups;
}

function paintStrip(segment, isNew, paint) {
  const { start, stop, grp, spc, of, rev, mi } = segment;
  const length = stop - start;
  const pixels = pixelsAlong(length, segment, mi);
  for (const pixel of count(pixels))
    for (const member of count(grp)) {
      const fromStart = (rev && isNew ? pixels - 1 - pixel : pixel) * (grp + spc) + member;
      const end = mi ? Math.floor((length - 1) / 2) : length - 1;
      const at = rev && !isNew ? end - fromStart : fromStart;
      if (at < 0 || at >= length) continue;
      for (const each of mi ? [at, length - 1 - at] : [at])
        paint(start + ((each + of) % length), colorOf(segment, pixel));
    }
}

/** Reversing and mirroring are for the effect's own sides, which `tp` then lays the other way. */
function paintRectangle(segment, matrixWidth, paint) {
  const { start, stop, startY, stopY, grp, spc, rev, mi, rY, mY, tp } = segment;
  const [across, down] = tp ? [stopY - startY, stop - start] : [stop - start, stopY - startY];
  const spotsOf = (length, isReversed, isMirrored) =>
    count(pixelsAlong(length, segment, isMirrored)).map((pixel, _, all) =>
      count(grp)
        .map((member) => (isReversed ? all.length - 1 - pixel : pixel) * (grp + spc) + member)
        .filter((at) => at < length)
        .flatMap((at) => (isMirrored ? [at, length - 1 - at] : [at])),
    );
  const [columns, rows] = [spotsOf(across, rev, mi), spotsOf(down, rY, mY)];
  rows.forEach((ys, row) =>
    columns.forEach((xs, column) => {
      const color = colorOf(segment, row * columns.length + column);
      for (const y of ys)
        for (const x of xs) paint((startY + (tp ? x : y)) * matrixWidth + start + (tp ? y : x), color);
    }),
  );
}

/** Each LED on the wires as "rrggbb", for buses that follow each other. */
export function shownByWled({ cfg, gaps, ledmap }, { seg }) {
  const { ins, matrix } = cfg.hw.led;
  const isNew = cfg.vid > 2_600_000;
  const panels = matrix?.panels ?? [];
  const [width, height] = [panels.map(({ x, w }) => x + w), panels.map(({ y, h }) => y + h)].map((ends) =>
    Math.max(0, ...ends),
  );
  const table = ledmap?.map ?? ledsOfPanels(panels, width, height, gaps);
  const leds = [];
  for (const segment of seg.filter(({ stop, on }) => stop > 0 && (on || !isNew))) {
    const paint = (place, color) => (leds[table[place] ?? place] = segment.on ? color : BLACK);
    if (segment.start < width) paintRectangle(segment, width, paint);
    else paintStrip(segment, isNew, paint);
  }
  return ins.flatMap(({ start, len, rev, skip }) =>
    [
      ...Array(skip).fill(BLACK),
      ...count(len).map((at) => leds[start + (rev ? len - 1 - at : at)] ?? BLACK),
    ].map((color) => Buffer.from(color).toString("hex")),
  );
}
