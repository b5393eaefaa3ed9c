import type { JSX } from "preact";
import type { LiveStatus, Source } from "../../modules/live/live-input";
import type { ReceiverStatus } from "../../modules/live/receiver";
import { formatCount, formatDuration, formatNumber } from "../ui/format";

export const PROTOCOLS = [
  { id: "ddp", title: "DDP" },
  { id: "sacn", title: "sACN" },
  { id: "artnet", title: "Art-Net" },
  { id: "wled", title: "WLED realtime" },
] as const;

export function describeSource({ protocol, address, name }: Source): string {
  const title = PROTOCOLS.find(({ id }) => id === protocol)?.title ?? protocol;
  return `${title} from ${name ? `${name} at ${address}` : address}`;
}

function describeListening({ enabled, port, universes }: ReceiverStatus): string {
  if (port === null) return enabled ? "Not listening" : "Off";
  if (!universes) return `Port ${port}`;
  const [first, last] = universes;
  return `Port ${port}, ${first === last ? `universe ${first}` : `universes ${first} to ${last}`}`;
}

export function Streams({ live }: { live: LiveStatus }): JSX.Element {
  return (
    <section class="card stack">
      <div>
        <h2>Live input</h2>
        <p class={live.source ? "good" : "quiet"}>
          {live.source
            ? `${describeSource(live.source)}, ${formatNumber(live.framesPerSecond)} frames a second`
            : "Nobody is streaming."}
        </p>
      </div>
      {PROTOCOLS.map(({ id, title }) => {
        const { packets, dropped, problems, warnings } = live[id];
        return (
          <div class="stack items ruled">
            <div class="row">
              <div class="grow">
                <h3>{title}</h3>
                <p class="quiet">{describeListening(live[id])}</p>
              </div>
              <p class="quiet last">
                {formatCount(packets, "packet")}
                {dropped > 0 && <span class="bad">, {formatNumber(dropped)} dropped</span>}
              </p>
            </div>
            {warnings.map((warning) => (
              <p class="note">{warning}</p>
            ))}
            {problems.map(({ message, count, from, secondsAgo }) => (
              <p class="note">
                {message} ({formatCount(count, "time")}, last from {from} {formatDuration(secondsAgo)} ago)
              </p>
            ))}
          </div>
        );
      })}
    </section>
  );
}
