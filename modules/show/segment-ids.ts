// WLED's clients know a segment by its id, so an id stays with its segment while the others come and go.
import { placeOf } from "./fit";
import type { SegmentTable } from "./segment-table";
import { isSameName, LAST_SEGMENT_ID } from "./state";

const NO_ID = -1;

/** Stands for a name, in five characters at most. */
function markOf(name: string): string {
  let mark = 0;
  for (const letter of name.toLowerCase()) mark = (mark * 131 + (letter.codePointAt(0) ?? 0)) % 8_388_593;
  return mark.toString(36);
}

/** `former` has " ID:MARK" for each segment that has gone. */
function formerIdOf(former: string, name: string): number {
  const colon = former ? `${former} `.indexOf(`:${markOf(name)} `) : -1;
  return colon < 0 ? NO_ID : Number(former.slice(former.lastIndexOf(" ", colon), colon));
}

function idBefore(after: SegmentTable, at: number, before: SegmentTable, former: string): number {
  const name = after.nameAt(at);
  const was = before.indexOf(name, at);
  if (was >= 0) return before.idAt(was);
  if (after.length === before.length && after.indexOf(before.nameAt(at), at) < 0) {
    const [old, renamed] = [before.at(at), after.at(at)];
    if (isSameName(old.name, name) || placeOf(old) === placeOf(renamed)) return before.idAt(at);
  }
  return formerIdOf(former, name);
}

/** The lowest that is above all those in use and has never been, or else the lowest that is free. */
export function newSegmentId(inUse: readonly number[], former: string): number {
  let id = Math.max(NO_ID, ...inUse) + 1;
  while (former.includes(` ${id}:`)) id++;
  if (id > LAST_SEGMENT_ID) for (id = 0; inUse.includes(id);) id++;
  return id;
}

/**
 * Gives each of `after` the id that it asks for, or that it had, or a new one, and returns what `former` becomes.
 * Segments that have nothing in common with those before are numbered from 0.
 */
export function numberSegments(after: SegmentTable, before: SegmentTable, former: string): string {
  const ids: number[] = new Array(after.length).fill(NO_ID);
  const take = (at: number, id: number): void => {
    if (ids[at] === NO_ID && !ids.includes(id)) ids[at] = id;
  };
  ids.forEach((_, at) => take(at, after.idAt(at)));
  let hasKin = false;
  for (let at = 0; at < ids.length; at++) {
    const id = before.length ? idBefore(after, at, before, former) : NO_ID;
    hasKin ||= id !== NO_ID;
    take(at, id);
  }
  if (hasKin) {
    for (let at = 0; at < before.length; at++)
      if (!ids.includes(before.idAt(at))) former += ` ${before.idAt(at)}:${markOf(before.nameAt(at))}`;
  } else {
    if (before.length) former = "";
    ids.forEach((_, at) => take(at, at));
  }
  ids.forEach((id, at) => id === NO_ID && take(at, newSegmentId(ids, former)));
  after.number(ids);
  const isGone = (entry: string): boolean => !ids.includes(parseInt(entry));
  return (
    former &&
    former
      .split(" ", LAST_SEGMENT_ID + before.length + 2)
      .filter(isGone)
      .join(" ")
  );
}
