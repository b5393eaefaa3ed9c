// What each column of a CSV capture holds, from the header and comments that each analyser writes.
import { InputError } from "../../../modules/text/errors";
import { parseUnitNanos } from "./reader";

export type Column =
  /** Without `unitNanos`, the unit is not written down. */
  | { readonly kind: "time"; readonly unitNanos?: number }
  | { readonly kind: "samples" }
  /** Logic 1 can write all its channels as the bits of one number. */
  | { readonly kind: "packed"; readonly radix: number }
  | { readonly kind: "level"; readonly name: string };

const RADIXES: Readonly<Record<string, number>> = { hex: 16, dec: 10, bin: 2 };

function columnOf(label: string): Column {
  const [, word, unit] = /^(time\w*|t\b|sample\w*|data\b)\s*[[(]?([^\])]*)/i.exec(label) ?? [];
  const kind = word?.toLowerCase() ?? "";
  if (kind.startsWith("sample")) return { kind: "samples" };
  if (kind.startsWith("t"))
    return { kind: "time", unitNanos: parseUnitNanos(unit.trim() || kind.replace(/^time_?/, "")) };
  const radix = kind === "data" && RADIXES[unit.slice(0, 3).toLowerCase()];
  if (radix) return { kind: "packed", radix };
  // sigrok heads a time column with just its unit.
  const unitNanos = label.length > 2 ? parseUnitNanos(label) : undefined;
  return unitNanos ? { kind: "time", unitNanos } : { kind: "level", name: label };
}

/** `labels` is the header, if there is one, `names` the channels that a comment lists, and `row` the first data. */
export function readColumns(
  labels: string[] | undefined,
  names: string[] | undefined,
  row: string[],
): Column[] {
  if (labels?.some((label) => /^(start_time|value|packet id)$/i.test(label)))
    throw new InputError("This is a protocol decoder's table. Export the raw data instead.");
  const hasTime = names ? row.length > names.length : !/^[01]$/.test(row[0]);
  const columns =
    labels?.map(columnOf) ??
    row.map((_, at): Column => (at === 0 && hasTime ? { kind: "time" } : { kind: "level", name: "" }));
  let count = 0;
  return columns.map((column) => {
    if (column.kind !== "level") return column;
    const index = count++;
    // sigrok's default header calls every channel "logic".
    return column.name && column.name !== "logic"
      ? column
      : { kind: "level", name: names?.[index] ?? `D${index}` };
  });
}
