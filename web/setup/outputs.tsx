import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { BOARD_IDS, BOARDS, outputPins, pinCaution } from "../../modules/board/rules";
import type { Output } from "../../modules/strip/output";
import { info } from "../device/link";
import { Button, Form } from "../ui/buttons";
import { useDraft } from "../ui/draft";
import { NumberField, Select, Switch } from "../ui/fields";
import { giveBack } from "./borrow";
import { Guide, type GuideTask } from "./guide";
import { OutputFields } from "./output-fields";
import { readSavedConfig, saveConfig, type SectionProps } from "./save-config";
import { UnfinishedGuide } from "./unfinished-guide";

interface OutputsProps extends SectionProps {
  submit?: string;
  onSaved?(): unknown;
}

export function Outputs({ config, submit = "Save the LEDs", onSaved }: OutputsProps): JSX.Element {
  const saved = { board: config.board, outputs: config.outputs, maxMilliamps: config.maxMilliamps };
  const [draft, bind, setDraft] = useDraft(saved);
  const [task, setTask] = useState<GuideTask>();
  const { board, outputs } = draft;
  const setOutputs = (next: readonly Output[]): void => setDraft({ ...draft, outputs: [...next] });
  const [isShared, setShared] = useState(!!config.maxMilliamps);
  const hasSupply = isShared || !!draft.maxMilliamps;
  const freePins = (keep?: Output): number[] =>
    outputPins(board).filter((pin) => !outputs.some((other) => other !== keep && other.pin === pin));

  /** The limit moves between the outputs and the supply, and stays as much in all. */
  function shareSupply(shares: boolean): void {
    const each = shares ? 0 : Math.round((draft.maxMilliamps ?? 0) / outputs.length);
    const maxMilliamps = shares ? outputs.reduce((sum, output) => sum + output.maxMilliamps, 0) : undefined;
    setShared(shares);
    setDraft({ board, maxMilliamps, outputs: outputs.map((output) => ({ ...output, maxMilliamps: each })) });
  }

  function add(): void {
    const pin = freePins().find((free) => !pinCaution(board, free)) ?? freePins()[0];
    setOutputs([...outputs, { ...outputs[outputs.length - 1], pin }]);
  }

  async function save(): Promise<void> {
    // What an unfinished guide remembers would otherwise undo this later.
    await giveBack();
    await saveConfig(draft);
  }

  async function startGuide(find: GuideTask["find"], index: number, event: Event): Promise<void> {
    if (!(event.target as HTMLButtonElement).form?.reportValidity()) return;
    await (JSON.stringify(draft) === JSON.stringify(saved) ? giveBack() : save());
    setTask({ find, index, outputs: (await readSavedConfig()).outputs });
  }

  return (
    <>
      {task ? <Guide task={task} onClose={() => setTask(undefined)} /> : <UnfinishedGuide />}
      <Form
        action={() => save().then(onSaved)}
        submit={submit}
        beside={
          <Button icon="plus" action={add} disabled={outputs.length >= BOARDS[board].channels}>
            Add an output
          </Button>
        }
      >
        {info.value?.simulated && (
          <Select
            label="Simulated board"
            choices={BOARD_IDS.map((id) => [id, BOARDS[id].name])}
            {...bind("board")}
          />
        )}
        {(outputs.length > 1 || hasSupply) && (
          <Switch
            label="One supply feeds all outputs"
            hint="They share its limit, and dim alike."
            value={hasSupply}
            onChange={shareSupply}
          />
        )}
        {hasSupply && (
          <NumberField label="The supply's limit (mA)" required min={0} {...bind("maxMilliamps")} />
        )}
        {outputs.map((output, index) => (
          <div class="inset stack" role="group" aria-label={`Output ${index + 1}`}>
            <div class="row">
              <h3 class="grow">Output {index + 1}</h3>
              {outputs.length > 1 && (
                <Button
                  icon="trash"
                  label={`Remove output ${index + 1}`}
                  action={() => setOutputs(outputs.filter((_, at) => at !== index))}
                />
              )}
            </div>
            <OutputFields
              board={board}
              pins={freePins(output)}
              output={output}
              hasSupply={hasSupply}
              onChange={(next) => setOutputs(outputs.map((each, at) => (at === index ? next : each)))}
            >
              <Button action={(event) => startGuide("order", index, event)}>Find the colour order</Button>
              <Button action={(event) => startGuide("pixels", index, event)}>Count the pixels</Button>
            </OutputFields>
          </div>
        ))}
      </Form>
    </>
  );
}
