export const HEADINGS = {
  carried: "Carried over",
  approximated: "Approximated",
  dropped: "Not carried over",
} as const;

export type Outcome = keyof typeof HEADINGS;

/** As in "1, 2, 4 to 9". */
export function inRuns(numbers: ReadonlySet<number>): string {
  const runs: number[][] = [];
  for (const number of [...numbers].sort((one, other) => one - other))
    if (runs.at(-1)?.at(-1) === number - 1) runs.at(-1)?.push(number);
    else runs.push([number]);
  return runs.flatMap((run) => (run.length > 2 ? `${run[0]} to ${run.at(-1)}` : run.map(String))).join(", ");
}

/** What became of each thing. A sentence that holds for several presets stands once, with their numbers. */
export class Report {
  readonly #notes = new Map<string, { outcome: Outcome; presets: Set<number> }>();

  add(outcome: Outcome, sentence: string, preset?: number): void {
    const note = this.#notes.get(sentence) ?? { outcome, presets: new Set() };
    this.#notes.set(sentence, note);
    if (preset) note.presets.add(preset);
  }

  linesOf(wanted: Outcome): string[] {
    return [...this.#notes]
      .filter(([, { outcome }]) => outcome === wanted)
      .map(([sentence, { presets }]) =>
        presets.size ? `Preset${presets.size > 1 ? "s" : ""} ${inRuns(presets)}: ${sentence}` : sentence,
      );
  }

  toString(): string {
    return (Object.keys(HEADINGS) as Outcome[])
      .map((outcome) => [`${HEADINGS[outcome]}:`, ...this.linesOf(outcome)])
      .filter((lines) => lines.length > 1)
      .map((lines) => lines.join("\n  - "))
      .join("\n\n");
  }
}
