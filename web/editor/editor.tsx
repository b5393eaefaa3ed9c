import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { DeviceInfo } from "../../modules/device/info";
import type { PatternEntry } from "../../modules/library/library";
import { packPattern } from "../../modules/library/package";
import { isSameName } from "../../modules/show/state";
import { compilePattern } from "../../language/compiler/compile";
import { shapeLike, tryPattern } from "../../language/trial";
import { password, pathOf } from "../device/http";
import { beat, changed } from "../device/link";
import { useResource } from "../device/resource";
import { layout, patterns } from "../device/resources";
import { command } from "../device/sign-in";
import { loadCore } from "../picture/player";
import { place } from "../route";
import { Button, FileButton } from "../ui/buttons";
import { useCell } from "../ui/cell";
import { confirmFirst } from "../ui/dialog";
import { Select, TextField, useHeld, type Choice } from "../ui/fields";
import { keep, readKept } from "../ui/kept";
import { announce, attempt } from "../ui/notices";
import { Bench } from "./bench";
import { keepDraft, NEW, openWork, readDrafts, workFromFile, type Work } from "./work";

const SEND_KEYS = ["Enter", "s"];
const MODIFIER = /Mac|iP/.test(navigator.userAgent) ? "⌘" : "Ctrl";

function choicesToOpen(all: readonly PatternEntry[], current: string): Choice<string>[] {
  const drafted = readDrafts().map(({ origin }) => origin);
  const names = [...all].sort((a, b) => Number(a.builtIn) - Number(b.builtIn)).map(({ name }) => name);
  return [...new Set([NEW, ...drafted, ...names, current])].map((name) => [
    name,
    `${name || "New"}${drafted.includes(name) ? " (edited)" : ""}`,
  ]);
}

/** The pattern that was open last time, if it can be had without asking for the password. */
function lastOpen(all: readonly PatternEntry[]): string {
  const last = readKept("editing");
  const drafted = readDrafts().some(({ origin }) => origin === last);
  return drafted || (password.value && all.some(({ name }) => name === last)) ? (last as string) : NEW;
}

function Desk({ info, all }: { info: DeviceInfo; all: readonly PatternEntry[] }): JSX.Element {
  const [work, setWork] = useState<Work>();
  /** Counts the texts loaded, each of which gets a fresh editor. */
  const [loads, setLoads] = useState(0);
  const [unkept, setUnkept] = useState(false);
  const latest = useRef(work);
  /** The first pattern may still be on its way when the link is cleared. */
  const hasBegun = useRef(false);
  const sendRef = useRef<HTMLDivElement>(null);
  const places = useResource(layout);
  const linked = useCell(place).item;
  const entryOf = (name: string): PatternEntry | undefined =>
    all.find((entry) => isSameName(entry.name, name));

  function show(next: Work): void {
    keep("editing", next.origin);
    setWork((latest.current = next));
  }

  function edit(next: Work): void {
    setUnkept(!keepDraft(next.origin, next));
    show(next);
  }

  async function open(origin: string): Promise<void> {
    try {
      show(await openWork(origin, entryOf(origin)?.builtIn ?? false));
    } catch (error) {
      if (!latest.current) show(await openWork(NEW, false));
      throw error;
    }
    setLoads((count) => count + 1);
  }

  useEffect(() => {
    if (linked || !hasBegun.current) void attempt(() => open(linked || lastOpen(all)));
    hasBegun.current = true;
    // The link has done its job, and a reload should bring back whatever is open by then.
    if (linked) location.replace("#editor");
  }, [linked]);

  useEffect(() => {
    function onKey(event: KeyboardEvent): void {
      if (!(event.ctrlKey || event.metaKey) || !SEND_KEYS.includes(event.key)) return;
      event.preventDefault();
      sendRef.current?.querySelector("button")?.click();
    }
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);

  const [chosen, choose] = useHeld(work?.origin ?? NEW, open);
  if (!work) return <p class="waiting">Opening the pattern…</p>;
  const { origin } = work;
  const edited = unkept || readDrafts().some((draft) => draft.origin === origin);

  async function send(): Promise<void> {
    const sent = latest.current as Work;
    const typed = sent.name.trim();
    if (!typed) throw new Error("Give the pattern a name first.");
    const { program } = await compilePattern(sent.files, sent.entry);
    const { warning } = places ? tryPattern(await loadCore(), program, shapeLike(places)) : {};
    if (warning) await confirmFirst("Send it all the same?", warning, "Send");
    const there = entryOf(typed);
    if (there?.builtIn)
      await confirmFirst(
        `Hide the built-in “${there.name}”?`,
        "It comes back when you delete yours.",
        "Send",
      );
    else if (there && !isSameName(typed, origin))
      await confirmFirst(`Replace “${there.name}”?`, "You already have a pattern with that name.", "Replace");
    const body = packPattern({ ...sent, program });
    const { name } = await command<{ name: string }>("PUT", `${pathOf("patterns", typed)}?play`, { body });
    keepDraft(origin);
    const now = latest.current as Work;
    // Whatever was typed while it was on its way is still unsent.
    if (now.origin === origin) (now === sent ? show : edit)({ ...now, origin: name });
    changed("patterns");
    announce(`“${name}” is saved on the device.`);
    void beat();
  }

  async function openFile(file: File): Promise<void> {
    const opened = await workFromFile(file);
    if (readDrafts().some((draft) => draft.origin === NEW))
      await confirmFirst("Replace your new pattern?", "It has not been sent to the device.", "Replace");
    edit(opened);
    setLoads((count) => count + 1);
  }

  async function discard(): Promise<void> {
    await confirmFirst("Discard your changes?", "They have not been sent to the device.", "Discard");
    keepDraft(origin);
    await open(entryOf(origin) ? origin : NEW);
  }

  async function remove(): Promise<void> {
    await confirmFirst(`Delete “${origin}”?`, "Its source is removed from the device too.", "Delete");
    await command("DELETE", pathOf("patterns", origin));
    keepDraft(origin);
    changed("patterns");
    await open(NEW);
  }

  return (
    <div class="stack">
      <h2 class="unseen">Editor</h2>
      <div class="toolbar">
        <Select label="Open" choices={choicesToOpen(all, origin)} value={chosen} onChange={choose} />
        <TextField label="Send as" value={work.name} onChange={(name) => edit({ ...work, name })} />
        <div ref={sendRef}>
          <Button primary icon="send" action={send}>
            Send <kbd aria-hidden="true">{MODIFIER}+Enter</kbd>
          </Button>
        </div>
      </div>
      {unkept && <p class="note">This browser will not keep your changes. Send them before you leave.</p>}
      <Bench key={loads} info={info} work={work} onChange={edit}>
        <div class="row wrap">
          <FileButton action={openFile}>Open a file</FileButton>
          {edited && <Button action={discard}>Discard changes</Button>}
          {entryOf(origin)?.builtIn === false && (
            <Button icon="trash" action={remove}>
              Delete
            </Button>
          )}
        </div>
      </Bench>
    </div>
  );
}

export function Editor({ info }: { info: DeviceInfo }): JSX.Element {
  const all = useResource(patterns);
  return all ? <Desk info={info} all={all} /> : <p class="waiting">Loading the editor…</p>;
}
