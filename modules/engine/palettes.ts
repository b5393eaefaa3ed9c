const stops = (list: string): readonly string[] => Object.freeze(list.split(" "));

/**
 * Each palette's "rrggbb" stops, evenly spaced from 0 to 1, as they look on a screen (before gamma).
 * The first six climb from dark to bright, for heat and depth. The others are lit throughout.
 */
export const PALETTES = Object.freeze({
  fire: stops("000000 7a0c00 e63a00 ff8a00 ffcf40 fff6d0"),
  lava: stops("000000 480000 a00800 ff2a00 ff7a10 ffc060"),
  gas: stops("000000 0a0a78 1440ff 20a0ff 90e8ff ffffff"),
  poison: stops("000000 0a4810 20a010 80f000 d8ff50 ffffd0"),
  dawn: stops("000000 30104a a02040 ff5a20 ffa840 ffe6b8"),
  ocean: stops("001048 00309a 0068d0 00a8d0 40e0d0 e0ffff"),
  rainbow: stops("ff0000 ffff00 00ff00 00ffff 0000ff ff00ff ff0000"),
  aurora: stops("00ff70 00e0a0 00a0e0 5050ff c030e0"),
  sunset: stops("4018a0 a020a0 ff3060 ff7020 ffc040"),
  forest: stops("086018 20a020 88c818 30b060 087850"),
  autumn: stops("a01808 e04808 ff8c10 e8b820 a85010"),
  spring: stops("50e060 c8f050 fff080 ffa0c8 b890ff"),
  ice: stops("1050ff 40a8ff b0f0ff ffffff 70c0ff"),
  tropical: stops("00d0c0 40f060 ffe020 ff7030 ff2090"),
  desert: stops("b03818 e87830 ffc070 f09060 904878"),
  blossom: stops("ff3880 ff80b0 ffe0e8 ff98c8 d040a0"),
  lavender: stops("4820d0 8850ff d0a8ff ff90e0 7838e8"),
  neon: stops("ff00a0 8000ff 0060ff 00ffe0 8000ff ff00a0"),
  party: stops("ff0060 ff7000 ffe000 00e070 0080ff a000ff ff0060"),
  pastel: stops("ff9aa8 ffd098 f8ffa0 a0ffc0 a0d0ff d8a8ff ff9aa8"),
  candy: stops("ff3090 ffffff 30d0ff ffffff ff3090"),
  gold: stops("c86810 ffa020 ffd070 fff0c8 ffb030"),
  warm: stops("ff9038 ffb060 ffd098 ffb868"),
  christmas: stops("ff0000 00d020 ffb020 1050ff ff0000"),
  halloween: stops("ff6000 ff8000 8000e0 40e000 ff6000"),
  valentine: stops("d00020 ff2060 ff90b0 ff1040"),
});

export type PaletteName = keyof typeof PALETTES;

export function isBuiltInPalette(name: string): name is PaletteName {
  return Object.hasOwn(PALETTES, name);
}
