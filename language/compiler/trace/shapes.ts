// Takes a value apart into scalars, so that variables and arrays can hold it, and puts it together again. A place may
// hold values of several kinds in turn, and then also holds which.
import { SETUP, wholeRange, type Content, type Node } from "../graph";
import type { Site } from "./lessons";
import type { Tracer } from "./tracer";
import {
  choiceOf,
  isArray,
  isGroup,
  isScalar,
  refuse,
  valueOf,
  type Group,
  type Owner,
  type Scalar,
  type Value,
} from "./values";

/** One scalar of a shape. Each variable or array that has the shape has somewhere to keep it. */
export interface Leaf extends Content {
  /** It says which kind of value is held. */
  readonly isTag?: boolean;
}

export interface RecordFacet {
  readonly kind: "record";
  readonly model: Pick<Group, "kind" | "prototype">;
  readonly parts: ReadonlyMap<string, Shape>;
  readonly sites: Site[];
  /** Set when the object lives here, and is assigned to here. */
  owner?: Owner;
}

/** One kind of value. What cannot be copied is either always the same one, or held as its number in its owner. */
type Facet =
  | { readonly kind: "scalar"; readonly of: Scalar["kind"]; readonly leaf: Leaf; texts?: readonly string[] }
  | RecordFacet
  | { readonly kind: "fixed"; readonly value: Value }
  | { readonly kind: "reference"; readonly owner: Owner; readonly leaf: Leaf };

export class Shape {
  readonly tag: Leaf = { isColor: false, isTag: true };
  readonly facets: Facet[] = [];
}

/** A variable or an array, as far as its shape cares. */
export interface Holder {
  readonly depth: number;
  readonly isArray: boolean;
  /** It can now hold more than it could, so what has read it must be traced again. */
  widened(): void;
  /** While an array is first filled, it takes in the changing objects born after this, which have no other owner. */
  readonly adopts?: {
    readonly bornAfter: number;
    readonly seen: Set<Group>;
    ownerOf(facet: RecordFacet): Owner;
  };
}

/** A longer list from the top level is held by reference. */
const LONGEST_COPIED = 4;
/** With more arrays or objects than this in one place, a pool takes less code than a branch for each. */
const MOST_APART = 2;
export const MAX_POOL_ROWS = 65534;

export const referenceTo = ({ pool }: Pick<Owner, "pool">): Leaf =>
  pool ? { isColor: false, refersTo: pool, range: wholeRange(0, MAX_POOL_ROWS) } : { isColor: false };

function sitesOf(facet: Facet): readonly Site[] {
  if (facet.kind === "fixed") return "sites" in facet.value ? facet.value.sites : [];
  return facet.kind === "record" ? facet.sites : facet.kind === "reference" ? facet.owner.sites : [];
}

function familyOf(facet: Facet): Owner["family"] | undefined {
  if (facet.kind === "reference") return facet.owner.family;
  if (facet.kind === "record") return facet.model.kind === "list" ? "array" : undefined;
  return facet.kind !== "fixed"
    ? undefined
    : isArray(facet.value)
      ? "array"
      : isGroup(facet.value)
        ? "object"
        : undefined;
}

function poolTheMany(tracer: Tracer, { facets }: Shape, holder: Holder): void {
  for (const family of ["array", "object"]) {
    const all = facets.filter((facet) => familyOf(facet) === family && sitesOf(facet).length);
    const copied = all.filter(({ kind }) => kind === "record");
    const changing = all.filter(
      (facet) => facet.kind === "fixed" && !(isGroup(facet.value) && facet.value.born === undefined),
    );
    const hasPool = all.some((facet) => facet.kind === "reference" && facet.owner.pool);
    if (
      all.length > 1 &&
      (hasPool ||
        copied.length > MOST_APART ||
        (holder.isArray && changing.length > MOST_APART) ||
        (family === "array" && all.length > 2 * MOST_APART))
    )
      tracer.lessons.pool(all.flatMap(sitesOf));
  }
}

function outlives(tracer: Tracer, sites: readonly Site[]): never {
  if (sites.length) tracer.lessons.pool(sites);
  return refuse(
    "This function uses variables of the loop or the frame that made it, so it cannot be kept. Keep those values in an object, and make the function a method of its class.",
  );
}

function isCopied(value: Group, shape: Shape, holder: Holder): boolean {
  if (value.born !== undefined)
    return value.born > (holder.adopts?.bornAfter ?? Infinity) && !holder.adopts?.seen.has(value);
  if (value.kind === "object" || value.depth !== SETUP) return true;
  const hasOtherLength = shape.facets.some(
    (facet) => familyOf(facet) === "array" && !isRecordOf(facet, value),
  );
  return value.parts.size <= LONGEST_COPIED && !hasOtherLength;
}

function isRecordOf(facet: Facet, { kind, prototype, parts }: Group): boolean {
  if (facet.kind !== "record" || facet.model.kind !== kind || facet.model.prototype !== prototype)
    return false;
  return facet.parts.size === parts.size && [...parts.keys()].every((key) => facet.parts.has(key));
}

