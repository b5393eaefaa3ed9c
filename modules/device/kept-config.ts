import type { BoardId } from "../board/rules";
import type { OutputSettings } from "../frame/output-setup";
import type { Output } from "../strip/output";
import type { OffHeap } from "../text/off-heap";
import { keepRows, type Rows } from "../text/rows";
import type { Config } from "./config";

export type WholeConfig = Omit<Config, "outputs"> & Pick<OutputSettings, "outputs">;

/** The config that is in use. Only what most requests need of it stays on the heap. */
export class KeptConfig {
  readonly name: string;
  readonly board: BoardId;
  readonly lockState: boolean;
  readonly trustWledClients: boolean;
  readonly outputs: Rows<Output>;
  /** Its one row is the config, with a stand-in that keeps the outputs' place among the keys. */
  readonly #rest: Rows<Config>;

  constructor(memory: OffHeap, config: Config) {
    ({
      name: this.name,
      board: this.board,
      lockState: this.lockState,
      trustWledClients: this.trustWledClients,
    } = config);
    this.outputs = keepRows(memory, config.outputs);
    this.#rest = keepRows(memory, [{ ...config, outputs: [] }]);
  }

  /** Made anew at each call. */
  whole(): WholeConfig {
    return { ...this.#rest.at(0), outputs: this.outputs };
  }

  /** Without the rest, which the outputs would otherwise keep on the heap. */
  lights(): OutputSettings {
    const { outputs, gamma, dither, whiteBalance, maxFps, maxMilliamps, matrix } = this.whole();
    return { outputs, gamma, dither, whiteBalance, maxFps, maxMilliamps, matrix };
  }
}
