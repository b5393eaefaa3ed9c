// Packs the page's larger scripts a fifth smaller than gzip, since over plain HTTP a browser takes nothing better.
// Each bit is predicted from what followed the same few bytes before, and is coded arithmetically.

const ORDERS = [1, 2, 3, 5];
/** One more for the last four marks, with each word as one, and one for the longest repeat. */
const INPUTS = ORDERS.length + 2;
const TABLE_BITS = 24;
const REPEAT_BITS = 18;
const LONGEST_REPEAT = 31;
/** A history is the last bits that followed a context, up to seven, behind a leading 1. */
const HISTORIES = 256;
/** A counter is the chance of a 1 after a history, in 22 bits, above a count of its uses in 10. */
const MOST_USES = 1023;
const SCALE = 4096;
const WORD = 97;

/** Browsers may round Math.exp differently, and both ends must agree to the bit. */
function logisticTables(): [squash: Int16Array, stretch: Int16Array] {
  const [squash, stretch] = [new Int16Array(SCALE), new Int16Array(SCALE).fill(2047)];
  for (let at = 0, odds = 1 / 2981, filled = 0; at < SCALE; at++, odds *= 1.003913889) {
    squash[at] = Math.max(1, Math.min(SCALE - 1, (SCALE * odds) / (1 + odds)));
    while (filled <= squash[at]) stretch[filled++] = at - 2048;
  }
  return [squash, stretch];
}

/** Goes through `bytes`, which `code` may be filling. It is given the chance of a 1, of 4096, and returns the bit. */
function model(bytes: Uint8Array, code: (chance: number, at: number, place: number) => number): void {
  const [squash, stretch] = logisticTables();
  const histories = new Uint8Array(1 << TABLE_BITS);
  const counters = new Int32Array(INPUTS * HISTORIES);
  const weights = new Int32Array(INPUTS * 256 * 4).fill(20000);
  const lastSeen = new Int32Array(1 << REPEAT_BITS);
  const rates = Int32Array.from({ length: MOST_USES + 1 }, (_, uses) => 4096 / (uses + 1.4));
  const [contexts, lines, slots, inputs] = [0, 0, 0, 0].map(() => new Int32Array(INPUTS));
  const mix = (hash: number, value: number): number =>
    Math.imul(hash ^ (hash >>> 15) ^ value, 0x2c1b3c6d) + 1;
  let [marks, repeatAt, repeated] = [0, 0, 0];

  for (let at = 0; at < bytes.length; at++) {
    let hash = 0;
    for (let order = 0, input = 0; input < ORDERS.length; hash = mix(hash, bytes[at - ++order] ?? 0))
      if (order === ORDERS[input]) contexts[input++] = hash;
    const seenAt = contexts[ORDERS.length - 1] >>> (32 - REPEAT_BITS);
    if (!repeated)
      for (
        repeatAt = lastSeen[seenAt];
        repeated < Math.min(repeatAt, LONGEST_REPEAT) &&
        bytes[repeatAt - repeated - 1] === bytes[at - repeated - 1];
      )
        repeated++;
    lastSeen[seenAt] = at;
    contexts[INPUTS - 2] = mix(marks, 0);
    contexts[INPUTS - 1] = mix(repeated ? (repeated >> 1) * 256 + bytes[repeatAt] + 1 : 0, 0x7f000000);

    let [sofar, nibble] = [1, 1];
    for (let place = 7; place >= 0; place--) {
      // A nibble's histories lie together, which spares the cache. Before them is a check of whose they are.
      if (place % 4 === 3) {
        nibble = 1;
        for (let i = 0; i < INPUTS; i++) {
          const key = mix(mix(contexts[i], i), sofar);
          const line = (lines[i] = (key >>> (32 - TABLE_BITS)) & ~15);
          const check = (key >> 6) & 255 || 1;
          if (histories[line] !== check)
            for (let cell = 0; cell < 16; cell++) histories[line + cell] = cell ? 1 : check;
        }
      }
      const isRepeating = repeated && (bytes[repeatAt] | 256) >> (place + 1) === sofar;
      const set = (sofar + (isRepeating ? 256 * (1 + Math.min(repeated >> 3, 2)) : 0)) * INPUTS;
      let sum = 0;
      for (let i = 0; i < INPUTS; i++) {
        slots[i] = i * HISTORIES + histories[lines[i] + nibble];
        inputs[i] = stretch[(counters[slots[i]] >> 20) + 2048];
        sum += (inputs[i] * weights[set + i]) >> 16;
      }
      const chance = squash[Math.max(0, Math.min(SCALE - 1, sum + 2048))];
      const bit = code(chance, at, place);
      const error = (bit * SCALE - chance) * 3;
      for (let i = 0; i < INPUTS; i++) {
        weights[set + i] += (inputs[i] * error + 8192) >> 14;
        const counter = counters[slots[i]];
        const uses = counter & 1023;
        const step = ((((bit ? 0x1fffff : -0x200000) - (counter >> 10)) >> 4) * rates[uses]) >> 8;
        counters[slots[i]] = counter + (step << 10) + (uses < MOST_USES ? 1 : 0);
        const history = (slots[i] % HISTORIES) * 2 + bit;
        histories[lines[i] + nibble] = history < HISTORIES ? history : history | 128;
      }
      sofar = sofar * 2 + bit;
      nibble = nibble * 2 + bit;
    }
    const byte = (bytes[at] = sofar & 255);
    const mark = (byte | 32) >= 97 && (byte | 32) <= 122 ? WORD : byte;
    if (mark !== WORD || (marks & 255) !== WORD) marks = (marks << 8) | mark;
    repeated = repeated && bytes[repeatAt++] === byte ? Math.min(repeated + 1, LONGEST_REPEAT) : 0;
  }
}

/** Narrows a range by each bit. `choose` is given the highest value that means 1; `settled`, each byte that both ends share. */
function codeAll(
  bytes: Uint8Array,
  choose: (middle: number, at: number, place: number) => number,
  settled: (byte: number) => void,
): number {
  const range = Uint32Array.of(0, 0xffffffff);
  model(bytes, (chance, at, place) => {
    const middle = range[0] + ((range[1] - range[0]) >>> 12) * chance;
    const bit = choose(middle, at, place);
    range[bit] = middle + 1 - bit;
    while (!((range[0] ^ range[1]) >>> 24)) {
      settled(range[0] >>> 24);
      range[0] <<= 8;
      range[1] = (range[1] << 8) | 255;
    }
    return bit;
  });
  return range[0];
}

const bytesOf = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

/** The length in four bytes, and then the code. */
export function pack(bytes: Uint8Array): Uint8Array {
  const packed = bytesOf(bytes.length);
  const last = codeAll(
    bytes,
    (_, at, place) => (bytes[at] >> place) & 1,
    (byte) => packed.push(byte),
  );
  return Uint8Array.from([...packed, ...bytesOf(last)]);
}

export function unpack(packed: Uint8Array): Uint8Array<ArrayBuffer> {
  const view = new DataView(packed.buffer, packed.byteOffset);
  const bytes = new Uint8Array(view.getUint32(0));
  let next = 4;
  codeAll(
    bytes,
    (middle) => +(view.getUint32(next) <= middle),
    () => next++,
  );
  return bytes;
}
