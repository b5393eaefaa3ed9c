import { randomInt } from "node:crypto";
import { join } from "node:path";
import type { Launch } from "../../modules/board/board";
import { Store } from "../../modules/store/store";
import { loadCore } from "../../targets/node/core";
import { FolderFiles } from "../../targets/node/files";
import { STORAGE_FOLDER } from "../../targets/virtual/settings";
import { SizedStorage } from "../../targets/virtual/sized-storage";
import type { Config } from "../../modules/device/config";
import { storeMapFile } from "../map-file";
import { writeFile } from "../read-file";
import { openDataFolder } from "./data-folder";
import { temporaryFolder } from "./janitor";
import type { Place } from "./ports";
import { Supervisor, type Engine } from "./supervisor";
import { Terminal } from "./terminal";

/** Leaves out the letters and digits that look alike. */
const PASSWORD_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789";
const PASSWORD_LENGTH = 12;
const GOODBYE_MILLIS = 2000;

export interface Simulation {
  readonly engine: Engine;
  readonly place: Place;
  readonly port: number;
  readonly data: string | undefined;
  readonly launch: Launch;
  readonly mapFile: string | undefined;
  /** Whether a device with no password is given one. */
  readonly makePassword: boolean;
  readonly dead: number[];
  readonly captureFile: string | undefined;
  readonly freezeMillis: number | undefined;
}

function newPassword(): string {
  const pick = (): string => PASSWORD_LETTERS[randomInt(PASSWORD_LETTERS.length)];
  return Array.from({ length: PASSWORD_LENGTH }, pick).join("");
}

/** Runs until the process is told to stop. */
export async function simulate(simulation: Simulation): Promise<never> {
  const { engine, place, port, launch, dead, captureFile, freezeMillis } = simulation;
  const terminal = new Terminal();
  const log = (line: string): void => terminal.say(line, process.stderr);
  if (captureFile) writeFile(captureFile, "");
  const data = openDataFolder(simulation.data ?? temporaryFolder());
  const storage = new SizedStorage(new FolderFiles(join(data.folder, STORAGE_FOLDER)));
  const store = new Store(storage, await loadCore());
  if (simulation.mapFile !== undefined) {
    const config = (launch.config ?? store.read("config")) as Partial<Config> | undefined;
    storeMapFile(store, simulation.mapFile, config?.matrix);
  }
  const lacksPassword = launch.password === undefined && store.read("access") === undefined;
  const made = lacksPassword && simulation.makePassword ? newPassword() : undefined;
  const announcer = place.onNetwork
    ? new (await import("./announcer")).Announcer(place.address, log)
    : undefined;

  const password = launch.password ?? made;
  const settings = {
    ...place,
    ...data,
    port,
    dead,
    captureFile,
    freezeMillis,
    launch: { ...launch, password },
  };
  const supervisor = new Supervisor(engine, settings, {
    log,
    onAnnounce: (announcement) => announcer?.announce(announcement),
    onCaptured: () => terminal.say(`The waveform is in ${captureFile}`),
    onListening(bound) {
      const url = `http://${place.address}:${bound}`;
      // One write, so that a script that waits for the address has the password too.
      terminal.say(`${made ? `Password: ${made}\n` : ""}Pixelwire is running at ${url}`);
      terminal.watch(url);
    },
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"])
    process.on(signal, async () => {
      setTimeout(() => process.exit(0), GOODBYE_MILLIS);
      await Promise.all([supervisor.stop(), announcer?.close()]);
      process.exit(0);
    });
  return supervisor.run();
}
