import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { BOARDS } from "../../modules/board/rules";
import type { DeviceInfo } from "../../modules/device/info";
import type { FirmwareStatus } from "../../modules/update/updater";
import { Resource, usePolled } from "../device/resource";
import { RestartButton } from "../health/problems";
import { Button, FileButton } from "../ui/buttons";
import { confirmFirst } from "../ui/dialog";
import { formatBytes } from "../ui/format";
import { useUpload } from "./upload";

const POLL_MILLIS = 3000;

const firmware = new Resource<FirmwareStatus>("/api/firmware");

function describe({ outcome, version }: NonNullable<FirmwareStatus["lastUpdate"]>): string {
  if (outcome === "restarting") return `The device has taken version ${version}, and is restarting…`;
  if (outcome === "trial") return `Version ${version} has started, and is proving itself…`;
  if (outcome === "confirmed") return `The update to version ${version} succeeded.`;
  return `Version ${version} did not start properly, so the device went back to the one before.`;
}

export function Firmware({ info }: { info: DeviceInfo }): JSX.Element {
  const status = usePolled(firmware, POLL_MILLIS);
  const [upload, progress] = useUpload("Sending the firmware");
  const [sent, setSent] = useState(false);
  const update = status?.lastUpdate;

  async function install(file: File): Promise<void> {
    await confirmFirst(
      `Install “${file.name}”?`,
      `The device takes ${formatBytes(file.size)} and restarts.`,
      "Install",
    );
    firmware.value = await upload<FirmwareStatus>("/api/firmware", file);
    setSent(true);
  }

  return (
    <>
      <p class="quiet">
        Choose an image built for the {BOARDS[info.board].name}
        {status?.key && " and signed with your key"}. The device checks it first, and goes back to this
        version if the new one does not start.
      </p>
      {progress}
      <div class="row wrap" role="status">
        {update && <p class={update.outcome === "rolledBack" ? "note bad" : "grow"}>{describe(update)}</p>}
        {sent && update?.outcome === "confirmed" && (
          <Button action={() => location.reload()}>Load its page</Button>
        )}
      </div>
      <div class="row wrap">
        <FileButton action={install}>Choose a firmware image</FileButton>
        <RestartButton />
      </div>
    </>
  );
}
