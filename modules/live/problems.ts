import type { Board } from "../board/board";
import { readNumbers, type Pointer } from "../board/core";
import { formatAddress } from "./protocols";

/** In the order of the reasons in pw_stream.h. `{0}`, `{1}` and `{2}` stand for a problem's figures. */
const MESSAGES = Object.freeze({
  malformed:
    "A packet of {0} bytes is cut short or is not of this protocol. Check the sender's protocol and port.",
  version: "The protocol version is {0}, which this device does not read. Update the sender.",
  offset:
    "Data at offset {0} is outside the strip, which takes offsets {1} to {2}. Make the sender start at " +
    'offset {1} (in xLights, clear "Keep Channel Numbers"), or change live.ddp.startAddress.',
  "data-type": "The data type is {0}, which is not 8-bit RGB or RGBW. Set the sender to one of those.",
  destination: "Data is addressed to DDP id {0}, or asks for stored data. Send pixels to id 1.",
  universe:
    "Universe {0} is not among this device's, which are {1} to {2}. If it is meant for this device, " +
    "change the sender's universes or firstUniverse.",
  "start-code": "Start code {0} does not carry levels. Such packets change nothing and do no harm.",
  preview: "The data is marked as a preview. Take the sender out of its blind or preview mode.",
  priority: "Priority {0} is below the {1} of the sender in control. Raise it, or stop the other sender.",
  "other-sender": "Another sender is in control until it falls silent. Stop one of the two.",
  sequence:
    "Sequence number {0} followed {1} on universe {2}, so the packet is late or a copy. " +
    "If this keeps happening, see that the sender uses either unicast or multicast, not both.",
  overridden: "Live input is overridden. Set the WLED API's live override (lor) back to 0.",
  memory: "There is not enough memory for a frame of {0} bytes. Use fewer pixels or smaller patterns.",
  "short-universe":
    "Universe {0} has {1} channels where {2} are expected. If the pixels after it are out of step, " +
    "make channelsPerUniverse and the sender's universe size agree.",
  "missing-universe":
    "A frame came without universe {0}. Check that the sender covers the whole strip, and the Wi-Fi signal.",
  "no-sync":
    "The data waits for sync packets on universe {0}, and none come. Check the sender's sync setting.",
  "past-the-end": "Data starts at pixel {0}, and the strip has {1}. Lower the sender's count of LEDs.",
});

const MOST_LISTED = 5;

export type Reason = keyof typeof MESSAGES;

export interface Problem {
  readonly reason: Reason;
  readonly count: number;
  /** The sender's address, the last time that it happened. */
  readonly from: string;
  readonly secondsAgo: number;
  readonly message: string;
}

/** When it last happened, how often, from whom, and three figures. */
const PROBLEM_NUMBERS = 6;

/** What has gone wrong with one protocol's packets: the latest few reasons, most recent first. */
export function listProblems({ core, clock }: Board, live: Pointer, protocol: number): Problem[] {
  const reasons = core.pw_live_reasons(live, protocol);
  if (!reasons) return [];
  const cases: [Reason, Float64Array][] = [];
  (Object.keys(MESSAGES) as Reason[]).forEach((reason, number) => {
    if ((reasons >> number) & 1)
      cases.push([reason, readNumbers(core, core.pw_live_problem(live, protocol, number), PROBLEM_NUMBERS)]);
  });
  return cases
    .sort(([, one], [, other]) => other[0] - one[0])
    .slice(0, MOST_LISTED)
    .map(([reason, [atMillis, count, from, ...figures]]) => ({
      reason,
      count,
      from: formatAddress(from),
      secondsAgo: Math.floor((clock.now() - atMillis) / 1000),
      message: figures.reduce<string>(
        (text, figure, at) => text.split(`{${at}}`).join(String(figure)),
        MESSAGES[reason],
      ),
    }));
}
