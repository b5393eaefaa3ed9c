// Storage that loses its power part-way, for showing that every write is all or nothing.
import { MemoryStorage } from "../../targets/virtual/memory-storage";

/** Power that lasts for a number of write steps, shared by any number of storages. */
export class Supply {
  stepsLeft = Infinity;
  /** Each byte of an append is a step, rather than each half of it. */
  byteByByte = false;

  get isCut() {
    return this.stepsLeft < 0;
  }

  step() {
    if (--this.stepsLeft < 0) throw new Error("The power is off.");
  }
}

export class FragileStorage extends MemoryStorage {
  #supply;

  constructor(supply, from = new MemoryStorage()) {
    super(from.capacity, from.blockSize);
    this.#supply = supply;
    for (const [name, bytes] of from.files) this.files.set(name, bytes);
  }

  append(name, bytes) {
    const stride = this.#supply.byteByByte ? 1 : Math.ceil(bytes.length / 2);
    for (let at = 0; at < bytes.length; at += stride) {
      this.#supply.step();
      super.append(name, bytes.subarray(at, at + stride));
    }
  }

  rename(from, to) {
    this.#supply.step();
    super.rename(from, to);
  }

  remove(name) {
    if (this.files.has(name)) this.#supply.step();
    super.remove(name);
  }
}

export function copyOf(storage) {
  return new FragileStorage(new Supply(), storage);
}

/** Runs `attempt(supply, steps)` for 0, 1, 2... steps until the power lasts, and lists the outcomes in turn. */
export async function outcomesOfEveryCut(attempt) {
  const outcomes = [];
  for (let steps = 0; ; steps++) {
    const supply = new Supply();
    const outcome = await attempt(supply, steps);
    if (outcome !== outcomes.at(-1)) outcomes.push(outcome);
    if (!supply.isCut) return outcomes;
  }
}
