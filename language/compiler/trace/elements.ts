// The elements of arrays, lists and strings.
import { NO_ELEMENT, type Node } from "../graph";
import { checkedIndex, isConstant, pickItem, positionAmong } from "./constant-tables";
import { partOf } from "./objects";
import { dispatch, either } from "./slot";
import { isText, lettersOf } from "./texts";
import type { Tracer } from "./tracer";
import {
  choiceOf,
  isAbsent,
  isArray,
  isScalar,
  nameOfKind,
  numbered,
  numeric,
  optionsOf,
  refuse,
  UNDEFINED,
  type ArrayValue,
  type Group,
  type Place,
  type Value,
} from "./values";

const isPresent = ({ flow }: Tracer, index: Node, length: Node | number): Node =>
  flow.make("ne", flow.make("ifWithin", index, length, 0), NO_ELEMENT);

/** The value where the test holds, and otherwise undefined. */
function orUndefined({ flow }: Tracer, test: Node, value: Value): Value {
  const which =
    value.kind === "choice" ? flow.make("select", test, flow.make("add", value.which, 1), 0) : test;
  return choiceOf(which, [UNDEFINED, ...optionsOf(value)]);
}

function inArray(tracer: Tracer, array: ArrayValue, index: Node, mayLack: boolean): Place {
  const { isLoose } = tracer;
  return {
    kind: "place",
    get() {
      const value = array.at(index, mayLack || isLoose).get();
      return mayLack ? orUndefined(tracer, isPresent(tracer, index, array.length()), value) : value;
    },
    set(value) {
      if (!isLoose && !tracer.isInOurCode) array.extendTo?.(index);
      array.at(index, isLoose).set(value);
    },
  };
}

function inList(tracer: Tracer, list: Group, index: Node, mayLack: boolean): Place {
  const { flow, isLoose } = tracer;
  const { size } = list.parts;
  if (index.number !== undefined && (!isLoose || list.parts.has(String(index.number))))
    return partOf(tracer, list, String(index.number));
  return {
    kind: "place",
    get() {
      if (!mayLack && !isLoose) return pickItem(tracer, list, index);
      const item = (): Value => pickItem(tracer, list, flow.make("ifWithin", index, size, 0));
      if (isLoose && size && isConstant(list)) return item();
      return size ? either(tracer, isPresent(tracer, index, size), item, () => UNDEFINED) : UNDEFINED;
    },
    set(value) {
      if (!size && !isLoose) tracer.lessons.resize(list.sites);
      const which = isLoose ? index : checkedIndex(tracer, list, index);
      for (const at of list.parts.keys())
        flow.branch(flow.make("eq", which, Number(at)), () => partOf(tracer, list, at).set(value));
    },
  };
}

/** An index that is out of range is a fault, unless the pattern goes on to ask whether the element is there. */
export function elementOf(tracer: Tracer, array: ArrayValue | Group, index: Node): Place {
  const { site, isLoose } = tracer;
  const mayLack = tracer.lessons.guarded.has(site);
  const place =
    array.kind === "array" ? inArray(tracer, array, index, mayLack) : inList(tracer, array, index, mayLack);
  if (mayLack || isLoose || (array.kind !== "array" && index.number !== undefined)) return place;
  return { ...place, get: () => tracer.noteRead(place.get(), [site]) };
}

/** The field of an object that a changing key names. */
export function fieldByKey(tracer: Tracer, object: Value, key: Value): Place {
  const isNamed = key.kind === "text";
  const fields = object.kind === "object" && key.kind !== "boolean" ? [...object.parts] : [];
  const named = fields.filter(([name]) => isNamed || String(Number(name)) === name);
  if (object.kind !== "object" || !named.length)
    refuse(`This is ${nameOfKind(object)}, which has nothing at such an index. Use an array, or a switch.`);
  const codes = named.map(([name]) => (isNamed ? (tracer.text(name).node.number as number) : Number(name)));
  const index = positionAmong(tracer, isScalar(key) ? key.node : tracer.toNumber(key), codes);
  return elementOf(
    tracer,
    { ...object, kind: "list", depth: Infinity, parts: numbered(named.map(([, part]) => part)) },
    index,
  );
}

/** What `for...of` and spreading go through. */
export function iterableOf(tracer: Tracer, value: Value): Value {
  if (isText(value)) return lettersOf(tracer, value, true);
  if (isArray(value) || (value.kind === "choice" && (value.options.some(isArray) || !value.options.length)))
    return value;
  if (isAbsent(value))
    return tracer.stopAtAbsent(
      `An array is needed here, but this is ${nameOfKind(value)}. Check that it has been given a value.`,
    );
  return refuse(
    `An array or a string is needed here, but this is ${nameOfKind(value)}. Count with for (let i = 0; ...).`,
  );
}

export function lengthOf(tracer: Tracer, array: Value): Node {
  if (array.kind === "choice") {
    tracer.requirePresent(array);
    return tracer.toNumber(dispatch(tracer, array, (option) => numeric(lengthOf(tracer, option)), isArray));
  }
  return array.kind === "array"
    ? array.length()
    : tracer.graph.number(array.kind === "list" ? array.parts.size : 0);
}

export function itemOf(tracer: Tracer, array: Value, index: Node): Value {
  if (array.kind === "choice")
    return dispatch(tracer, array, (option) => itemOf(tracer, option, index), isArray);
  if (array.kind === "array") return array.at(index).get();
  if (array.kind !== "list") return UNDEFINED;
  return index.number === undefined
    ? pickItem(tracer, array, index)
    : partOf(tracer, array, String(index.number)).get();
}