function facetFor(tracer: Tracer, shape: Shape, value: Value, holder: Holder): Facet {
  const find = <Found extends Facet>(suits: (facet: Facet) => boolean, make: () => Found): Found => {
    const known = shape.facets.find(suits);
    if (known) return known as Found;
    const added = make();
    shape.facets.push(added);
    holder.widened();
    poolTheMany(tracer, shape, holder);
    return added;
  };
  // An object that lives in an array cannot be replaced there, as something may still refer to it.
  for (const facet of shape.facets)
    if (facet.kind === "record" && facet.owner && !holder.adopts) outlives(tracer, facet.sites);

  if (isScalar(value)) {
    const facet = find(
      (each) => each.kind === "scalar" && each.of === value.kind,
      () => ({
        kind: "scalar" as const,
        of: value.kind,
        leaf: { isColor: value.kind === "color" },
        texts: value.texts,
      }),
    );
    const texts = value.texts && [...new Set([...(facet.texts ?? []), ...value.texts])];
    if (texts?.length !== facet.texts?.length) holder.widened();
    return Object.assign(facet, { texts });
  }
  if ("element" in value && value.element) {
    const { owner } = value.element;
    if (owner.depth > holder.depth) outlives(tracer, owner.sites);
    const suits = (each: Facet): boolean => each.kind === "reference" && each.owner === owner;
    return find(suits, () => ({ kind: "reference", owner, leaf: referenceTo(owner) }));
  }
  if (isGroup(value) && isCopied(value, shape, holder)) {
    const isOwned = value.born !== undefined;
    const facet = find(
      (each) => isRecordOf(each, value) && Boolean((each as RecordFacet).owner) === isOwned,
      (): RecordFacet => ({
        kind: "record",
        model: { kind: value.kind, prototype: value.prototype },
        parts: new Map([...value.parts.keys()].map((key) => [key, new Shape()])),
        sites: [...value.sites],
      }),
    );
    for (const site of value.sites) if (!facet.sites.includes(site)) facet.sites.push(site);
    if (isOwned) holder.adopts?.seen.add(value);
    if (isOwned) facet.owner ??= holder.adopts?.ownerOf(facet);
    return facet;
  }
  if ("depth" in value && (value.depth ?? SETUP) > holder.depth)
    outlives(tracer, "sites" in value ? value.sites : []);
  return find(
    (each) => each.kind === "fixed" && each.value === value,
    () => ({ kind: "fixed", value }),
  );
}

/** The nodes of `value`, by their leaves of `shape`, which is widened to have them. */
export function takeApart(tracer: Tracer, shape: Shape, value: Value, holder: Holder): Map<Leaf, Node> {
  tracer.spend(1);
  if (value.kind === "choice") {
    const options = value.options.map((option) => takeApart(tracer, shape, option, holder));
    const leaves = new Set(options.flatMap((nodes) => [...nodes.keys()]));
    return new Map(
      [...leaves].map((leaf) => [
        leaf,
        tracer.pick(
          value.which,
          options.map((nodes) => nodes.get(leaf)),
        ),
      ]),
    );
  }
  const facet = facetFor(tracer, shape, value, holder);
  const nodes = new Map([[shape.tag, tracer.graph.number(shape.facets.indexOf(facet))]]);
  if (facet.kind === "scalar") nodes.set(facet.leaf, (value as Scalar).node);
  if (facet.kind === "reference") nodes.set(facet.leaf, (value as Required<Group>).element.index);
  if (facet.kind === "record")
    for (const [key, part] of (value as Group).parts)
      for (const [leaf, node] of takeApart(tracer, facet.parts.get(key) as Shape, valueOf(part), holder))
        nodes.set(leaf, node);
  return nodes;
}

/** The value whose leaves `nodeOf` gives. `index` is its place in an array. */
export function putTogether(tracer: Tracer, shape: Shape, nodeOf: (leaf: Leaf) => Node, index?: Node): Value {
  const valueFor = (facet: Facet): Value => {
    if (facet.kind === "fixed") return facet.value;
    if (facet.kind === "scalar") return { kind: facet.of, node: nodeOf(facet.leaf), texts: facet.texts };
    if (facet.kind === "reference") return facet.owner.at(nodeOf(facet.leaf));
    if (facet.owner) return facet.owner.at(index as Node);
    const parts = new Map(
      [...facet.parts].map(([key, part]) => [key, putTogether(tracer, part, nodeOf, index)]),
    );
    return { ...facet.model, parts, sites: facet.sites, depth: Infinity };
  };
  const { facets } = shape;
  tracer.spend(facets.length);
  if (facets.length < 2) return choiceOf(tracer.graph.number(0), facets.map(valueFor));
  const which = nodeOf(shape.tag);
  return which.op === "constant"
    ? valueFor(facets[which.number as number])
    : choiceOf(which, facets.map(valueFor));
}
