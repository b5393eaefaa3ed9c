// Our nearest pattern for each of WLED's effects, as of its version 16. A star marks an effect whose default palette is
// the segment's own colours.
import type { Generation } from "./generation";

const EFFECTS: Readonly<Record<string, string>> = {
  solid: "0 Solid,98 Percent,53 Image,122 Scrolling Text",
  aurora: "38 Aurora,174 Polar Lights,165 Waverly",
  "bouncing-balls":
    "91 Bouncing Balls,48 Rolling Balls,95 Popcorn,192 PS Ballpit,193 PS Box,203 PS Pinball,209 PS 1D Balance",
  breathe: "2 Breathe,12 Fade,1 Blink,23 Strobe,25 Strobe Mega",
  bulbs: "34 Colorful,35 Traffic Light",
  candle: "88 Candle,102 Candle Multi,45 Fire Flicker",
  "candy-cane": "37 Chase 2,54 Chase 3,78 Railway,15 Running,52 Running Dual,16 Saw,113 Washing Machine",
  chase:
    "13 Theater,14 Theater Rainbow,28 Chase,29 Chase Random,30 Chase Rainbow,31 Chase Flash,32 Chase Flash Rnd,33 Rainbow Runner,210 PS Chase,151 PacMan",
  clouds: "218 Color Clouds,191 PS Fuzzy Noise,147 Perlin Move",
  "code-rain": "153 Matrix,160 Funky Plank",
  "color-cycle":
    "8 Colorloop,5 Random Colors,56 Tri Fade*,26 Blink Rainbow,24 Strobe Rainbow,219 Slow Transition,115 Blends",
  confetti:
    "7 Dynamic,117 Dynamic Smooth,128 Pixels,141 Freqpixels,163 Blurz,172 Game Of Life,177 Frizzles,119 Crazy Bees",
  dissolve: "18 Dissolve*,19 Dissolve Rnd",
  downlights: "85 Spots,86 Spots Fade",
  "fairy-lights": "49 Fairy,51 Fairytwinkle",
  fire: "66 Fire 2012,149 Firenoise,143 Noisefire,188 PS Fire,213 PS Fire 1D,187 PS Volcano",
  fireworks:
    "42 Fireworks,89 Fireworks Starburst,90 Fireworks 1D,189 PS Fireworks,205 PS Fireworks 1D,211 PS Starburst,195 PS Impact,206 PS Sparkler,197 PS Spray,208 PS Spray 1D,167 Colored Bursts",
  flow: "110 Flow,179 Flow Stripe,65 Palette,67 Colorwaves,68 Bpm,39 Stream,61 Stream 2,108 Sine,105 Phased,109 Phased Noise,184 Wavesins,216 PS Springy,129 Pixelwave,131 Matripix,137 Freqwave,138 Freqmatrix,140 Waterfall,214 PS Sonic Stream",
  heartbeat: "100 Heartbeat,162 Pulser",
  icicles: "96 Drip,202 PS DripDrop",
  kaleidoscope: "168 Julia,114 Rotozoomer,150 Squared Swirl,124 Distortion Waves,176 Lissajous,186 Akemi",
  "lava-lamp": "154 Metaballs,121 Blobs,201 PS Blobs",
  lighthouse: "41 Lighthouse,27 Android,46 Gradient,47 Loading",
  meteor: "76 Meteor,77 Meteor Smooth,59 Multi Comet,120 Ghost Rider,200 PS Ghost Rider,118 Spaceships",
  ocean: "101 Pacifica,75 Lake",
  plasma:
    "97 Plasma,133 Plasmoid,178 Plasma Ball,180 Hiphotic,125 Soap,127 Waving Cell,69 Fill Noise,70 Noise 1,71 Noise 2,72 Noise 3,73 Noise 4,107 Noise Pal,146 Noise2D,135 Midnoise,145 Noisemove",
  rain: "43 Rain,196 PS Waterfall",
  rainbow: "9 Rainbow,63 Pride 2015",
  rings:
    "166 Sun Radiation,159 DJ Light,132 Gravimeter,136 Noisemeter,156 Gravcenter,157 Gravcentric,158 Gravfreq,139 GEQ,198 PS GEQ 2D,199 PS GEQ Nova,212 PS GEQ 1D,155 Freqmap,185 Rocktaves",
  ripples: "79 Ripple,99 Ripple Rainbow,148 Ripple Peak,134 Puddles,144 Puddlepeak,215 PS Sonic Boom",
  scanner:
    "40 Scanner,60 Scanner Dual,10 Scan,11 Scan Dual,92 Sinelon,93 Sinelon Dual,94 Sinelon Rainbow,50 Two Dots,62 Oscillate,58 ICU,64 Juggle,130 Juggles,111 Chunchun,112 Dancing Shadows,204 PS Dancing Shadows",
  shimmer: "161 Shimmer*,87 Glitter",
  sparkle: "20 Sparkle,21 Sparkle Dark,22 Sparkle+,103 Solid Glitter",
  spiral:
    "126 Octopus,164 Drift,123 Drift Rose,175 Swirl,181 Sindots,183 Black Hole,190 PS Vortex,194 PS Attractor,217 PS Galaxy,152 DNA,182 DNA Spiral",
  "spooky-eyes": "82 Halloween Eyes*",
  stack: "44 Tetrix*,207 PS Hourglass",
  storm: "57 Lightning",
  stripes: "83 Solid Pattern,84 Solid Pattern Tri",
  sunrise: "104 Sunrise",
  television: "116 TV Simulator",
  twinkle: "17 Twinkle*,74 Colortwinkles,80 Twinklefox,81 Twinklecat,106 Twinkleup*",
  weave: "173 Tartan",
  wipe: "3 Wipe*,4 Wipe Random,6 Sweep*,36 Sweep Random,55 Tri Wipe*",
};

/** The numbers that 0.14 gave to other effects. */
const EFFECTS_OF_13 = { scanner: "48 Police", "candy-cane": "53 Halloween,114 Candy Cane" };

export interface Effect {
  readonly name: string;
  readonly pattern: string;
  readonly usesOwnColors: boolean;
}

function byId(table: Readonly<Record<string, string>>): ReadonlyMap<number, Effect> {
  return new Map(
    Object.entries(table).flatMap(([pattern, list]) =>
      list.split(",").map((entry) => {
        const name = entry.replace(/^\d+ |\*$/g, "");
        return [parseInt(entry), { name, pattern, usesOwnColors: entry.endsWith("*") }] as const;
      }),
    ),
  );
}

export const EFFECT_BY_ID = byId(EFFECTS);
const EFFECT_OF_13_BY_ID = byId(EFFECTS_OF_13);

export function effectOf(id: number, generation: Generation): Effect | undefined {
  return (generation === 13 ? EFFECT_OF_13_BY_ID.get(id) : undefined) ?? EFFECT_BY_ID.get(id);
}
