/** Short texts for values, and the references in a value. No getter or method of a value is called. */
import { EquationError } from "../evaluator/cursors/errors.js";
import { describe, Position } from "../evaluator/cursors/position.js";
import { formatValue } from "../grammar/errors.js";
import { isObject } from "../grammar/model.js";

/** A container's items, each with its key in a map or its name in an object. Accessors are left out. */
function* itemsOf(value: object): Generator<readonly [item: unknown, key?: unknown]> {
  if (value instanceof Map) for (const [key, item] of Map.prototype.entries.call(value)) yield [item, key];
  else if (value instanceof Set) for (const item of Set.prototype.values.call(value)) yield [item];
  else if (isList(value)) for (let at = 0; at < value.length; at++) yield [value[at]];
  else {
    for (const key of Object.keys(value)) {
      const property = Object.getOwnPropertyDescriptor(value, key);
      if (property && "value" in property) yield [property.value, key];
    }
  }
}

const isList = (value: object): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);

function atomText(value: unknown, width: number): string | undefined {
  if (typeof value === "string") return JSON.stringify(value.length > width ? `${value.slice(0, width)}...` : value);
  if (Object.is(value, -0)) return "-0";
  if (value instanceof RegExp) return RegExp.prototype.toString.call(value);
  if (value instanceof Date) return `Date(${Date.prototype.toJSON.call(value)})`;
  if (value instanceof Error) return `${value.name}(${atomText(value.message, width)})`;
  return isObject(value) ? undefined : formatValue(value);
}

function bracketsOf(value: object): readonly [string, string] {
  if (Array.isArray(value)) return ["[", "]"];
  const name = Object.getPrototypeOf(value)?.constructor?.name;
  return [typeof name === "string" && name !== "Object" ? `${name} {` : "{", "}"];
}

const keyText = (key: string): string => (/^[\p{ID_Start}_$]\p{ID_Continue}*$/u.test(key) ? key : formatValue(key));

/** Containers are opened to this depth. */
const OPENED = 4;

/** A value on one line of roughly `width` characters at most. */
export function show(value: unknown, width = 100, nameOf: (cursor: Position) => string = describe): string {
  let text = "";
  const write = (part: unknown, depth: number): void => {
    const atom = part instanceof Position ? `<${nameOf(part)}>` : atomText(part, width);
    if (atom !== undefined) text += atom;
    else writeItems(part as object, depth);
  };
  const writeItems = (container: object, depth: number): void => {
    const [open, close] = bracketsOf(container);
    let separator = "";
    text += open;
    for (const entry of itemsOf(container)) {
      text += separator;
      separator = ", ";
      if (text.length >= width || depth >= OPENED) {
        text += "...";
        break;
      }
      if (container instanceof Map) {
        write(entry[1], depth + 1);
        text += " => ";
      } else if (entry.length > 1) text += `${keyText(entry[1] as string)}: `;
      write(entry[0], depth + 1);
    }
    text += close;
  };
  write(value, 0);
  return text;
}

/** `("x", 1)`, or nothing for an attribute without parameters. */
export const showArguments = (args: readonly unknown[] | undefined, nameOf?: (cursor: Position) => string): string =>
  args ? `(${args.map((arg) => show(arg, 40, nameOf)).join(", ")})` : "";

/** What went wrong, on one line and without the place. */
export function showError(error: Error): string {
  const cause = error instanceof EquationError ? error.cause : error;
  if (!(cause instanceof Error)) return show(cause);
  const [first = ""] = String(cause.message).split("\n", 1);
  // The evaluator's own errors end their first line by announcing a list.
  const line = cause === error && first.endsWith(":") ? first.replace(/; [^;]*$/, "") : first;
  return `${cause.name}: ${line.length > 200 ? `${line.slice(0, 200)}...` : line}`;
}

export interface References {
  readonly cursors: readonly Position[];
  /** Whether the search was cut short. */
  readonly partial: boolean;
}

/** Every search may look at this many items. What it needs beyond them comes out of one allowance for all. */
const ITEMS_EACH = 100;
const ITEMS_SHARED = 1_000_000;

/** Finds the cursors in values. Each of n nodes may hold a table of n entries, so the total work is bounded. */
export function referenceFinder(): (value: unknown) => References {
  const known = new Map<unknown, References>();
  let allowance = ITEMS_SHARED;
  const search = (value: object): References => {
    const seen = new Set([value]);
    const found = (partial: boolean): References => ({
      cursors: [...seen].filter((one) => one instanceof Position),
      partial,
    });
    let items = 0;
    for (const container of seen) {
      if (container instanceof Position || ArrayBuffer.isView(container)) continue;
      for (const [item, key] of itemsOf(container)) {
        if (++items > ITEMS_EACH && allowance-- <= 0) return found(true);
        if (isObject(key)) seen.add(key);
        if (isObject(item)) seen.add(item);
      }
    }
    return found(false);
  };
  return (value) => {
    if (!isObject(value)) return { cursors: [], partial: false };
    const references = known.get(value) ?? search(value);
    known.set(value, references);
    return references;
  };
}
