// Lays the statements out as instructions, over as many registers as they like.
import {
  allStatements,
  FRAME,
  operandsOf,
  PIXEL,
  type Cell,
  type Move,
  type Node,
  type Statement,
} from "../graph";
import type { Operation } from "../operations";
import { findLanes } from "./lanes";
import type { Lowered } from "./lower";
import { schedule, type Schedule } from "./schedule";

/** A node's value, or a cell's. */
export type Register = Node | Cell;

/** `at` is its place in the code of all sections together. */
export interface Label {
  at: number;
}

export interface Instruction {
  readonly op: Operation;
  result?: Register;
  readonly operands: readonly Register[];
  readonly array?: Cell;
  /** Where it jumps to. The body of an EACH follows it, up to there. */
  readonly target?: Label;
  /** It runs for each pixel of a batch. */
  readonly inLanes: boolean;
}

export interface Code {
  readonly instructions: readonly Instruction[];
  /** Where each section starts, and then where the last ends. */
  readonly starts: readonly number[];
  readonly lanes: ReadonlySet<Register>;
}

const registerOf = (node: Node): Register => (node.op === "read" ? (node.cell as Cell) : node);

class Emitter {
  readonly instructions: Instruction[] = [];
  readonly lanes: Set<Register>;
  readonly #lowered: Lowered;
  readonly #schedule: Schedule;
  /** By their `cells`, which every copy of a block shares. */
  readonly #blocks = new Map<readonly Cell[], { end: Label }>();
  readonly #batchesPixels: boolean;
  #lastLabel = 0;

