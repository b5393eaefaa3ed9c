// Random commands, streams and time go to the firmware and to model.js, and the two must show the same all the while.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ddp } from "../../tools/bench/stream-packets";
import { seeded } from "../support/random.js";
import { Model } from "./model.js";
import { boot, plainConfig, solid } from "./rig.js";

const FRAME_MILLIS = 10;
/** A frame is drawn ahead and shown after, and a stream's end is noticed within 20 ms. */
const FRAMES_OF_DELAY = 6;
/** Each fade that cuts into another starts from a frame that is up to 20 ms off. */
const SLACK = 12;
const TRANSITION_MILLIS = 1500;

const COLORS = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 0],
];
const SCENES = [
  { name: "Plain", on: true, color: COLORS[0] },
  { name: "Dim", on: true, color: COLORS[1], brightness: 60 },
  { name: "Bright", on: true, color: COLORS[2], brightness: 255 },
  { name: "Off", on: false, color: COLORS[3] },
];
const playlistOf = (name, repeat, ...scenes) => ({
  name,
  repeat,
  steps: scenes.map((scene, at) => ({ scene: SCENES[scene], millis: at ? 2000 : 2100 })),
});
const PLAYLISTS = [
  playlistOf("Round", true, 0, 1, 3, 2),
  playlistOf("Goodnight", false, 1, 3),
  playlistOf("Late", true, 3, 0),
];

const hexOf = (color) => Buffer.from(color).toString("hex");

async function furnished(wakes) {
  const show = await boot({ config: plainConfig([1], { live: { wakes } }) });
  for (const { name, color, ...scene } of SCENES)
    show.ok("PUT", `/api/scenes/${name}`, { ...scene, segments: [solid("All", hexOf(color))] });
  for (const { name, repeat, steps } of PLAYLISTS)
    show.ok("PUT", `/api/playlists/${name}`, {
      repeat,
      steps: steps.map(({ scene, millis }) => ({ scene: scene.name, seconds: millis / 1000 })),
    });
  show.patch({ transitionMillis: 0, segments: [solid("All", hexOf(COLORS[0]))] });
  show.patch({ transitionMillis: TRANSITION_MILLIS });
  show.wait(100);
  return show;
}

/** Does one thing to both, and says what. */
function act({ pick, integer }, show, model) {
  const tt = pick([undefined, 0, 10, 40, 18_000]);
  const wled = (body, asked) => {
    show.ok("POST", "/json/state", { ...body, tt });
    model.command(asked, tt && tt * 100);
    return JSON.stringify({ ...body, tt });
  };
  const [on, color, bri, scene, playlist] = [
    !integer(0, 1),
    pick(COLORS),
    integer(1, 255),
    pick(SCENES),
    pick(PLAYLISTS),
  ];
  return pick([
    () => wled({ on }, { on }),
    () => wled({ on: true }, { on: true }),
    () => wled({ bri }, { on: true, brightness: bri }),
    () => wled({ seg: { col: [color] } }, { color }),
    () => wled({ on, seg: { col: [color] } }, { on, color }),
    () => wled({ ps: scene.name }, { scene }),
    () => wled({ ps: playlist.name }, { playlist }),
    () => wled({ playlist: {} }, { playlist: null }),
    () => (show.patch({ sleep: { seconds: 6.3 } }), model.command({ sleepMillis: 6300 }), "sleep"),
    () => (show.board.deliver(4048, ddp(Buffer.alloc(3, 255))), model.packet(), "packet"),
    () => (
      show.ok("POST", "/json/state", { live: false, tt }),
      model.endStream(tt && tt * 100),
      `end the stream in ${tt}`
    ),
  ])();
}

for (let seed = 1; seed <= Number(process.env.PIXELWIRE_MODEL_SEEDS ?? 8); seed++)
  test(`the lights do what was last asked, whatever was under way (seed ${seed})`, async () => {
    const random = seeded(seed);
    const wakes = seed % 2 === 0;
    const show = await furnished(wakes);
    const model = new Model({ color: COLORS[0], transitionMillis: TRANSITION_MILLIS, wakes });
    const recent = [model.shown];
    const story = [];
    for (let round = 0; round < 120; round++) {
      story.push(`${model.now}: ${act(random, show, model)}`);
      for (let left = random.pick([20, 20, 60, 140, 460]); left--;) {
        show.wait(FRAME_MILLIS);
        model.pass(FRAME_MILLIS);
        recent.unshift(model.shown);
        recent.splice(FRAMES_OF_DELAY);
        if (left % 5) continue;
        Buffer.from(show.pixels()[0], "hex").forEach((shown, channel) => {
          const expected = recent.map((color) => color[channel]);
          assert.ok(
            shown >= Math.min(...expected) - SLACK && shown <= Math.max(...expected) + SLACK,
            `${show.pixels()} at ${model.now}, not ${model.shown.map(Math.round)}, after\n${story.slice(-6).join("\n")}`,
          );
        });
      }
      const { on, brightness, playlist } = show.state();
      assert.deepEqual(
        [on, brightness, playlist],
        [model.on, model.brightness, model.playlist?.name ?? null],
        story.slice(-6).join("\n"),
      );
    }
  });
