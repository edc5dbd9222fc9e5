/** Cursor classes made of closures, for where code generation is forbidden. */
import type { RawNode } from "../../grammar/model.js";
import { childAt, type Position } from "../cursors/position.js";
import type { CursorClass, Shape } from "../cursors/runtime.js";
import { read } from "../machine/fast-path.js";
import { UNSET } from "../machine/instance.js";

export function defineGetter(prototype: object, name: string, get: (this: Position) => unknown): void {
  Object.defineProperty(prototype, name, { get, configurable: true });
}

function defineAttributeGetters({ prototype, members }: Shape): void {
  for (const [name, attribute] of members) {
    defineGetter(prototype, name, function () {
      return read(this, attribute);
    });
  }
}

export function interpretedClass(shape: Shape): CursorClass {
  const { prototype, production, children, slots } = shape;
  for (const { name, optional, holes } of production.fields.filter((field) => field.kind === "terminal")) {
    defineGetter(prototype, name, function () {
      return terminalRead(this.$node[name], optional, holes);
    });
  }
  for (const site of children) {
    defineGetter(prototype, site.field.name, function () {
      return childAt(this, site);
    });
  }
  defineAttributeGetters(shape);

  function Cursor(this: Record<string, unknown>, node: RawNode, parent: Position | undefined, place: number): void {
    this.$node = node;
    this.$parent = parent;
    this.$place = place;
    for (const { slot } of children) this[slot] = undefined;
    for (const slot of slots) this[slot] = UNSET;
  }
  Cursor.prototype = prototype;
  return Cursor as unknown as CursorClass;
}

/** A cursor shows whatever is missing as `undefined`, never `null`. */
export function terminalRead(value: unknown, optional: boolean, holes: boolean): unknown {
  if (holes && Array.isArray(value) && value.includes(null)) return value.map((item) => item ?? undefined);
  return optional ? (value ?? undefined) : value;
}
