import type { JSX } from "preact";
import type { DeviceInfo } from "../../modules/device/info";
import { beat } from "../device/link";
import { command } from "../device/sign-in";
import { Button } from "../ui/buttons";
import { confirmFirst } from "../ui/dialog";
import { formatCount, formatDuration } from "../ui/format";
import { announce } from "../ui/notices";

async function restart(): Promise<void> {
  await command("POST", "/api/restart");
  announce("The device is restarting.");
}

export function RestartButton(): JSX.Element {
  return <Button action={restart}>Restart</Button>;
}

async function discardDamaged(): Promise<void> {
  await command("DELETE", "/api/damaged");
  await beat();
}

async function forgetState(): Promise<void> {
  const detail = "The segments and what they play are lost. Scenes, patterns and settings stay.";
  await confirmFirst("Start with the default pattern?", detail, "Start afresh");
  await command("DELETE", "/api/state");
  await restart();
}

function SafeMode({ info: { lastReset, retrySeconds = 0 } }: { info: DeviceInfo }): JSX.Element {
  return (
    <div class="note bad stack">
      <p>
        The device crashed three times in a row, and is in safe mode. The lights stay off, and all that you
        have stored is kept. It tries a normal start again in {formatDuration(retrySeconds)}. If that fails
        too, delete the pattern or the map that you added last, or restore a backup.
      </p>
      {lastReset.message && <code>{lastReset.message}</code>}
      <div class="row wrap">
        <RestartButton />
        <Button action={forgetState}>Start with the default pattern</Button>
      </div>
    </div>
  );
}

/** What anyone who looks at the lights should be told. */
export function Problems({ info }: { info: DeviceInfo }): JSX.Element {
  const { darkness, fault, storage } = info;
  return (
    <div class="stack items" role="status">
      {info.safeMode && <SafeMode info={info} />}
      {darkness.map((reason) => (
        <p class="note">{reason}</p>
      ))}
      {fault && (
        <p class="note bad">
          “{fault.pattern}” was stopped. {fault.message}
        </p>
      )}
      {storage.failure && <p class="note bad">The last change could not be saved. {storage.failure}</p>}
      {storage.damaged.length > 0 && (
        <div class="note row">
          <p class="grow">
            The device found {formatCount(storage.damaged.length, "damaged file")}:{" "}
            {storage.damaged.join(", ")}. A backup can bring back what is missing.
          </p>
          <Button action={discardDamaged}>Discard</Button>
        </div>
      )}
    </div>
  );
}
