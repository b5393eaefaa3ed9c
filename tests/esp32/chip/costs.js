// Counts the instructions that the whole C3 image takes over its everyday work.
import assert from "node:assert/strict";
import { artDmx, ddpFrame, pieces, sacn } from "../../../tools/bench/stream-packets";
import { Chip, HOME } from "./chip.js";

export const PASSWORD = "open sesame";
const SENDER = "198.51.100.2";
const RUNS = 5;
const STREAM_PIXELS = 4080;
/** Two whole seconds, so that a run has as much of the work that is done once a second as the idle cost allows for. */
const STREAM_FRAMES = 16;
/** Long enough for the wire to be free again, for that many pixels. */
const STREAM_FRAME_MILLIS = 125;

const STREAMS = {
  DDP: { port: 4048, pack: (frame) => ddpFrame(frame) },
  sACN: {
    port: 5568,
    pack: (frame, sequence) => pieces(frame, 510).map((levels, at) => sacn(1 + at, levels, { sequence })),
  },
  "Art-Net": {
    port: 6454,
    pack: (frame, sequence) => pieces(frame, 510).map((levels, at) => artDmx(at, levels, { sequence })),
  },
};

/** A chip that is on the home network, with `ok` for the owner's requests. Its sleeps are as long as it asks. */
export async function startAtHome(program) {
  // About what a C3 has: 140 KB are left once XS has its heap.
  const chip = Object.assign(new Chip(program), { heapBytes: 236 * 1024 });
  chip.ok = async (method, path, body) => {
    const reply = await chip.http(method, path, { body, headers: { authorization: `Bearer ${PASSWORD}` } });
    assert.ok(reply.status < 300, `${method} ${path}: ${reply.status} ${reply.bytes}`);
    return reply.json;
  };
  chip.drive = (pixels, maxFps) =>
    chip.ok("PUT", "/api/config", { maxFps, outputs: [{ pin: 5, chip: "ws2812b", pixels }] });
  try {
    chip.boot();
    await chip.until(() => chip.ownNetwork);
    await chip.ok("PUT", "/api/password", { password: PASSWORD });
    await chip.drive(1, 1);
    await chip.ok("PUT", "/api/wifi", { ssid: HOME.ssid, key: HOME.key });
    // Until its own network has closed, and its announcements, which come ever more seldom, are minutes apart.
    chip.shortestSleep = 500;
    await chip.wait(150_000);
    chip.shortestSleep = 0;
  } catch (error) {
    chip.stop();
    throw error;
  }
  return chip;
}

/** What the counts grow by in `millis`, at the start of which `work` is done. */
export async function countOver(chip, millis, work) {
  await chip.wait(1);
  const [{ now, frames }, before] = [chip, { ...chip.counts }];
  await work?.();
  await chip.wait(Math.max(0, now + millis - chip.now));
  const grown = Object.fromEntries(
    Object.entries(before).map(([name, count]) => [name, chip.counts[name] - count]),
  );
  return { ...grown, all: grown.xs + grown.frames, framesSent: chip.frames - frames, millis: chip.now - now };
}

/** One run can catch the end of earlier work, or a collection, and every figure is less the idle one. */
async function medianOfRuns(measure) {
  const counts = [];
  while (counts.length < RUNS) counts.push(await measure());
  return counts.sort((one, other) => one - other)[RUNS >> 1];
}

async function countRequest(chip, idle, method, path, body) {
  await chip.ok(method, path, body);
  const ask = async () => {
    for (let left = 4; left; left--) await chip.ok(method, path, body);
  };
  return medianOfRuns(async () => {
    const { all, millis } = await countOver(chip, 1000, ask);
    return (all - (idle * millis) / 1000) / 4;
  });
}

/** All that a stream takes but its colour stage, from reading the sockets to starting the wire, for each packet. */
async function countPackets(chip, idle, port, packetsOf) {
  let [sequence, count] = [0, 0];
  const sendFrames = async (frames) => {
    for (count = 0; frames--; await chip.wait(STREAM_FRAME_MILLIS))
      for (const packet of packetsOf(Buffer.alloc(STREAM_PIXELS * 3, ++sequence), sequence)) {
        chip.network.deliver(packet, port, SENDER, port);
        count++;
      }
  };
  await sendFrames(1);
  const each = await medianOfRuns(async () => {
    const { all, color, millis, framesSent } = await countOver(chip, 0, () => sendFrames(STREAM_FRAMES));
    assert.equal(framesSent, STREAM_FRAMES);
    return (all - color - (idle * millis) / 1000) / count;
  });
  await chip.ok("POST", "/json/state", { live: false });
  return each;
}

/** Each figure as `{ what, measured, most }`. */
export async function measureCosts(program) {
  const chip = await startAtHome(program);
  const figures = [];
  const note = (what, measured, most) => figures.push({ what, measured: Math.round(measured), most });
  try {
    await chip.drive(60, 1);
    await chip.wait(100);
    const still = await countOver(chip, 3000);
    const idle = await medianOfRuns(async () => {
      const { all, millis } = await countOver(chip, 2000);
      return (all * 1000) / millis;
    });
    note("instructions a second when idle", idle, 999_999);
    note("instructions for GET /json", await countRequest(chip, idle, "GET", "/json"), 4_000_000);
    note("instructions for GET /api/state", await countRequest(chip, idle, "GET", "/api/state"), 1_500_000);
    note("instructions for GET /api/info", await countRequest(chip, idle, "GET", "/api/info"), 5_000_000);

    await chip.drive(60, 100);
    await chip.wait(100);
    const moving = await countOver(chip, 3000);
    const moreFrames = moving.framesSent - still.framesSent;
    assert.ok(moreFrames > 290, `${moreFrames} frames`);
    note(
      "calls into JavaScript in 100 steady frames",
      Math.trunc((100 * (moving.javascriptCalls - still.javascriptCalls)) / moreFrames),
      0,
    );

    await chip.drive(STREAM_PIXELS, 1);
    await chip.ok("PATCH", "/api/state", { pattern: "solid", transitionMillis: 0 });
    await chip.wait(4000);
    for (const [name, { port, pack }] of Object.entries(STREAMS))
      note(`instructions for a data packet of ${name}`, await countPackets(chip, idle, port, pack), 15_000);
    return figures;
  } finally {
    chip.stop();
  }
}
