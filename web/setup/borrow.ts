// A guide borrows the lights. What it must put back is kept in the browser, in case the tab closes half-way.
import { idleMilliamps } from "../../modules/color/power";
import type { Config } from "../../modules/device/config";
import type { State } from "../../modules/show/state";
import { MAX_PIXELS } from "../../modules/strip/output";
import { hasStatus } from "../device/http";
import { changeState } from "../device/link";
import { isMapStored } from "../device/resources";
import { command, signedIn } from "../device/sign-in";
import { Cell } from "../ui/cell";
import { keep, readKept } from "../ui/kept";
import { putConfig, readSavedConfig } from "./save-config";

/** Colours are easier to tell apart when they do not dazzle. */
const BRIGHTNESS = 96;
const SEGMENT = "Set-up guide";

interface Loan extends Pick<Config, "outputs" | "matrix"> {
  readonly state: State;
  /** The outputs that the guide has set in their place. */
  readonly probe?: Config["outputs"];
}

export const loan = new Cell(readKept("loan") as Loan | undefined);
loan.subscribe((value) => keep("loan", value));

const readState = (): Promise<State> => command("GET", "/api/state");

async function borrow(): Promise<Loan> {
  const { outputs, matrix } = await readSavedConfig();
  return (loan.value ??= { outputs, matrix, state: await readState() });
}

function play(pattern: string, start: number, length: number | null): Promise<void> {
  const segments = [{ name: SEGMENT, pattern, start, length }];
  return changeState({ on: true, brightness: BRIGHTNESS, transitionMillis: 0, playlist: null, segments });
}

export async function borrowForOrder(): Promise<void> {
  await borrow();
  await play("test-order", 0, null);
}

/** Sends `pixels` on that output, which must be at least as many as are really there. */
export async function borrowForCount(index: number, pixels: number): Promise<void> {
  if (await signedIn(isMapStored))
    throw new Error(
      "The stored map renumbers the pixels, so they cannot be counted. Remove it under Layout first.",
    );
  const borrowed = await borrow();
  const probe = [...borrowed.outputs];
  const longer = {
    ...probe[index],
    pixels: Math.min(pixels, MAX_PIXELS - (probe[index].skip ?? 0)),
    reverse: undefined,
  };
  // The idle current of pixels that may not exist would use up the limit. Half of it is left for light.
  const maxMilliamps = longer.maxMilliamps && Math.ceil(idleMilliamps(longer) + longer.maxMilliamps / 2);
  probe[index] = { ...longer, maxMilliamps };
  loan.value = { ...borrowed, probe };
  await putConfig({ ...(await readSavedConfig()), outputs: probe, matrix: undefined });
  const start = probe.slice(0, index).reduce((sum, output) => sum + output.pixels, 0);
  await play("test-digits", start, longer.pixels);
}

/** Whatever someone has changed since the guide set it stays as they left it. */
async function putBack({ outputs, matrix, probe, state }: Loan): Promise<void> {
  const saved = await readSavedConfig();
  if (JSON.stringify(saved.outputs) === JSON.stringify(probe)) await putConfig({ ...saved, outputs, matrix });
  if ((await readState()).segments[0].name !== SEGMENT) return;
  const { on, brightness, transitionMillis, segments, scene, playlist } = state;
  await changeState({
    on,
    brightness,
    transitionMillis,
    ...(playlist ? { playlist } : scene ? { scene } : { segments }),
  });
}

export async function giveBack(): Promise<void> {
  if (!loan.value) return;
  try {
    await putBack(loan.value);
    loan.value = undefined;
  } catch (error) {
    // What the device refuses now, such as a scene that has been deleted, it would refuse for ever.
    if (hasStatus(error, 400) || hasStatus(error, 404)) loan.value = undefined;
    throw error;
  }
}
