import api from "page:api";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Fold, TextField } from "../ui/fields";

type Entry = Pick<(typeof api)[number], "name" | "owner" | "signature" | "help">;

/** What the API's own comments do not tell. */
const LANGUAGE: Entry[] = [
  ["pixel", "(where: Pixel): Color", "Export it. It runs for each pixel, every frame."],
  ["frame", "(seconds: number): void", "Export it, to move the state on before each frame."],
  ["class", "", "Fields, methods, getters, static members and extends. Use new anywhere."],
  [
    "Lists",
    "",
    "push, pop, shift, unshift, splice, filter, map, slice, sort, keys, entries, spreading and the rest. A list that grows has room for 256 items unless listUpTo says otherwise.",
  ],
  [
    "Arrays of arrays",
    "",
    "Array.from({ length: height }, () => new Array(width).fill(0)), at the top level.",
  ],
  ["Strings", "", "length, [i], charCodeAt and comparing, for a constant or a text control."],
  ["Math", "", "All of it. Math.random is random."],
  ["Pixelblaze", "", "Open a .epe or .js file, or paste its code. It plays as it is."],
].map(([name, signature, help]) => ({ name, signature, help }));

const ENTRIES: Entry[] = [...LANGUAGE, ...api.filter(({ help, signature }) => help || signature)];

const titleOf = ({ owner, name }: Entry): string => (owner ? `${owner}.${name}` : name);

/** Those that have every word, with matches in the name first. */
function search(query: string): Entry[] {
  const words = query.toLowerCase().replaceAll("colour", "color").split(/\s+/);
  const has = (text: string): boolean =>
    words.every((word) => text.toLowerCase().replaceAll("colour", "color").includes(word));
  const named = ENTRIES.filter((entry) => has(titleOf(entry)));
  return [...new Set([...named, ...ENTRIES.filter((entry) => has(`${titleOf(entry)} ${entry.help}`))])];
}

export function Reference(): JSX.Element {
  const [query, setQuery] = useState("");
  const found = search(query);
  return (
    <section class="card reference">
      <Fold title="Reference">
        <TextField label="Search the reference" value={query} onChange={setQuery} />
        <dl tabIndex={0} aria-label="The reference's entries" role="group" hidden={!found.length}>
          {found.map((entry) => (
            <div>
              <dt>
                <code>
                  <strong>{titleOf(entry)}</strong>
                  {entry.signature}
                </code>
              </dt>
              <dd class="quiet">{entry.help}</dd>
            </div>
          ))}
        </dl>
        {!found.length && <p class="quiet">Nothing has those words. Try fewer.</p>}
      </Fold>
    </section>
  );
}
