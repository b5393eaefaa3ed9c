// Live input on a test board, with a screen that records the frames it is handed.
import { readLiveConfig } from "../../modules/live/config";
import { LiveInput } from "../../modules/live/live-input";
import { parseAddress } from "../../targets/virtual/frame-task";
import { createTestBoard } from "../support/test-board.js";

export const PORTS = { ddp: 4048, sacn: 5568, artnet: 6454, wled: 21324 };
const MOST_PIXELS = 32_768;

/** `length` bytes that differ from place to place and from one `seed` to the next. */
export const ramp = (length, seed = 0) =>
  Buffer.from(Array.from({ length }, (_, at) => (at * 7 + seed) % 251));
export const filled = (length, value) => Buffer.alloc(length, value);

/** Calls the C of live input as the frame loop would, and keeps each frame. */
function createScreen({ core, clock, udp }, pixelCount, frames) {
  const live = core.pw_live_create();
  const [packet, frame, rgb] = [2048, 4 * MOST_PIXELS, 3 * MOST_PIXELS].map((bytes) => core.pw_alloc(bytes));
  const canvas = core.pw_alloc(28);
  /** A `pw_canvas`, with no whites and no map. */
  function drawOnFrame() {
    core.write(
      canvas,
      new Uint8Array(Uint32Array.of(frame, 0, screen.pixelCount, 4 * screen.pixelCount).buffer),
    );
    core.pw_live_draw_on(live, canvas);
  }
  let timer;
  const screen = {
    live,
    pixelCount,
    mapCount: pixelCount,
    get streaming() {
      return !!core.pw_live_is_showing(live);
    },
    wake() {
      timer?.cancel();
      drawOnFrame();
      const again = core.pw_live_tick(live, clock.now());
      timer = again < Infinity ? clock.after(again - clock.now(), screen.wake) : undefined;
      while (core.pw_live_take_frame(live)) {
        core.pw_frame_to_rgb(frame, screen.pixelCount, 1, rgb);
        frames.push(Buffer.from(core.read(rgb, screen.pixelCount * 3)));
        core.pw_live_write_second(live);
      }
      screen.onLiveNews();
    },
    listen(protocol, port, onError) {
      const onPacket = (bytes, address, from) => {
        core.write(packet, bytes);
        const sender = [parseAddress(address), from];
        drawOnFrame();
        core.pw_live_receive(live, protocol, packet, bytes.length, ...sender, clock.now());
        screen.wake();
      };
      return udp.open(port, onPacket, onError);
    },
  };
  return screen;
}

export async function createRig({ pixels = 10, live: settings, uptimeMillis, name = "Porch" } = {}) {
  const board = await createTestBoard({ uptimeMillis });
  const frames = [];
  const screen = (board.frameTask = createScreen(board, pixels, frames));
  const live = new LiveInput(board, screen);
  const sender = (protocol) => (packets, from) =>
    [packets].flat().forEach((packet) => board.deliver(PORTS[protocol], packet, from));
  const rig = {
    board,
    screen,
    live,
    frames,
    ddp: sender("ddp"),
    sacn: sender("sacn"),
    artnet: sender("artnet"),
    wled: sender("wled"),
    wait: (millis) => board.clock.advance(millis),
    configure: (raw) => live.configure({ name, outputs: [], live: readLiveConfig(raw, "live") }),
    problem: (protocol, reason) => live.status()[protocol].problems.find((each) => each.reason === reason),
  };
  rig.configure(settings);
  return rig;
}
