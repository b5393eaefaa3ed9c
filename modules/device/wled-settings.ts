/** What WLED's clients set that has no place in the show. It lasts until a restart. */
export interface WledSettings {
  /** A bit for the id of each segment that is not selected. */
  unselected: number;
  /** The nightlight's minutes, kind and last brightness, under WLED's names. */
  dur: number;
  mode: number;
  tbri: number;
}

export const FRESH_WLED_SETTINGS: Readonly<WledSettings> = Object.freeze({
  unselected: 0,
  dur: 60,
  mode: 1,
  tbri: 0,
});
