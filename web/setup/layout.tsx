import type { JSX } from "preact";
import { asDeviceMap } from "../../convert/map-file";
import type { DeviceInfo } from "../../modules/device/info";
import type { Layout } from "../../modules/map/layout";
import { MAX_MAP_FILE_BYTES } from "../../modules/map/map-importer";
import { changed } from "../device/link";
import { useResource } from "../device/resource";
import { mapStored } from "../device/resources";
import { command } from "../device/sign-in";
import { LivePicture } from "../picture/live-picture";
import { Button, FileButton, Form } from "../ui/buttons";
import { confirmFirst } from "../ui/dialog";
import { useDraft } from "../ui/draft";
import { Switch } from "../ui/fields";
import { announce } from "../ui/notices";
import { MatrixFields, suggestMatrix } from "./matrix-fields";
import { saveConfig, type SectionProps } from "./save-config";
import { readFile, useUpload } from "./upload";

export function describeLayout({ kind, width, height, beside, box }: Layout): string {
  const picture = {
    strip: "A strip",
    grid: `A grid of ${width} by ${height}`,
    points: box ? "A map in 3D" : "A map of points",
  }[kind];
  return beside ? `${picture}, and a strip of ${beside}` : picture;
}

async function removeMap(): Promise<void> {
  await confirmFirst("Remove the map?", "Patterns then see the matrix, or a plain strip.", "Remove");
  await command("DELETE", "/api/map");
  changed("map");
  announce("No map is in use.");
}

function MapSettings(): JSX.Element {
  const stored = useResource(mapStored);
  const [upload, progress] = useUpload("Sending the map");
  async function uploadMap(file: File): Promise<void> {
    const { bytes, name } = await readFile(file, MAX_MAP_FILE_BYTES);
    await upload("/api/map", new Blob([asDeviceMap(bytes, name).slice()]));
    changed("map");
    announce("The map is in use.");
  }
  return (
    <div class="inset stack">
      <h3>Any other shape</h3>
      <p class="quiet">
        {stored
          ? "A map is in use."
          : "A map is WLED's ledmap.json or 2d-gaps.json, a list of 2D or 3D coordinates from Pixelblaze or as CSV, or an xLights custom model."}
      </p>
      <div class="row wrap">
        <FileButton action={uploadMap}>Upload a map</FileButton>
        {stored && <Button action={removeMap}>Remove the map</Button>}
      </div>
      {progress}
    </div>
  );
}

export function LayoutSettings({ config, info }: SectionProps & { info: DeviceInfo }): JSX.Element {
  const [draft, , setDraft] = useDraft({ matrix: config.matrix });
  return (
    <>
      <div class="stage">
        <LivePicture info={info} />
      </div>
      <p class="quiet">The pattern test-map shows which way is up.</p>
      <Form action={() => saveConfig(draft)} submit="Save the layout">
        <Switch
          label="The LEDs form a matrix"
          value={!!draft.matrix}
          onChange={(on) =>
            setDraft({ matrix: on ? (config.matrix ?? suggestMatrix(info.pixels)) : undefined })
          }
        />
        {draft.matrix && <MatrixFields matrix={draft.matrix} onChange={(matrix) => setDraft({ matrix })} />}
      </Form>
      <MapSettings />
    </>
  );
}
