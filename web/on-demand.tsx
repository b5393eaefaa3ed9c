import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { DeviceInfo } from "../modules/device/info";
import { Button } from "./ui/buttons";

type View = (props: { info: DeviceInfo }) => JSX.Element | null;

/** A view whose script is fetched when it is first shown. */
export function onDemand(name: string, load: () => Promise<View>): View {
  let Loaded: View | undefined;
  return (props) => {
    const [outcome, setOutcome] = useState("");
    useEffect(() => {
      load().then(
        (view) => ((Loaded = view), setOutcome("loaded")),
        () => setOutcome("failed"),
      );
    }, []);
    if (Loaded) return <Loaded {...props} />;
    if (outcome !== "failed") return <p class="waiting">Loading the {name}…</p>;
    return (
      <div class="note bad row narrow" role="alert">
        <p class="grow">
          The {name} did not load. The connection may have dropped, or the firmware may have been updated.
        </p>
        <Button action={() => location.reload()}>Try again</Button>
      </div>
    );
  };
}
