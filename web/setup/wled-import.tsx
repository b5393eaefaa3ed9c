import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { MAX_FILE_BYTES } from "../../convert/wled/files";
import { importWled, type Imported } from "../../convert/wled/import";
import { HEADINGS, type Outcome } from "../../convert/wled/report";
import type { Control } from "../../modules/engine/control";
import { inspectProgram } from "../../modules/engine/program";
import { pathOf, requestBytes } from "../device/http";
import { beat, everythingChanged } from "../device/link";
import { loadCore } from "../picture/player";
import { Button, FileButton, Form } from "../ui/buttons";
import { Dialog } from "../ui/dialog";
import { announce } from "../ui/notices";
import { readSavedConfig } from "./save-config";
import { readFile, useUpload } from "./upload";

/** The report scrolls, and what is lost must not be out of sight. */
const WORST_FIRST: readonly Outcome[] = ["dropped", "approximated", "carried"];

async function convert(files: readonly File[]): Promise<Imported> {
  const [config, core] = [await readSavedConfig(), await loadCore()];
  const controlsOf = async (pattern: string): Promise<Control[]> =>
    inspectProgram(core, await requestBytes("GET", `${pathOf("programs", pattern)}?builtin`));
  const given = await Promise.all(files.map((file) => readFile(file, MAX_FILE_BYTES)));
  return importWled(given, { board: config.board, config, controlsOf });
}

/** Shows what would become of a WLED's files, and then takes them. */
export function WledImport({ onDone }: { onDone?(): unknown }): JSX.Element {
  const [imported, setImported] = useState<Imported>();
  const [upload, progress] = useUpload("Sending the settings");
  const close = (): void => setImported(undefined);
  async function take({ backup }: Imported): Promise<void> {
    await upload("/api/backup", new Blob([backup]));
    close();
    everythingChanged();
    await beat();
    announce("WLED's settings and presets are in use.");
    onDone?.();
  }
  return (
    <div class="inset stack">
      <h3>Coming from WLED?</h3>
      <p class="quiet">
        Save its configuration and its presets, under Config, Security. Choose both files here, with any
        ledmap, gaps and palettes.
      </p>
      <div class="row">
        <FileButton multiple action={async (...files) => setImported(await convert(files))}>
          Choose WLED's files
        </FileButton>
      </div>
      {imported && (
        <Dialog title="Move in from WLED?" onCancel={close}>
          <div class="report stack" role="group" aria-label="Report" tabIndex={0}>
            {WORST_FIRST.map((outcome) => {
              const lines = imported.report.linesOf(outcome);
              return (
                lines.length > 0 && (
                  <div class="advice">
                    <h3>{HEADINGS[outcome]}</h3>
                    <ul class="bullets quiet">
                      {lines.map((line) => (
                        <li>{line}</li>
                      ))}
                    </ul>
                  </div>
                )
              );
            })}
          </div>
          <Form
            action={() => take(imported)}
            submit="Move in"
            beside={<Button action={close}>Cancel</Button>}
          >
            <p>It replaces this device's settings, patterns, scenes, playlists, palettes and map.</p>
            {progress}
          </Form>
        </Dialog>
      )}
    </div>
  );
}
