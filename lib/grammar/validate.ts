/** Checks a whole tree against its grammar, with an explicit stack. */
import { formatValue, type Path, TreeError } from "./errors.js";
import {
  type ChildField,
  type Field,
  isList,
  isObject,
  type Model,
  OTHER_PRODUCTION,
  type Production,
  type RawNode,
  valueIn,
} from "./model.js";

/** Says what stands where a node should. */
export function describeFound(model: Model, value: unknown): string {
  if (!isObject(value) || Array.isArray(value)) return value === undefined ? "nothing" : formatValue(value);
  const tag = model.open ? model.open.kindOf(value) : value[model.tag];
  if (typeof tag !== "string") return `an object with no '${model.tag}'`;
  return model.open || model.productions.has(tag) ? tag : `the unknown ${model.tag} ${formatValue(tag)}`;
}

/** Says what stands in a field of `owner`. If that is nothing and an extension added the field, it says the mend. */
export const describeHeld = (model: Model, owner: string | undefined, field: Field, value: unknown): string =>
  value === undefined && field.added
    ? `nothing: an extension adds the field '${field.name}' to '${owner}', so make it optional or override the equation that builds this node without it`
    : describeFound(model, value);

/** The production of a value, if it is a node that the field takes. */
export function productionIn(model: Model, field: ChildField, value: unknown): Production | undefined {
  if (model.open) {
    const production = model.open.productionOf(value);
    return field.productions.has(OTHER_PRODUCTION) || field.productions.has(production?.name as string)
      ? production
      : undefined;
  }
  const tag = isObject(value) ? value[model.tag] : undefined;
  return typeof tag === "string" && field.productions.has(tag) ? model.productions.get(tag) : undefined;
}

/** One item of a field that is still to be checked. */
interface Item {
  readonly value: unknown;
  readonly field: Field;
  readonly index: number | undefined;
  readonly parent: Item | undefined;
  entered: boolean;
}

function pathTo(item: Item): Path {
  const steps: (string | number)[] = [];
  for (let at = item; at.parent; at = at.parent) {
    if (at.index !== undefined) steps.push(at.index);
    steps.push(at.field.name);
  }
  return steps.reverse();
}

/** Pushes the items of a node's fields so that the first is on top. */
function pushItems(model: Model, parent: Item, production: Production, stack: Item[]): void {
  for (const field of production.fields.toReversed()) {
    const value = valueIn(model, parent.value as RawNode, field.name);
    const whole: Item = { value, field, index: undefined, parent, entered: false };
    if (value == null && field.optional) continue;
    if (!isList(field, value)) stack.push(whole);
    else if (!Array.isArray(value)) throw new TreeError(pathTo(whole), listOf(field), describeFound(model, value));
    else {
      for (let index = value.length - 1; index >= 0; index--) {
        if (value[index] != null || !field.holes) stack.push({ ...whole, value: value[index], index });
      }
    }
  }
}

export const listOf = (field: Field): string => `a list, each item ${field.expected}`;

/** Throws a {@link TreeError} for the first fault. A node that stands in several places is checked once. */
export function validateTree(model: Model, tree: unknown, place: ChildField = model.start): void {
  const finished = new Map<unknown, boolean>();
  const stack: Item[] = [{ value: tree, field: place, index: undefined, parent: undefined, entered: false }];
  for (let item = stack.pop(); item; item = stack.pop()) {
    const { value, field } = item;
    if (item.entered) {
      finished.set(value, true);
      continue;
    }
    const fits = field.kind === "child" ? productionIn(model, field, value) : field.accepts(value);
    if (!fits) throw new TreeError(pathTo(item), field.expected, describeFound(model, value));
    if (fits === true || finished.get(value)) continue;
    if (finished.has(value)) throw new TreeError(pathTo(item), field.expected, "a node that contains itself");
    finished.set(value, false);
    item.entered = true;
    stack.push(item);
    pushItems(model, item, fits, stack);
  }
}
