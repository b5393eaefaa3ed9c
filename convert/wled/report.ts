export const HEADINGS = {
  carried: "Carried over",
  approximated: "Approximated",
  dropped: "Not carried over",
} as const;

export type Outcome = keyof typeof HEADINGS;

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
        presets.size
          ? `Preset${presets.size > 1 ? "s" : ""} ${[...presets].join(", ")}: ${sentence}`
          : sentence,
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
