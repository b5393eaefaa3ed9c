// Seeded packets of every protocol, most of them sound and the rest damaged.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { artDmx, artPoll, artSync, ddp, sacn, sacnSync } from "../../tools/bench/stream-packets";
import { scratch } from "../support/programs.js";
import { seeded } from "../support/random.js";

export const MAKERS = {
  ddp: ({ integer, pick }, data) =>
    ddp(data, {
      flags: pick([0x40, 0x41, 0x51, 0x42]),
      id: pick([1, 1, 1, 250, 251]),
      type: pick([0x0b, 0x0b, 0x1b]),
      offset: integer(0, 1400),
    }),
  sacn: ({ integer, pick }, data) =>
    integer(0, 9)
      ? sacn(integer(0, 4), data, {
          sequence: integer(0, 255),
          priority: pick([100, 100, 150]),
          cid: integer(1, 2),
          sync: pick([0, 0, 2, 9]),
          options: pick([0, 0, 0, 0x20, 0x40]),
        })
      : sacnSync(pick([2, 9])),
  artnet: ({ integer, pick }, data) =>
    integer(0, 9)
      ? artDmx(integer(0, 3), data, { sequence: integer(0, 255) })
      : pick([artSync(), artPoll(), artPoll([0, 5])]),
  wled: ({ integer, pick }, data) =>
    Buffer.concat([
      Buffer.from([integer(1, 5), pick([0, 1, 1, 2, 255]), integer(0, 2), integer(0, 255)]),
      data,
    ]),
};

export function damage({ integer, pick, bytes }, packet) {
  const kind = integer(0, 9);
  if (kind === 0) return bytes(integer(0, 200));
  if (kind === 1) return packet.subarray(0, integer(0, pick([20, 130, packet.length])));
  if (kind === 2) return Buffer.concat([packet, bytes(integer(1, 40))]);
  for (let change = kind - 6; change > 0; change--)
    packet[integer(0, Math.min(pick([17, 125]), packet.length - 1))] = pick([
      0,
      1,
      0x7f,
      0x80,
      0xff,
      integer(0, 255),
    ]);
  return packet;
}

/** For the tests in C: a file in which each packet follows its protocol's number and its length, as two uint16. */
export function writePackets(seed, count) {
  const random = seeded(seed);
  const noise = random.bytes(520);
  const parts = [];
  for (let at = 0; at < count; at++) {
    const protocol = random.integer(0, 19) ? Math.floor(at / 500) % 4 : random.integer(0, 3);
    const data = noise.subarray(0, random.pick([0, 1, 510, 512, random.integer(0, 520)]));
    const packet = damage(random, Object.values(MAKERS)[protocol](random, data));
    parts.push(new Uint8Array(Uint16Array.of(protocol, packet.length).buffer), packet);
  }
  const file = join(scratch(), "packets");
  writeFileSync(file, Buffer.concat(parts));
  return file;
}
