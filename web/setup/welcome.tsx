import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { DeviceInfo } from "../../modules/device/info";
import { password } from "../device/http";
import { useResource } from "../device/resource";
import { config } from "../device/resources";
import { SignInCard } from "../device/sign-in";
import { LivePicture } from "../picture/live-picture";
import { place } from "../route";
import { useCell } from "../ui/cell";
import { NewPassword } from "./access";
import { Outputs } from "./outputs";
import { Wifi } from "./wifi";
import { WledImport } from "./wled-import";

// Wi-Fi is last, because joining a network may take the device away from this page.
const STEPS = [
  { title: "Choose a password", lead: "It guards the settings, the patterns and the firmware." },
  {
    title: "Describe your LEDs",
    lead: "",
  },
  { title: "Join your Wi-Fi", lead: "Then you can reach the lights from anywhere in the house." },
];

function SavedOutputs(): JSX.Element | null {
  const saved = useResource(config);
  if (!saved) return null;
  const goOn = (): string => (location.hash = "welcome/wifi");
  return (
    <>
      <WledImport onDone={goOn} />
      <p class="quiet">If you do not know their colour order or how many there are, a guide finds out.</p>
      <Outputs config={saved} submit="Save and go on" onSaved={goOn} />
    </>
  );
}

/** The first set-up of a device that has no password yet. */
export function Welcome({ info }: { info: DeviceInfo }): JSX.Element {
  const { item } = useCell(place);
  const signedIn = useCell(password);
  const step = !signedIn || !info.hasPassword ? 0 : item === "wifi" ? 2 : 1;
  useEffect(() => void scrollTo(0, 0), [step]);
  if (info.hasPassword && !signedIn) return <SignInCard title="Sign in to finish the set-up" />;
  return (
    <div class="stack narrow">
      <section class="stage" aria-label="Progress">
        <LivePicture info={info} />
        <div class="row">
          <div>
            <p class="quiet">
              Welcome · step {step + 1} of {STEPS.length}
            </p>
            <h2 aria-live="polite">{STEPS[step].title}</h2>
          </div>
        </div>
      </section>
      <div class="card stack">
        {STEPS[step].lead && <p class="quiet">{STEPS[step].lead}</p>}
        {step === 0 && <NewPassword submit="Set the password" onSet={() => (location.hash = "welcome")} />}
        {step === 1 && <SavedOutputs />}
        {step === 2 && <Wifi />}
      </div>
      {step === 2 && (
        <a class="button" href="#lights">
          Go to the lights
        </a>
      )}
    </div>
  );
}
