import type { Clock } from "../../modules/board/clock";
import type { Output } from "../../modules/strip/output";
import type { BlockingGroup } from "../../modules/board/outputs";
import type { StripCore } from "../../modules/strip/wire-order";

/** What the driver alone asks of the machine: RMT on a board, virtual chips on the simulator. */
export interface Platform {
  readonly core: StripCore;
  readonly after: Clock["after"];
  open(output: Output, takesAllMemory: boolean, onSent: () => void): BlockingGroup;
}
