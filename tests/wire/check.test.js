import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { readChip } from "../../modules/chips/catalog";
import { checkCapture, hasFailed } from "../../tools/wire/capture/check-capture";
import { MAX_CAPTURE_BYTES, MAX_LINE_CHARACTERS } from "../../tools/wire/capture/lines";
import { missing, pixelwire, scratch } from "../support/programs";
import { seeded } from "../support/random";
import { DATASHEETS, SK6812_RGBW } from "./datasheets";
import { output, runsOf, send, waveform } from "./rig";

const folder = scratch();
const random = seeded(5);
const FRAMES = [[0xff, 0x00, 0x5a, ...random.bytes(9)], [...random.bytes(12)]];
const WS2812B = [400, 850, 800, 450];
const GOOD = waveform([300, 1025, 675, 650], 308, FRAMES);

function save(content, name = "capture.csv") {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** `[nanos, level]` for each change and for the end, as an analyser with a slightly fast crystal sees them. */
function sample(runs, megahertz) {
  let now = 7;
  const seen = (nanos) =>
    megahertz ? (Math.ceil((nanos * 1.00005 * megahertz) / 1000) * 1000) / megahertz : nanos;
  return [
    [0, runs[0][0]],
    ...runs.map(([level, nanos], at) => [seen((now += nanos)), runs[at + 1]?.[0] ?? level]),
  ];
}

const csv = (header, changes, row) =>
  [header, ...changes.map(([nanos, level]) => row(nanos / 1e9, level)), ""].join("\n");
const logic2 = (changes) =>
  csv("Time [s],Channel 0", changes, (seconds, level) => `${seconds.toFixed(9)},${level}`);
const vcd = (changes) =>
  `$timescale 1ns $end\n$var wire 1 ! din $end\n$enddefinitions $end\n${changes.map(([nanos, level]) => `#${Math.round(nanos)}\n${level}!\n`).join("")}`;

const check = (content, chip = "ws2815b", options = {}) =>
  checkCapture(save(content), readChip(chip, "chip"), options);
const failures = ({ channels }) =>
  channels.flatMap(({ findings }) =>
    findings.filter(hasFailed).map(({ kind, verdict }) => `${kind} ${verdict}`),
  );

function assertGood(report, megahertz, title) {
  assert.deepEqual(failures(report), [], title);
  assert.equal(report.channels.length, 1, title);
  assert.deepEqual(report.channels[0].firstFrame, { bits: 96, bytes: FRAMES[0] }, title);
  const { t1h, gap } = Object.fromEntries(
    report.channels[0].findings.map(({ kind, tally }) => [kind, tally]),
  );
  assert.ok(Math.abs(t1h.total / t1h.count - 675) < 10 && Math.abs(gap.least - 308_850) < 300, title);
  assert.ok(Math.abs(1000 / report.sampleNanos - megahertz) < 0.1, `${title}: ${report.sampleNanos} ns`);
}

test("what we send suits every chip, exactly and at each common sample rate", () => {
  for (const chip of Object.keys(DATASHEETS))
    for (const timing of ["standard", "fast"]) {
      const sent = send(
        [output({ chip, timing })],
        FRAMES.map((bytes) => [bytes]),
      ).vcd;
      const exact = check(sent, chip);
      assert.ok(
        exact.channels[0].findings.every(({ verdict }) => verdict === "ok"),
        chip,
      );
      // Pulses of 250 and 625 ns are just what an analyser at 8 MHz would record.
      const isOnGrid = timing === "fast" && ["ws2811-v2", "ws2812b-v5", "ws2813", "ws2814"].includes(chip);
      assert.equal(exact.sampleNanos, isOnGrid ? 125 : undefined, chip);
      for (const megahertz of [8, 12, 16, 24, 50, 100, 500])
        assert.deepEqual(
          failures(check(logic2(sample(runsOf(sent), megahertz)), chip)),
          [],
          `${chip} ${timing} ${megahertz}`,
        );
    }
});

test("a WS2812B's timing fails on a WS2815B, and a 50 µs gap on a WS2815", () => {
  const wrong = waveform(WS2812B, 300, FRAMES);
  assert.deepEqual(failures(check(vcd(sample(wrong)))), ["t0h too long", "t0l too short", "t1l too short"]);
  assert.ok(failures(check(logic2(sample(wrong, 12)))).includes("t1l too short"));
  const hurried = waveform([350, 900, 900, 350], 50, FRAMES);
  for (const megahertz of [0, 24])
    assert.deepEqual(failures(check(vcd(sample(hurried, megahertz)), "ws2815")), ["gap too short"]);
});

test("one bad pulse among good ones fails: a glitch, a stretched low, a pause", () => {
  const spoil = (at, nanos) => failures(check(logic2(sample(GOOD.with(at, [GOOD[at][0], nanos]), 24))));
  assert.deepEqual(spoil(19, 80), ["t0h too short", "period too short"]);
  assert.deepEqual(spoil(3, 1000), ["t1h too long"]);
  assert.deepEqual(spoil(20, 8000), ["gap too short"]);
});

test("a pulse is excused by less than one sample, and no more", () => {
  const verdict = (t0h, sampleNanos) =>
    check(vcd(sample(waveform([t0h, 1025, 675, 650], 308, FRAMES))), "ws2815b", { sampleNanos }).channels[0]
      .findings[0].verdict;
  assert.deepEqual(
    [verdict(380), verdict(381), verdict(419, 40), verdict(420, 40)],
    ["ok", "too long", "close", "too long"],
  );
});

test("pulses that the capture's ends cut off are not judged", () => {
  const cut = [[1, 30], ...GOOD.slice(40, -41), [0, 20]];
  assert.deepEqual(failures(check(vcd(sample(cut)))), []);
  const [{ findings }] = check(vcd(sample(waveform([300, 1025, 675, 650], 20, [FRAMES[0]])))).channels;
  assert.equal(findings.at(-1).verdict, "not seen");
});

test("Saleae's exports read alike, however they were saved", () => {
  const changes = sample(GOOD, 24);
  const comma = (seconds) => seconds.toFixed(15).replace(".", ",");
  const clean = logic2(changes);
  const forms = {
    "Logic 2": clean,
    "Logic 2, before a trigger": logic2(changes.map(([nanos, level]) => [nanos - 500_000, level])),
    "Logic 2, ISO 8601": csv(
      "Time [s],Data",
      changes,
      (time, level) => `2025-01-31T23:59:59${(0.5 + time).toFixed(9).slice(1)}+00:00,${level}`,
    ),
    "Logic 1": csv(
      "Time[s], Channel 0, Channel 1",
      changes,
      (time, level) => `${time.toFixed(15)}, 1, ${level}`,
    ),
    "Logic 1, one number": csv(
      "Time[s], Data[Hex]",
      changes,
      (time, level) => `${time.toFixed(15)}, ${level ? "B" : "9"}`,
    ),
    "Logic 1, with analog": csv(
      "Time [s], A0-Analog, Time [s], D0",
      changes,
      (time, level) => `${time * 2}, ${level * 3.3}, ${time}, ${level}`,
    ),
    "decimal commas": csv("Time[s], Channel 0", changes, (time, level) => `${comma(time)}, ${level}`),
    "time last": csv("Channel 0,Time [s]", changes, (time, level) => `${level},${time.toFixed(9)}`),
    semicolons: csv("Time [s];Channel 0", changes, (time, level) => `${comma(time)};${level}`),
    tabs: csv("TIME (ms)\tStrip", changes, (time, level) => `${comma(time * 1000)}\t${level}`),
    quotes: csv('"Time [s]","Roof, left"', changes, (time, level) => `"${comma(time)}","${level}"`),
    "BOM and CRLF": `\ufeff${clean.replaceAll("\n", "\r\n")}\r\n`,
    "UTF-16": Buffer.from(`\ufeff${clean}`, "utf16le"),
    "UTF-16, big-endian": Buffer.from(`\ufeff${clean}`, "utf16le").swap16(),
    VCD: vcd(changes),
    "VCD, on few lines": vcd(changes)
      .replace("1ns", "\n 1 ns\n")
      .replace(/\n([01])!/g, " b$1 !"),
  };
  for (const [title, content] of Object.entries(forms)) assertGood(check(content), 24, title);
  const numbered = csv("Sample, Channel 0", changes, (time, level) => `${Math.round(time * 24e6)}, ${level}`);
  assert.throws(() => check(numbered), /line 2: .*--sample-rate 24MHz/);
  assertGood(check(numbered, "ws2815b", { sampleNanos: 1000 / 24 }), 24, "sample numbers");
});

test("PulseView's exports read alike, as sigrok itself writes them", { skip: missing("sigrok-cli") }, () => {
  const changes = sample(GOOD, 24);
  const samples = Buffer.alloc(Math.round(changes.at(-1)[0] * 0.024));
  for (const [nanos, level] of changes)
    samples.fill(level << 1, Math.min(Math.round(nanos * 0.024), samples.length));
  const input = ["-I", "binary:numchannels=3:samplerate=24000000", "-i", save(samples, "samples.bin")];
  const [session, exported] = [join(folder, "session.sr"), join(folder, "exported")];
  execFileSync("sigrok-cli", [...input, "-o", session]);
  for (const format of [
    "vcd",
    "csv",
    "csv:time=true",
    "csv:time=true:dedup=true:label=channel",
    "csv:time=true:label=off:value=;",
  ]) {
    execFileSync("sigrok-cli", ["-i", session, "-O", format, "-o", exported]);
    const report = check(readFileSync(exported));
    assertGood(report, 24, format);
    assert.equal(report.channels[0].name, "1");
  }
  const converted = (format) => check(execFileSync("sigrok-cli", [...input, "-O", format]));
  for (const format of ["vcd", "csv"]) assertGood(converted(format), 24, format);
  assert.throws(() => converted("csv:time=true"), /time stands still/);
});

test("a file that is no capture gets one message with the cause", () => {
  const good = logic2(sample(GOOD, 24));
  const cases = [
    ["", /holds no logic channel/],
    ["Dear diary\n", /holds no logic channel/],
    ["PK\x03\x04", /saved session/],
    ["\x89PNG\r\n\x1a\n\0\0", /is not text/],
    ["Time [s],Channel 0\n0,0\n1,1\n2.5,0\n", /no pixel data/],
    [`${good}0.0001,1\n`, /line 388: The time goes backwards/],
    [`${good}total,1\n`, /line 388: "total,1" is not a row of numbers/],
    ["Time [s],Packet ID,Value\n0.1,0,0xFF\n", /Export the raw data/],
    ["$var wire 1 ! a $end #0 1!", /no \$timescale/],
    ["$timescale 1 week $end", /not a timescale/],
    [`; Samplerate: 2 MHz\nlogic\n${"0\n1\n".repeat(50)}`, /every 500 ns.*24 MHz/],
  ];
  for (const [content, message] of cases) assert.throws(() => check(content), message);
  assert.throws(() => check(good, "ws2815b", { channel: "Channel 1" }), /Did you mean "Channel 0"/);
});

test("the limits on size, line length and channels", () => {
  const good = vcd(sample(GOOD));
  const chip = readChip("ws2815b", "chip");
  const ofSize = (bytes) => {
    const file = save("Time [s],Channel 0\n1,0\n0,0\n".padEnd(2 ** 18, "\n"));
    truncateSync(file, bytes);
    return () => checkCapture(file, chip);
  };
  assert.throws(ofSize(MAX_CAPTURE_BYTES), /line 3/);
  assert.throws(ofSize(MAX_CAPTURE_BYTES + 1), /limit of 1 GiB/);
  assert.deepEqual(failures(check(`${" ".repeat(MAX_LINE_CHARACTERS)}\n${good}`)), []);
  assert.throws(() => check(`${" ".repeat(MAX_LINE_CHARACTERS + 1)}\n${good}`), /has a line of over/);
  const wires = (count) =>
    Array.from({ length: count }, (_, at) => `$var wire 1 w${at} w${at} $end\n`).join("");
  assert.deepEqual(failures(check(wires(255) + good)), []);
  assert.throws(() => check(wires(256) + good), /over 256 channels/);
});

test("the command reports each pulse kind, and fails when one channel does not suit the chip", async () => {
  const outputs = [output({ chip: "ws2815b" }), output({ chip: SK6812_RGBW, pixels: 3, invert: true })];
  const file = save(
    send(
      outputs,
      FRAMES.map((bytes) => [bytes, bytes]),
    ).vcd,
    "Café capture.vcd",
  );
  const clone = save(JSON.stringify(SK6812_RGBW), "clone.json");
  const [both, first, second] = await Promise.all([
    pixelwire(["check", file, "--chip", "ws2815b"]),
    pixelwire(["check", file, "--chip", "WS2815B", "--channel", "out0"]),
    pixelwire(["check", file, "--chip", clone, "--channel", "out1", "--invert"]),
  ]);
  assert.deepEqual([both.status, first.status, second.status], [1, 0, 0]);
  assert.match(both.stderr, /^pixelwire: The capture does not suit the WS2815B: on out1, .*--invert.*\n$/);
  assert.match(first.stdout, /T1L +\d+ +650 ns +650 ns +600 to 5000 ns +ok\n/);
  assert.match(first.stdout, /4 pixels, and starts ff005a .*\n\nThe capture suits the WS2815B\.\n$/);
});

test("the chips command lists every chip, and describes one", async () => {
  const [list, one, json, wrong] = await Promise.all(
    [[], ["ws2815b"], ["--json"], ["ws2851"]].map((args) => pixelwire(["chips", ...args])),
  );
  for (const id of Object.keys(DATASHEETS)) assert.match(list.stdout, new RegExp(`^${id} `, "m"));
  assert.match(one.stdout, /T1H +580 to 840 ns +675 ns.*30\.4 fps.*12 mA at white/s);
  assert.deepEqual(
    JSON.parse(json.stdout).map(({ id }) => id),
    Object.keys(DATASHEETS),
  );
  assert.deepEqual([wrong.status, wrong.stdout], [1, ""]);
  assert.match(wrong.stderr, /Did you mean/);
});

test("a row that is not numbers is named, wherever it stands", () => {
  for (const cell of ["NaN", "#DIV/0!"])
    for (const line of [2, 9]) {
      const rows = logic2(sample(GOOD, 24))
        .split("\n")
        .with(line - 1, `${cell},0`);
      assert.throws(() => check(rows.join("\n")), new RegExp(`line ${line}: "${cell},0" is not a row`));
    }
});

test("a coarse capture gives the right bytes, or none and the reason", async () => {
  const outcomes = new Set();
  for (const chip of Object.keys(DATASHEETS))
    for (const timing of ["standard", "fast"])
      for (const megahertz of [4, 5, 6, 8, 12]) {
        const frames = [[0x10, 0x10, 0x10, ...random.bytes(9)], FRAMES[1]];
        const runs = runsOf(
          send(
            [output({ chip, timing })],
            frames.map((bytes) => [bytes]),
          ).vcd,
        );
        const { bytes } = check(logic2(sample(runs, megahertz)), chip, { sampleNanos: 1000 / megahertz })
          .channels[0].firstFrame;
        assert.deepEqual(
          bytes?.slice(0, 12) ?? frames[0],
          frames[0],
          `${chip}, ${timing}, at ${megahertz} MHz`,
        );
        outcomes.add(!!bytes);
      }
  assert.equal(outcomes.size, 2);
  const runs = runsOf(send([output({ chip: "ws2815b" })], [[[0x10, 0x10, 0x10]], [[0x10, 0x10, 0x10]]]).vcd);
  const { stdout } = await pixelwire(["check", save(logic2(sample(runs, 4))), "--chip", "ws2815b"]);
  assert.match(stdout, /has 4 pixels(, and starts 101010|\. Its colours cannot be read.*24 MHz)/);
});
