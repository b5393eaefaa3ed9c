import type { JSX } from "preact";
import { requestBytes } from "../device/http";
import { beat, everythingChanged } from "../device/link";
import { signedIn } from "../device/sign-in";
import { Button, FileButton } from "../ui/buttons";
import { confirmFirst } from "../ui/dialog";
import { announce } from "../ui/notices";
import { useUpload } from "./upload";
import { WledImport } from "./wled-import";

/** Long enough for any browser to have started saving it. */
const DOWNLOAD_MILLIS = 60_000;

export function Backup({ name }: { name: string }): JSX.Element {
  const [upload, progress] = useUpload("Sending the backup");

  async function download(): Promise<void> {
    const bytes = await signedIn(() => requestBytes("GET", "/api/backup"));
    try {
      JSON.parse(new TextDecoder().decode(bytes));
    } catch {
      throw new Error("The backup was cut short, so it was not saved. Try again.");
    }
    const href = URL.createObjectURL(new Blob([bytes], { type: "application/json" }));
    const day = new Date().toISOString().slice(0, 10);
    Object.assign(document.createElement("a"), { href, download: `${name} ${day}.json` }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLIS);
  }

  async function restore(file: File): Promise<void> {
    const detail = "It replaces the device's settings, patterns, scenes, playlists, palettes and map.";
    await confirmFirst(`Restore “${file.name}”?`, detail, "Restore");
    await upload("/api/backup", file);
    everythingChanged();
    await beat();
    announce("The backup is restored.");
  }

  return (
    <>
      <p class="quiet">One file holds everything but the password and the Wi-Fi key.</p>
      <div class="row wrap">
        <Button primary action={download}>
          Download a backup
        </Button>
        <FileButton action={restore}>Restore a backup</FileButton>
      </div>
      {progress}
      <WledImport />
    </>
  );
}
