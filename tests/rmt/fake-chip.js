// Runs the ESP32 binding on the fake chip, under the sanitizers, and reads back what its pins did.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describeGroup } from "../../targets/esp32/rmt/describe-group";
import { loadCore } from "../../targets/node/core";
import { listFiles } from "../../tools/build/files";
import { inPackage } from "../../targets/node/package-paths";
import { VirtualChips } from "../../targets/virtual/chips";
import { compileSanitized, scratch } from "../support/programs";

const HEADERS = [
  ...["esp_attr.h", "esp_err.h", "esp_heap_caps.h", "esp_timer.h", "driver/gpio.h", "driver/rmt_tx.h"],
  ...[
    "freertos/FreeRTOS.h",
    "freertos/semphr.h",
    "freertos/task.h",
    "esp_private/esp_gpio_reserve.h",
    "sdkconfig.h",
  ],
  ...["esp_rom_gpio.h", "esp_system.h", "soc/gpio_sig_map.h"],
];
export const FLOATING = -1;

const core = await loadCore();
let program;

/** Writes stand-ins for ESP-IDF's headers into `folder`, and gives the compiler's flags for them. */
export function writeFakeHeaders(folder) {
  for (const header of HEADERS.map((name) => join(folder, name))) {
    mkdirSync(dirname(header), { recursive: true });
    writeFileSync(header, '#include "esp_idf.h"\n');
  }
  return ["-pthread", `-I${folder}`, `-I${inPackage("tests/rmt/fake")}`];
}

function build() {
  const binding = listFiles("targets/esp32/rmt", /\.c$/).filter((file) => !/_(xs|glue)\.c$/.test(file));
  const sources = [...binding, "modules/strip/pw_encoder.c", ...listFiles("tests/rmt/fake", /\.c$/)];
  return compileSanitized(sources, writeFakeHeaders(scratch()));
}

export function open(board, outputs, takesAllMemory = true) {
  return `open ${describeGroup(board, outputs, takesAllMemory).join(" ")}`;
}

export function draw(index, bytes) {
  return `draw ${index} ${bytes.length} ${bytes.join(" ")}`;
}

/** A pin's `[level, nanos]` changes, from the events that the fake prints. */
export function changesOf(events, pin) {
  return events
    .filter((event) => event[0] === "pin" && event[1] === pin)
    .map((event) => event.slice(2))
    .filter(([level], at, all) => level !== all[at - 1]?.[0]);
}

/** Plays `[level, nanos]` changes into an output's chips, and gives each frame that they latch, as RGB. */
export function light(output, changes, endNanos, latchMicros) {
  const chips = new VirtualChips(core, output, latchMicros);
  const frames = [];
  changes.forEach(([level, nanos], at) => {
    const length = (changes[at + 1]?.[1] ?? endNanos) - nanos;
    if (length > 0) chips.hold(level, Math.min(length, 1e9));
    if (chips.latches > frames.length) frames.push(chips.shown());
  });
  const faults = chips.faults();
  chips.close();
  return { frames, faults };
}

/** Runs the commands of fake/script.c. Every script must close what it opens, and nothing may be left. */
export function run(board, commands) {
  program ??= build();
  // The fake counts allocations itself, which is quicker than the sanitizer's search for leaks.
  const env = { ...process.env, ASAN_OPTIONS: "detect_leaks=0" };
  const text = execFileSync(program, [board], {
    input: commands.join("\n"),
    env,
    maxBuffer: 1 << 28,
    encoding: "utf8",
  });
  const events = JSON.parse(`[${text.trim().replaceAll("\n", ",")}]`);
  const named = (name) => events.filter(([kind]) => kind === name);
  const [, { allocations, tasks, callsToFailure }, endNanos] = events.at(-1);
  assert.deepEqual({ allocations, tasks }, { allocations: 0, tasks: 0 });

  return {
    callsToFailure,
    channels: named("channel").map(([, channel]) => channel),
    sending: named("sending").map(([, isSending]) => isSending),
    late: named("late").at(-1)?.[1],
    results: (call) => named(call).map(([, result]) => result),
    times: (call) => named(call).map(([, , nanos]) => nanos),
    changesOf: (pin) => changesOf(events, pin),
    light: (output, latchMicros) => light(output, changesOf(events, output.pin), endNanos, latchMicros),
  };
}
