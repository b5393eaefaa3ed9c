import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { NearbyNetwork } from "../../modules/board/network";
import type { WifiStatus } from "../../modules/network/connectivity";
import { Resource, usePolled } from "../device/resource";
import { command } from "../device/sign-in";
import { Button, Form } from "../ui/buttons";
import { confirmFirst } from "../ui/dialog";
import { TextField } from "../ui/fields";
import { Icon } from "../ui/icon";

const POLL_MILLIS = 1500;
const MOST_SCAN_POLLS = 10;

const wifi = new Resource<WifiStatus>("/api/wifi");

/** The weakest signal, in dBm, that earns each word. */
const STRENGTHS = [
  [-60, "strong"],
  [-75, "fair"],
] as const;

function describeSignal(signal: number): string {
  return STRENGTHS.find(([least]) => signal >= least)?.[1] ?? "weak";
}

// Only on request: the radio leaves its channel to scan, and the page may stutter.
async function scan(): Promise<NearbyNetwork[]> {
  for (let polls = 1; ; polls++) {
    const { scanning, networks } = await command<{ scanning: boolean; networks: NearbyNetwork[] }>(
      "GET",
      "/api/wifi/networks",
    );
    if (!scanning || polls === MOST_SCAN_POLLS) return networks;
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLIS));
  }
}

function Status({ status }: { status: WifiStatus }): JSX.Element {
  const { state, ssid, address, signal, problem, change } = status;
  if (change?.state === "trying")
    return <p>Joining “{change.ssid}”… If this page loses the device, look for it on that network.</p>;
  return (
    <>
      {change?.state === "failed" && <p class="note bad">{change.problem}</p>}
      {state === "unset" && <p>The device is on no network yet.</p>}
      {state === "joining" && (
        <p>
          Trying to join “{ssid}”. {problem}
        </p>
      )}
      {state === "joined" && (
        <p>
          On “{ssid}”{signal !== undefined && ` with a ${describeSignal(signal)} signal`}, at{" "}
          <a href={`http://${address}${location.port && `:${location.port}`}/`}>{address}</a>.
        </p>
      )}
    </>
  );
}

export function Wifi(): JSX.Element | null {
  const status = usePolled(wifi, POLL_MILLIS);
  const [networks, setNetworks] = useState<NearbyNetwork[]>();
  const [ssid, setSsid] = useState("");
  const [key, setKey] = useState("");
  const [country, setCountry] = useState<string>();
  const fieldsRef = useRef<HTMLDivElement>(null);
  if (!status) return null;
  if (status.state === "unmanaged")
    return <p>This machine has its own network, so there is no Wi-Fi to set.</p>;

  function choose(network: NearbyNetwork): void {
    setSsid(network.ssid);
    if (network.secured) fieldsRef.current?.querySelector<HTMLElement>("[type=password]")?.focus();
    else setKey("");
  }

  async function join(): Promise<void> {
    wifi.value = await command<WifiStatus>("PUT", "/api/wifi", {
      body: { ssid, key, country: country ?? status?.country },
    });
    setKey("");
  }

  async function forget(): Promise<void> {
    const detail = "The device leaves it and opens a network of its own, which you must be near to join.";
    await confirmFirst(`Forget “${status?.ssid}”?`, detail, "Forget");
    wifi.value = await command<WifiStatus>("DELETE", "/api/wifi");
  }

  return (
    <>
      <div class="stack" role="status">
        <Status status={status} />
      </div>
      <Button icon="wifi" action={async () => setNetworks(await scan())}>
        Look for networks
      </Button>
      {networks?.length === 0 && <p class="quiet">None was found. The device hears 2.4 GHz networks only.</p>}
      <ul class="stack items">
        {networks?.map((network) => (
          <li class={`row item ${network.ssid === ssid ? "current" : ""}`}>
            <button onClick={() => choose(network)}>
              <span class="clip">{network.ssid}</span>
              {network.secured && <Icon name="lock" />}
              <span class="quiet last">{describeSignal(network.signal)}</span>
            </button>
          </li>
        ))}
      </ul>
      <Form
        action={join}
        submit="Join"
        beside={status.ssid && <Button action={forget}>Forget the network</Button>}
      >
        <div ref={fieldsRef} class="fields">
          <TextField label="Network name" required value={ssid} onChange={setSsid} />
          <TextField
            label="Wi-Fi password"
            secret
            minLength={8}
            autocomplete="off"
            value={key}
            onChange={setKey}
          />
          <TextField
            label="Country code, if the network is hidden"
            placeholder="DE"
            value={country ?? status.country ?? ""}
            onChange={setCountry}
          />
        </div>
      </Form>
    </>
  );
}
