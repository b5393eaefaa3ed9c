import type { Pointer } from "../../modules/board/core";
import type { Outputs, WireGroup } from "../../modules/board/outputs";
import { explain, openGroup } from "./rmt/open-group";

const rmt = Object.freeze({
  open: native("xs_rmt_wire_open") as (description: number[]) => Pointer,
  close: native("xs_rmt_wire_close") as (wire: Pointer) => void,
  lateRefills: native("xs_rmt_wire_late_refills") as (wire: Pointer) => number,
  nameError: native("xs_rmt_wire_name_error") as (code: number) => string,
});

class RmtWire implements WireGroup {
  /** 0 once closed. */
  wire: Pointer;

  constructor(description: number[]) {
    this.wire = rmt.open(description);
  }

  get lateRefills(): number {
    return this.wire && rmt.lateRefills(this.wire);
  }

  describeError(code: number): string {
    return explain(rmt.nameError(code)).message;
  }

  close(): void {
    const { wire } = this;
    this.wire = 0;
    if (wire) rmt.close(wire);
  }
}

/** A board's data pins. */
export const rmtOutputs: Outputs = Object.freeze<Outputs>({
  open: (outputs) => openGroup(outputs, true, (description) => new RmtWire(description)),
});
