import type { Control } from "../../modules/engine/control";
import type { Fields } from "./fields";
import type { Generation } from "./generation";
import type { Layout } from "./layout";
import type { Wiring } from "./outputs";
import type { Palettes } from "./palettes";
import type { Report } from "./report";

/** What the parts of an import share. */
export interface Source {
  readonly cfg: Fields | undefined;
  readonly generation: Generation;
  readonly wiring: Wiring;
  readonly layout: Layout;
  readonly palettes: Palettes;
  readonly report: Report;
  /** Of a built-in pattern. */
  controlsOf(pattern: string): Promise<readonly Control[]>;
}
