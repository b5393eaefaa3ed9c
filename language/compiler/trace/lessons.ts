// What one attempt at tracing hands to the next. An object or an array is traced in the cheapest way there is, until
// something is done with it that needs more.

/** Where a value is made or read: a place in the source, with the calls that led there. */
export type Site = string;

/** Ends an attempt that has learnt a lesson. */
export class Retrace extends Error {}

/** True if any of them is new. */
function addAll(known: Set<Site>, sites: readonly Site[]): boolean {
  const count = known.size;
  for (const site of sites) known.add(site);
  return known.size > count;
}

export class Lessons {
  /** Objects and arrays that something assigns to, or tells apart from their like. */
  readonly changing = new Set<Site>();
  /** Arrays whose length changes. */
  readonly resized = new Set<Site>();
  /** Arrays that grow by `push` and the like. */
  readonly pushed = new Set<Site>();
  /** Reads of an element that is then asked about, and so may be past the end. */
  readonly guarded = new Set<Site>();
  /** Fields that an object is given after it is made. */
  readonly laterFields = new Map<Site, string[]>();
  unrolls = true;
  /** Of all the attempts together. */
  steps = 0;
  /** Something has been learnt that did not end the attempt. */
  hasNews = false;
  /** What outlives the loop or the frame that made it, each with a site whose pool it shares, or itself. */
  readonly #pooled = new Map<Site, Site>();

  /** One site for all those whose arrays share a pool, or undefined if what is made here is in none. */
  poolOf(site: Site): Site | undefined {
    const other = this.#pooled.get(site);
    return other === site || other === undefined ? other : this.poolOf(other);
  }

  /** Each of these starts the trace again, unless it was already known. */
  change(sites: readonly Site[]): void {
    if (addAll(this.changing, sites)) throw new Retrace();
  }

  resize(sites: readonly Site[]): void {
    if (addAll(this.resized, sites)) throw new Retrace();
  }

  /** It matters only to an attempt that has taken the arrays to grow otherwise. */
  push(sites: readonly Site[], matters: boolean): void {
    if (addAll(this.pushed, sites) && matters) throw new Retrace();
  }

  addField(sites: readonly Site[], key: string): void {
    const lacking = sites.filter((site) => !this.laterFields.get(site)?.includes(key));
    for (const site of lacking) this.laterFields.set(site, [...(this.laterFields.get(site) ?? []), key]);
    if (addAll(this.changing, sites) || lacking.length) throw new Retrace();
  }

  pool(sites: readonly Site[]): void {
    const [first] = sites;
    if (sites.every((site) => this.poolOf(site) && this.poolOf(site) === this.poolOf(first))) return;
    const shared = this.poolOf(first) ?? first;
    for (const site of sites) this.#pooled.set(this.poolOf(site) ?? site, shared);
    throw new Retrace();
  }

  /** The attempt can go on, and may learn more. */
  guard(sites: readonly Site[]): void {
    if (addAll(this.guarded, sites)) this.hasNews = true;
  }
}
