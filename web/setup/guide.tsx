import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../../modules/text/errors";
import { MAX_PIXELS, type Output } from "../../modules/strip/output";
import { changeState } from "../device/link";
import { Button, Form } from "../ui/buttons";
import { Dialog } from "../ui/dialog";
import { Select } from "../ui/fields";
import { formatCount } from "../ui/format";
import { announce, attempt } from "../ui/notices";
import { borrowForCount, borrowForOrder, giveBack } from "./borrow";
import { countFrom, orderFrom, questionsToCount } from "./questions";
import { saveConfig } from "./save-config";

const COLORS = [
  ["Red", "#ff4545"],
  ["Green", "#35e06a"],
  ["Blue", "#3d7dff"],
  ["White", "#ffffff"],
];
const PROBE_SIZES = [64, 256, 1024, MAX_PIXELS];

export interface GuideTask {
  readonly find: "order" | "pixels";
  readonly outputs: readonly Output[];
  /** Which of them. */
  readonly index: number;
}

/** Finds an output's colour order or pixel count by asking which colour is lit. */
export function Guide({ task, onClose }: { task: GuideTask; onClose(): void }): JSX.Element {
  const { find, outputs, index } = task;
  const [mostPixels, setMostPixels] = useState(PROBE_SIZES[2]);
  const [seen, setSeen] = useState<number[]>();
  const questionRef = useRef<HTMLParagraphElement>(null);
  useEffect(() => questionRef.current?.focus(), [seen]);
  const { order, pin } = outputs[index];
  const counting = find === "pixels";
  const questions = counting ? questionsToCount(mostPixels) : order.length - 1;

  async function ask(answers: number[]): Promise<void> {
    await changeState({ controls: { [counting ? "digit" : "channel"]: answers.length } });
    setSeen(answers);
  }

  async function start(): Promise<void> {
    await (counting ? borrowForCount(index, mostPixels) : borrowForOrder());
    await ask([]);
  }

  async function close(): Promise<void> {
    try {
      await giveBack();
    } finally {
      onClose();
    }
  }

  async function answer(answers: number[]): Promise<void> {
    if (answers.length < questions) return ask(answers);
    const found = counting ? countFrom(answers) : orderFrom(order, answers);
    const finding =
      typeof found === "string"
        ? `The colour order is ${found}`
        : `The count is ${formatCount(found, "pixel")}`;
    try {
      await close();
      await saveConfig({
        outputs: outputs.map((each, at) => (at === index ? { ...each, [find]: found } : each)),
      });
    } catch (cause) {
      throw new Error(`${finding}, but it is not saved: ${messageOf(cause)}`, { cause });
    }
    announce(
      `${finding}, and it is saved.${found === mostPixels ? " If the far end was dark, there are more." : ""}`,
    );
  }

  const cancel = <Button action={close}>Cancel</Button>;
  return (
    <Dialog
      title={counting ? "Count the pixels" : "Find the colour order"}
      onCancel={() => void attempt(close)}
    >
      {!seen ? (
        <Form action={start} submit="Start" beside={cancel}>
          <p class="quiet">
            {counting
              ? `Watch the very last LED on GPIO ${pin}, and say its colour ${questions} times. Get the colour order right first.`
              : `The LEDs on GPIO ${pin} will light in one colour at a time. Say what you see.`}
          </p>
          {counting && (
            <Select
              label="There are at most"
              choices={PROBE_SIZES.map((size) => [size, formatCount(size, "pixel")])}
              value={mostPixels}
              onChange={setMostPixels}
            />
          )}
        </Form>
      ) : (
        <>
          <p ref={questionRef} tabIndex={-1} class="question">
            <span class="quiet">
              Question {seen.length + 1} of {questions}
            </span>{" "}
            {counting ? "Which colour is the last LED?" : "Which colour is lit?"}
          </p>
          <div class="answers">
            {COLORS.slice(0, counting ? COLORS.length : order.length).map(([name, background], color) => (
              <Button action={() => answer([...seen, color])} disabled={!counting && seen.includes(color)}>
                <span class="bulb" style={{ background, color: background }} />
                {name}
              </Button>
            ))}
          </div>
          <p class="quiet">
            {counting
              ? "If it is dark, there are more pixels than you allowed for."
              : "If they are dark or mixed, check the pin and the chip."}
          </p>
          {cancel}
        </>
      )}
    </Dialog>
  );
}
