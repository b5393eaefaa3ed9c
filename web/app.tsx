import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { info, lost } from "./device/link";
import { SignInDialog } from "./device/sign-in";
import { Health } from "./health/health";
import { Lights } from "./lights/lights";
import { onDemand } from "./on-demand";
import { place } from "./route";
import { useCell } from "./ui/cell";
import { Confirmation } from "./ui/dialog";
import { Icon, Logo } from "./ui/icon";
import { dismissFailure, Notices } from "./ui/notices";

const Editor = onDemand("editor", async () => (await import("./editor/editor")).Editor);
const Setup = onDemand("set-up", async () => (await import("./setup/views")).Setup);
const Welcome = onDemand("set-up", async () => (await import("./setup/views")).Welcome);

const VIEWS = [
  { id: "lights", title: "Lights", icon: "lights", View: Lights },
  { id: "editor", title: "Editor", icon: "code", View: Editor },
  { id: "setup", title: "Set-up", icon: "tune", View: Setup },
  { id: "health", title: "Health", icon: "pulse", View: Health },
] as const;

export function App(): JSX.Element {
  const device = useCell(info);
  const whyLost = useCell(lost);
  const { view } = useCell(place);
  const current = VIEWS.find(({ id }) => id === view) ?? VIEWS[0];
  const welcoming = view === "welcome" || device?.hasPassword === false;
  const name = device?.name ?? "Pixelwire";
  useEffect(() => void (document.title = `${name} · ${current.title}`), [name, current]);
  useEffect(() => {
    scrollTo(0, 0);
    dismissFailure();
  }, [view]);
  const View = welcoming ? Welcome : current.View;
  return (
    <>
      <header class="top">
        <Logo />
        <h1 class="clip">{name}</h1>
        {(device || whyLost) && (
          <p class={`link-state quiet ${whyLost ? "lost" : ""}`}>{whyLost ? "Offline" : "Connected"}</p>
        )}
      </header>
      <nav class="tabs" aria-label="Views" hidden={!device?.hasPassword}>
        {VIEWS.map(({ id, title, icon }) => (
          <a href={`#${id}`} aria-current={!welcoming && id === current.id ? "page" : undefined}>
            <Icon name={icon} />
            {title}
          </a>
        ))}
      </nav>
      <main>{device ? <View info={device} /> : <p class="waiting">Connecting…</p>}</main>
      <Notices lost={whyLost} />
      <SignInDialog />
      <Confirmation />
    </>
  );
}
