// Checks a group of outputs before the RMT driver is given it, and puts the driver's errors into words.
import { BOARDS, checkPins, pinCaution, type BoardId } from "../../../modules/board/rules";
import type { Output } from "../../../modules/strip/output";
import { InputError, messageOf } from "../../../modules/text/errors";
import { describeGroup } from "./describe-group";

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

export function explain(error: unknown): Error {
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

/** More RMT memory gives a refill more time. Without `takesAllMemory`, other groups can be opened too. */
export function openGroup<Group>(
  outputs: readonly Output[],
  takesAllMemory: boolean,
  open: (description: number[]) => Group,
): Group {
  const board = boardId();
  if (!BOARDS[board]) throw new Error(`Pixelwire does not know the RMT of the ${board}.`);
  checkPins(board, outputs);
  for (const { pin } of outputs) refuseTakenPin(board, pin);
  try {
    return open(describeGroup(board, outputs, takesAllMemory));
  } catch (error) {
    throw explain(error);
  }
}
