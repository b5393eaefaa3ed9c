import type { Device } from "../device/device";
import { SOLID } from "../library/built-ins";
import { newSegmentId } from "../show/segment-ids";
import { isSameName, LAST_SEGMENT_ID, MAX_SEGMENTS, WHOLE_STRIP, type Segment } from "../show/state";
import { InputError } from "../text/errors";
import { readInteger, readRecord, readRows } from "../text/fields";
import { eachRow, isRows, JsonRows, type Rows } from "../text/rows";
import type { PixelPainter } from "./pixels";
import type { Fields } from "./request";
import { changeSegment } from "./segments";
import { readSwitch } from "./values";

/** The one segment that is left when all are deleted or reset. */
export function asWhole({ name, reverse, mirror, on, brightness, pattern, controls }: Segment): Segment {
  return { name, start: 0, length: null, reverse, mirror, on, brightness, pattern, controls, id: 0 };
}

/** The segments as a request leaves them so far. Each version of one is a new row. */
export class SegmentDraft {
  /** As in `WledSettings`. */
  unselected: number;
  /** The request freezes a segment, which is never done with a fade. */
  freezes = false;
  readonly #device: Device;
  readonly #painter: PixelPainter | undefined;
  readonly #rows: JsonRows<Segment>;
  /** For each segment in turn: its id, and its row, or -1 once it is deleted. */
  readonly #ids: number[] = [];
  readonly #places: number[] = [];

  constructor(device: Device, before: Rows<Segment>, painter: PixelPainter | undefined) {
    const playing = device.show.state.segments;
    this.#device = device;
    this.#painter = painter;
    this.#rows = new JsonRows(device.core);
    this.unselected = device.wled.unselected;
    eachRow(before, (segment, at) => {
      const was = playing.indexOf(segment.name, at);
      const id = segment.id ?? (was < 0 ? at : playing.idAt(was));
      this.#ids.push(this.#ids.includes(id) ? newSegmentId(this.#ids, "") : id);
      this.#set(at, segment);
    });
  }

  /** `seg` is a list, or one object, which without an id is for all that are selected. */
  change(seg: unknown): void {
    const known = this.#ids.slice();
    if (isRows(seg))
      return eachRow(readRows(seg, "seg", 0, LAST_SEGMENT_ID + 1), (raw, index) =>
        this.#changeOne(
          readRecord(raw, `seg[${index}]`),
          `seg[${index}].`,
          known[index] ?? Math.max(index, newSegmentId(this.#ids, "")),
        ),
      );
    const request = readRecord(seg, "seg");
    const selected = known.filter((id) => !((this.unselected >> id) & 1));
    if (request.id === undefined && !selected.length)
      throw new InputError('No segment is selected. Give an "id".');
    for (const id of request.id === undefined ? selected : [0]) this.#changeOne(request, "seg.", id);
  }

  remaining(): Rows<Segment> | Segment[] {
    const kept = this.#places.map((_, at) => at).filter((at) => this.#places[at] >= 0);
    if (kept.length > MAX_SEGMENTS)
      throw new InputError(`There can be ${MAX_SEGMENTS} segments at most. Delete one first.`);
    if (!kept.length) return [asWhole(this.#rows.at(0))];
    return {
      length: kept.length,
      at: (index) => ({ ...(this.#at(kept[index]) as Segment), id: this.#ids[kept[index]] }),
    };
  }

  #at(at: number): Segment | undefined {
    return this.#places[at] >= 0 ? this.#rows.at(this.#places[at]) : undefined;
  }

  #set(at: number, segment: Segment | undefined): void {
    this.#places[at] = segment ? this.#rows.length : -1;
    if (segment) this.#rows.push(segment);
  }

  #changeOne(request: Fields, where: string, usualId: number): void {
    const asked = readInteger(request.id ?? usualId, `${where}id`, 0, LAST_SEGMENT_ID);
    let at = this.#ids.indexOf(asked);
    const before = this.#at(at);
    if (!before && !request.stop && !request.len) {
      if (request.stop === 0) return;
      throw new InputError(`There is no segment ${asked}. To add one, give its "start" and "stop".`);
    }
    if (at < 0) at = this.#insert(asked);
    const segment = changeSegment(this.#device, before ?? this.#newSegment(), request, where);
    const bit = 1 << this.#ids[at];
    const isSelected = !before || !(this.unselected & bit);
    const selects = !segment || readSwitch(request.sel ?? isSelected, `${where}sel`, isSelected);
    this.unselected = selects ? this.unselected & ~bit : this.unselected | bit;
    this.freezes ||= !!segment?.frozen && (!before?.frozen || request.i !== undefined);
    if (segment && request.i !== undefined) this.#painter?.add(segment.name, request.i as number);
    this.#set(at, segment);
  }

  /** As in WLED, an id past the last becomes the next one, and a segment lies over those with lower ids. */
  #insert(asked: number): number {
    const id = Math.min(
      asked,
      Math.max(newSegmentId(this.#ids, this.#device.show.formerSegments), Math.max(...this.#ids) + 1),
    );
    const higher = this.#ids.findIndex((other) => other > id);
    const at = higher < 0 ? this.#ids.length : higher;
    this.#ids.splice(at, 0, id);
    this.#places.splice(at, 0, -1);
    return at;
  }

  #newSegment(): Segment {
    let number = this.#places.length;
    while (this.#places.some((_, at) => isSameName(this.#at(at)?.name ?? "", `Segment ${number}`))) number++;
    return { ...WHOLE_STRIP, name: `Segment ${number}`, pattern: SOLID };
  }
}