  constructor(lowered: Lowered, batchesPixels: boolean) {
    const bodies = allStatements(lowered.sections.flat()).flatMap((each) =>
      each.kind === "each" ? [each.body] : [],
    );
    if (batchesPixels) bodies.push(lowered.sections[PIXEL]);
    this.lanes = new Set(bodies.flatMap((body) => [...findLanes(body)]));
    this.#batchesPixels = batchesPixels;
    this.#lowered = lowered;
    this.#schedule = schedule(lowered.sections, (each) =>
      each.kind === "if" && this.#fuses(each.test) ? each.test.operands : operandsOf(each),
    );
  }

  add(
    op: Operation,
    result?: Register,
    operands: readonly Register[] = [],
    more: Partial<Instruction> = {},
  ): void {
    const inLanes = [result, ...operands].some((register) => register && this.lanes.has(register));
    this.instructions.push({ op, result, operands, inLanes, ...more });
  }

  list(list: readonly Statement[]): void {
    for (let at = 0; at <= list.length; at++) {
      for (const node of this.#schedule.before(list, at))
        this.add(node.op as Operation, node, node.operands.map(registerOf), { array: node.cell });
      if (at < list.length) this.#statement(list[at]);
    }
  }

  place(label: Label): Label {
    this.#lastLabel = label.at = this.instructions.length;
    return label;
  }

  #fuses(test: Node): boolean {
    return (test.op === "LT_I" || test.op === "LE_I") && !this.lanes.has(test) && test.depth > FRAME;
  }

  #jump(test: Node, when: boolean, target: Label): void {
    const [a, b] = test.operands.map(registerOf);
    if (!this.#fuses(test))
      return this.add(when ? "JUMP_IF" : "JUMP_UNLESS", undefined, [registerOf(test)], { target });
    // a <= b is the opposite of b < a.
    const strict = test.op === "LT_I";
    this.add(when === strict ? "JUMP_IF_LESS" : "JUMP_UNLESS_LESS", undefined, strict ? [a, b] : [b, a], {
      target,
    });
  }

  #branch({ test, yes, no }: Statement & { kind: "if" }): void {
    const [first, second] = yes.length ? [yes, no] : [no, yes];
    const last = first.at(-1);
    const exit = last?.kind === "leave" && !second.length ? this.#blocks.get(last.block.cells) : undefined;
    if (exit && first.length === 1) this.#jump(test, first === yes, exit.end);
    else {
      const [otherwise, end] = [{ at: 0 }, { at: 0 }];
      this.#jump(test, first !== yes, otherwise);
      this.list(first);
      if (second.length && last?.kind !== "leave") this.add("JUMP", undefined, [], { target: end });
      this.place(otherwise);
      this.list(second);
      this.place(end);
    }
  }

  /** Has the instruction that makes a value put it straight in the cell, if nothing in between minds. */
  #redirect(cell: Cell, value: Node): boolean {
    if (this.#schedule.useCount(value) !== 1 || this.lanes.has(cell) !== this.lanes.has(value)) return false;
    for (let at = this.instructions.length - 1; at >= this.#lastLabel; at--) {
      const instruction = this.instructions[at];
      if (instruction.result === value) return Boolean((instruction.result = cell));
      if (instruction.target || instruction.result === cell || instruction.operands.includes(cell)) break;
    }
    return false;
  }

  #assign(moves: readonly Move[]): void {
    const left = moves
      .map(({ cell, value }) => ({ cell, value, from: registerOf(value) }))
      .filter(({ cell, from }) => from !== cell);
    while (left.length) {
      const at = left.findIndex(({ cell }) => !left.some(({ from }) => from === cell));
      if (at >= 0) {
        const [{ cell, value, from }] = left.splice(at, 1);
        if (!this.#redirect(cell, value)) this.add("MOVE", cell, [from]);
        continue;
      }
      // The moves go round in a ring, as a swap does.
      const { cell } = left[0];
      const spare = { ...cell };
      if (this.lanes.has(cell)) this.lanes.add(spare);
      this.add("MOVE", spare, [cell]);
      for (const move of left) if (move.from === cell) move.from = spare;
    }
  }

  #statement(statement: Statement): void {
    const operands = operandsOf(statement).map(registerOf);
    switch (statement.kind) {
      case "if":
        return this.#branch(statement);
      case "block": {
        const end = { at: 0 };
        this.#blocks.set(statement.cells, { end });
        this.list(statement.body);
        this.place(end);
        break;
      }
      case "loop": {
        const top = this.place({ at: 0 });
        this.list(statement.body);
        this.add("JUMP", undefined, [], { target: top });
        break;
      }
      case "leave":
        return this.add("JUMP", undefined, [], { target: this.#blocks.get(statement.block.cells)?.end });
      case "assign":
        return this.#assign(statement.moves);
      case "allocate":
        return statement.arrays.forEach((array) => this.add("ALLOCATE", undefined, operands, { array }));
      case "each": {
        const end = { at: 0 };
        this.add("EACH", undefined, operands, { target: end });
        this.place({ at: 0 });
        this.list(statement.body);
        this.add("END");
        return void this.place(end);
      }
      case "sum":
        return this.add(this.#lowered.sumFor(statement.cell), statement.result, [
          ...operands,
          statement.cell,
        ]);
      case "require":
        return this.add(statement.fault === "full" ? "REQUIRE_ROOM" : "REQUIRE_VALUE", undefined, operands);
      case "draw":
        return this.add(`CANVAS_${statement.drawing.toUpperCase()}` as Operation, undefined, operands, {
          array: statement.cell,
        });
      case "load":
        return this.add(this.#lowered.storageOf(statement.cell).load, statement.result, operands, {
          array: statement.cell,
        });
      case "store":
        return this.add(this.#lowered.storageOf(statement.cell).store, undefined, operands, {
          array: statement.cell,
        });
      case "output":
        return this.add("OUTPUT", undefined, operands, { inLanes: this.#batchesPixels });
    }
  }
}

export function emit(lowered: Lowered, batchesPixels: boolean): Code {
  const emitter = new Emitter(lowered, batchesPixels);
  const starts = lowered.sections.map((section) => {
    const start = emitter.place({ at: 0 });
    emitter.list(section);
    emitter.add("END");
    return start.at;
  });
  return {
    instructions: emitter.instructions,
    starts: [...starts, emitter.instructions.length],
    lanes: emitter.lanes,
  };
}
