import type { Pointer } from "../../../modules/board/core";
import type { Output } from "../../../modules/strip/output";
import type { BlockingGroup } from "../../../modules/board/outputs";
import { readAsRgb, type StripCore } from "../../../modules/strip/wire-order";
import { explain, openGroup } from "./open-group";

// A function that does more than pass `this` and its arguments to C makes XS allocate on each call.

class RmtGroup extends Native("xs_pw_rmt_destructor") implements BlockingGroup {
  /** Called by pw_rmt_xs.c. */
  readonly onRmtSent: () => void;
  readonly #core: StripCore;
  readonly #outputs: readonly Output[];

  constructor(core: StripCore, outputs: readonly Output[], description: number[], onSent: () => void) {
    super();
    this.onRmtSent = onSent;
    this.#core = core;
    this.#outputs = outputs;
    this.#open(description);
  }

  get busy(): boolean {
    return native("xs_pw_rmt_is_busy").call(this) as boolean;
  }

  get lateRefills(): number {
    return native("xs_pw_rmt_late_refills").call(this) as number;
  }

  backBuffer(index: number): Pointer {
    return this.#buffer(index, false);
  }

  send(): void {
    this.#send(true);
  }

  sendInTurn(): void {
    this.#send(false);
  }

  shown(index: number, first: number, count: number): Uint8Array {
    return readAsRgb(this.#core, this.#outputs[index], this.#buffer(index, true), first, count);
  }

  close(): void {
    native("xs_pw_rmt_close").call(this);
  }

  #open(description: number[]): void {
    native("xs_pw_rmt_open").call(this, description);
  }

  #start(reports: boolean): void {
    native("xs_pw_rmt_send").call(this, reports);
  }

  #buffer(index: number, isFront: boolean): Pointer {
    return native("xs_pw_rmt_buffer").call(this, index, isFront) as Pointer;
  }

  #send(reports: boolean): void {
    try {
      this.#start(reports);
    } catch (error) {
      throw explain(error);
    }
  }
}

/** Outputs that JavaScript drives by itself. */
export function openRmtGroup(
  core: StripCore,
  outputs: readonly Output[],
  takesAllMemory: boolean,
  onSent: () => void,
): BlockingGroup {
  return openGroup(
    outputs,
    takesAllMemory,
    (description) => new RmtGroup(core, outputs, description, onSent),
  );
}
