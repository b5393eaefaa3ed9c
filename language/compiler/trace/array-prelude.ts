// The methods of arrays and of strings, in the pattern language itself. Each takes its array first.

export const ARRAY_PRELUDE = `
const bound = (list, i) => (i === 0 ? 0 : clamp(i < 0 ? list.length + trunc(i) : trunc(i), 0, list.length));
const endAt = (list, i) => (i === undefined ? list.length : bound(list, i));
const at = (list, i) => list[i < 0 ? list.length + trunc(i) : trunc(i)];
const charAt = (list, i) => list[trunc(i)] ?? "";
const charCodeAt = (list, i) => codeOf(list[trunc(i)]);
const codePointAt = charCodeAt;
function forEach(list, use) {
  const count = list.length;
  for (let i = 0; i < count; i++) if (i < list.length) use(list[i], i, list);
}
function reduce(list, combine, first) {
  let result = first ?? list[0];
  for (let i = first === undefined ? 1 : 0; i < list.length; i++) result = combine(result, list[i], i, list);
  return result;
}
const minOf = (list) => (list.length ? reduce(list, (least, item) => min(least, item)) : Infinity);
const maxOf = (list) => (list.length ? reduce(list, (most, item) => max(most, item)) : -Infinity);
function findIndex(list, test) {
  for (let i = 0; i < list.length; i++) if (test(list[i], i, list)) return i;
  return -1;
}
function findLastIndex(list, test) {
  for (let i = list.length - 1; i >= 0; i--) if (test(list[i], i, list)) return i;
  return -1;
}
const found = (list, i) => (i < 0 ? undefined : list[i]);
const find = (list, test) => found(list, findIndex(list, test));
const findLast = (list, test) => found(list, findLastIndex(list, test));
const some = (list, test) => findIndex(list, test) >= 0;
const every = (list, test) => findIndex(list, (item, i) => !test(item, i, list)) < 0;
const indexOf = (list, wanted, from = 0) => findIndex(list, (item, i) => i >= bound(list, from) && item === wanted);
const lastIndexOf = (list, wanted) => findLastIndex(list, (item) => item === wanted);
const includes = (list, wanted, from = 0) =>
  some(list, (item, i) => i >= bound(list, from) && (item === wanted || (wanted !== wanted && item !== item)));
function fill(list, value, start = 0, end) {
  const last = endAt(list, end);
  for (let i = bound(list, start); i < last; i++) list[i] = value;
  return list;
}
function set(list, source, offset = 0) {
  if (source.length === 1) list[offset] = source[0];
  else for (let i = 0; i < source.length; i++) list[i + offset] = source[i];
}
function reverse(list) {
  const last = list.length - 1;
  for (let i = 0; i < (last + 1) >> 1; i++) [list[i], list[last - i]] = [list[last - i], list[i]];
  return list;
}
function moveDown(list, to, from, count) {
  for (let i = 0; i < count; i++) list[to + i] = list[from + i];
}
function moveUp(list, to, from, count) {
  for (let i = count - 1; i >= 0; i--) list[to + i] = list[from + i];
}
function copyWithin(list, target, start = 0, end) {
  const to = bound(list, target), from = bound(list, start), count = min(endAt(list, end) - from, list.length - to);
  if (to < from) moveDown(list, to, from, count);
  else moveUp(list, to, from, count);
  return list;
}
function slice(list, start = 0, end) {
  const first = bound(list, start), count = min(max(endAt(list, end) - first, 0), list.length);
  const part = unfilledLike(list, count);
  for (let i = 0; i < count; i++) part[i] = list[first + i];
  return part;
}
function filter(list, test) {
  const count = list.length, kept = unfilledLike(list, count);
  let next = 0;
  for (let i = 0; i < count; i++) {
    const item = list[i];
    if (test(item, i, list)) (kept[next] = item), (next = (next + 1) & 0xfffff);
  }
  return shrink(kept, next);
}
function sort(list, compare = (a, b) => a - b) {
  for (let i = 1; i < list.length; i++) {
    const item = list[i];
    let low = 0, high = i;
    while (low < high) {
      const middle = ((low + high) >> 1) & 0xfffff;
      if (compare(item, list[middle]) < 0) high = middle;
      else low = middle + 1;
    }
    moveUp(list, low + 1, low, i - low);
    list[low] = item;
  }
  return list;
}
const toSorted = (list, compare) => sort(list.slice(), compare);
const toReversed = (list) => reverse(list.slice());
function pushAll(list, items) {
  const count = list.length;
  set(grow(list, items.length), items, count);
  return list.length;
}
function unshiftAll(list, items) {
  const count = list.length;
  moveUp(grow(list, items.length), items.length, 0, count);
  set(list, items);
  return list.length;
}
const push = (list, ...items) => pushAll(list, items);
const unshift = (list, ...items) => unshiftAll(list, items);
function pop(list) {
  const count = list.length, last = list[count - 1];
  shrink(list, max(count - 1, 0));
  return last;
}
function shift(list) {
  const count = list.length, first = list[0];
  moveDown(list, 0, 1, count - 1);
  shrink(list, max(count - 1, 0));
  return first;
}
function splice(list, start, most = list.length, ...items) {
  const count = list.length, first = bound(list, start), removed = clamp(trunc(most), 0, count - first);
  const gone = slice(list, first, first + removed);
  moveDown(list, first, first + removed, count - first - removed);
  shrink(list, count - removed);
  if (items.length) {
    moveUp(grow(list, items.length), first + items.length, first, count - first - removed);
    set(list, items, first);
  }
  return gone;
}
function setLength(list, length) {
  if (length !== 0) requireRoom(length <= list.length);
  shrink(list, max(floor(length), 0));
}
`;
