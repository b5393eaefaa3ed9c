import { BOARDS, checkPins, pinCaution, type BoardId } from "../../../modules/board/rules";
import type { Pointer } from "../../../modules/board/core";
import { InputError, messageOf } from "../../../modules/text/errors";
import type { Output } from "../../../modules/strip/output";
import type { BlockingGroup, Outputs } from "../../../modules/board/outputs";
import { readAsRgb, type StripCore } from "../../../modules/strip/wire-order";
import { describeGroup } from "./describe-group";

// A function that does more than pass `this` and its arguments to C makes XS allocate on each call.

function boardId(this: unknown): BoardId {
  return native("xs_pw_rmt_board").call(this) as BoardId;
}

function isReserved(this: unknown, pin: number): boolean {
  return native("xs_pw_rmt_is_reserved").call(this, pin) as boolean;
}

/** The driver would only warn, and then take the pin from the PSRAM or from whatever else has it. */
function refuseTakenPin(board: BoardId, pin: number): void {
  // The serial port may have reserved its pins too, and a user may choose to give those up.
  if (pinCaution(board, pin) && !BOARDS[board].pins.flashOnSome.includes(pin)) return;
  if (isReserved(pin))
    throw new InputError(
      `GPIO ${pin} is in use, by this module's flash or PSRAM or by another peripheral. Choose another pin.`,
    );
}

function explain(error: unknown): Error {
  const name = messageOf(error);
  if (name.includes("ESP_ERR_NO_MEM"))
    return new InputError(
      "There is not enough memory for these outputs (ESP_ERR_NO_MEM). Use fewer pixels.",
      413,
    );
  if (name.includes("ESP_ERR_NOT_FOUND"))
    return new InputError(
      "No RMT channel is free (ESP_ERR_NOT_FOUND). Use fewer outputs, or close what else uses RMT.",
    );
  return new Error(`The RMT driver has failed (${name}).`);
}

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

/** A board's data pins. */
export class RmtOutputs implements Outputs {
  readonly #core: StripCore;
  readonly #takesAllMemory: boolean;

  /** More RMT memory gives a refill more time. Without `takesAllMemory`, other groups can be opened too. */
  constructor(core: StripCore, takesAllMemory = true) {
    this.#core = core;
    this.#takesAllMemory = takesAllMemory;
  }

  open(outputs: readonly Output[], onSent: () => void): BlockingGroup {
    const board = boardId();
    if (!BOARDS[board]) throw new Error(`Pixelwire does not know the RMT of the ${board}.`);
    checkPins(board, outputs);
    for (const { pin } of outputs) refuseTakenPin(board, pin);
    try {
      return new RmtGroup(this.#core, outputs, describeGroup(board, outputs, this.#takesAllMemory), onSent);
    } catch (error) {
      throw explain(error);
    }
  }
}
