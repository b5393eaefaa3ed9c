import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Reset, ResetReason } from "../../modules/board/board";
import { BOARDS } from "../../modules/board/rules";
import type { DeviceInfo } from "../../modules/device/info";
import { chipOf, frameMicros } from "../../modules/strip/output";
import { watchHealth } from "../device/link";
import { Select } from "../ui/fields";
import { formatBytes, formatCount, formatCurrent, formatDuration, formatNumber } from "../ui/format";
import { Problems } from "./problems";
import { PulsePlot } from "./pulse-plot";
import { Streams } from "./streams";

interface TileProps {
  title: string;
  value: string;
  detail: string;
  /** How full its meter is, from 0 to 1. */
  share?: number;
  worrying?: boolean;
}

function Tile({ title, value, detail, share, worrying }: TileProps): JSX.Element {
  return (
    <div class="card tile">
      <dt class="label">{title}</dt>
      <dd class={worrying ? "figure bad" : "figure"}>{value}</dd>
      <dd class="quiet">{detail}</dd>
      {share !== undefined && <dd class="extent" style={{ "--from": "0%", "--to": `${share * 100}%` }} />}
    </div>
  );
}

const RESETS: Record<ResetReason, string> = {
  power: "the power came on",
  brownout: "a dip in the supply",
  restart: "a restart",
  crash: "a crash",
  watchdog: "a hang",
  other: "a reset",
};

function LastReset({ reset: { reason, message } }: { reset: Reset }): JSX.Element | null {
  if (!["brownout", "crash", "watchdog"].includes(reason)) return null;
  return (
    <p class="note">
      The device last started after {RESETS[reason]}.{" "}
      {reason === "brownout" && "Check the supply and its wires, or lower the current limit."}
      {message && <code>{message}</code>}
    </p>
  );
}

function Tiles({ info }: { info: DeviceInfo }): JSX.Element {
  const { outputs, memory, storage, fps, lateRefills } = info;
  const mostFps = Math.min(
    info.live.active ? Infinity : info.maxFps,
    1e6 / Math.max(...outputs.map(frameMicros)),
  );
  const milliamps = outputs.reduce((sum, output) => sum + output.milliamps, 0);
  const limit =
    info.maxMilliamps ??
    (outputs.every((output) => output.maxMilliamps)
      ? outputs.reduce((sum, output) => sum + output.maxMilliamps, 0)
      : undefined);
  const dimmed = outputs.some((output) => output.limited);
  const heapGrows = info.engine === "node";
  const heapFree = memory.heapSize - memory.heapUsed;
  const beside = memory.systemFree === undefined ? "" : `, and ${formatBytes(memory.systemFree)} outside it`;
  return (
    <dl class="tiles">
      <Tile
        title="Frame rate"
        value={`${formatNumber(fps)} fps`}
        detail={`of at most ${formatNumber(mostFps)}`}
        share={fps / mostFps}
      />
      <Tile
        title="Estimated current"
        value={formatCurrent(milliamps)}
        detail={dimmed ? "dimmed to fit the limit" : limit ? `of ${formatCurrent(limit)}` : "with no limit"}
        share={limit && milliamps / limit}
      />
      <Tile
        title="Free memory"
        value={formatBytes(heapFree)}
        detail={
          heapGrows ? "in Node's heap, which grows" : `of ${formatBytes(memory.heapSize)} of heap${beside}`
        }
        share={heapGrows ? undefined : heapFree / memory.heapSize}
      />
      <Tile
        title="Free storage"
        value={formatBytes(storage.limitBytes - storage.usedBytes)}
        detail={`of ${formatBytes(storage.limitBytes)}`}
        share={1 - storage.usedBytes / storage.limitBytes}
      />
      <Tile
        title="Late refills"
        value={formatNumber(lateRefills)}
        detail={lateRefills ? "each frame was sent again" : `in ${formatCount(info.frames, "frame")}`}
        worrying={lateRefills > 0}
      />
      <Tile
        title="Running for"
        value={formatDuration(info.uptimeMillis / 1000)}
        detail={`since ${RESETS[info.lastReset.reason]}. ${BOARDS[info.board].name}, version ${info.version}`}
      />
    </dl>
  );
}

function Signal({ outputs }: Pick<DeviceInfo, "outputs">): JSX.Element {
  const [chosen, setChosen] = useState(0);
  const output = outputs[chosen] ?? outputs[0];
  return (
    <section class="card stack">
      <div>
        <h2>Signal on GPIO {output.pin}</h2>
        <p class="quiet">
          {chipOf(output).name}, {formatCount(output.pixels, "pixel")}, {output.timing} timing,{" "}
          {formatCurrent(output.milliamps)}
        </p>
      </div>
      {outputs.length > 1 && (
        <Select
          label="Output"
          choices={outputs.map(({ pin }, index) => [index, `Output ${index + 1}, GPIO ${pin}`])}
          value={outputs.indexOf(output)}
          onChange={setChosen}
        />
      )}
      <PulsePlot output={output} />
    </section>
  );
}

export function Health({ info }: { info: DeviceInfo }): JSX.Element {
  useEffect(watchHealth, []);
  return (
    <div class="stack">
      <Problems info={info} />
      {info.warnings
        .filter((warning) => !info.darkness.includes(warning))
        .map((warning) => (
          <p class="note">{warning}</p>
        ))}
      <LastReset reset={info.lastReset} />
      <Tiles info={info} />
      <div class="columns">
        <Signal outputs={info.outputs} />
        <Streams live={info.live} />
      </div>
    </div>
  );
}
