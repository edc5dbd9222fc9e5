/**
 * What equations get in place of cursors: a window on the values of one visit. It has no parent and keeps no
 * attributes, and any member that the equation was not known to use throws.
 */

import type { Weave } from "../../attributes/weave.js";
import { terminalRead } from "../../evaluator/classes/interpreted.js";
import { IS_A } from "../../evaluator/is-a.js";
import type { RawNode } from "../../grammar/model.js";
import type { Access, Site, View } from "../graph/graph.js";
import { membersOn } from "../graph/members.js";
import { pathOf, type Trail } from "../graph/navigation.js";
import { read } from "./trouble.js";

/** The index of a node that is in no list. */
export const ALONE = -1;

type Held = Window | undefined | readonly (Window | undefined)[];

/** Its fields are assigned, not defined: with so many subclasses, defining them takes most of a visit's time. */
export class Window {
  declare readonly $values: readonly unknown[];
  declare readonly $at: number;
  declare readonly $head: RawNode | undefined;
  /** The windows on its children, by the slots of their sites. */
  declare $held: Held[] | undefined;

  constructor(values: readonly unknown[], at: number, head: RawNode | undefined) {
    this.$values = values;
    this.$at = at;
    this.$head = head;
    this.$held = undefined;
  }
}

type WindowClass = typeof Window;
type Getter = (this: Window) => unknown;

function subclass(base: WindowClass, getters: Iterable<readonly [string | symbol, Getter]>): WindowClass {
  const made = class extends base {};
  for (const [name, get] of getters) Object.defineProperty(made.prototype, name, { get, configurable: true });
  return made;
}

export function neighbourOf(nodes: readonly unknown[], index: number, step: number): number {
  let at = index + step;
  while (at >= 0 && at < nodes.length && nodes[at] === undefined) at += step;
  return at;
}

export class Windows {
  readonly #guarded = new Map<string, WindowClass>();
  readonly #classes = new Map<View, Map<string | undefined, WindowClass>>();

  constructor(readonly weave: Weave) {}

  /** The window on a production's own node. */
  own(view: View, values: readonly unknown[]): Window {
    return new (this.#classOf(view, view.graph.name))(values, ALONE, undefined);
  }

  /** The windows on the nodes at a site, which are made once for each window on their parent. */
  children(parent: Window, view: View): Held {
    const { nodes, field } = view.site as Site;
    parent.$held ??= [];
    if (parent.$held[nodes.slot]) return parent.$held[nodes.slot];
    const values = parent.$values;
    const open = (head: RawNode | undefined, index: number): Window | undefined =>
      head && new (this.#classOf(view, head[this.weave.model.tag] as string))(values, index, head);
    let held: Held;
    if (!view.seesNodes) held = new (this.#classOf(view, undefined))(values, ALONE, undefined);
    else if (field.list) held = (values[nodes.slot] as (RawNode | undefined)[] | undefined)?.map(open);
    else held = open(read(values[nodes.slot]) as RawNode | undefined, ALONE);
    parent.$held[nodes.slot] = held;
    return held;
  }

  /** Without a production, the class that serves all of a site's alike. */
  #classOf(view: View, production: string | undefined): WindowClass {
    const known = this.#classes.get(view)?.get(production);
    if (known) return known;
    const getters = [...view.members].flatMap(([name, places]) => {
      const access = places.find(({ productions }) => production === undefined || productions.has(production))?.access;
      return access ? [[name, this.#getter(name, access, production)] as const] : [];
    });
    const made = subclass(production === undefined ? Window : this.#guardedClass(production), getters);
    this.#classes.set(view, (this.#classes.get(view) ?? new Map()).set(production, made));
    return made;
  }

  #guardedClass(production: string): WindowClass {
    const { model } = this.weave;
    const refusal = (name: string) => (): never => {
      throw new TypeError(`it reads '${name}' of ${production}, which is not among its uses`);
    };
    const made =
      this.#guarded.get(production) ??
      subclass(Window, [
        ...membersOn(this.weave, production).map((name) => [name, refusal(name)] as const),
        [model.tag, () => production],
        [IS_A, () => ({ model, production })],
      ]);
    this.#guarded.set(production, made);
    return made;
  }

  #getter(name: string, access: Access, production: string | undefined): Getter {
    const windows = this;
    switch (access.kind) {
      case "tag":
        return () => production;
      case "deref":
        return () => (reference: unknown) => reference;
      case "node":
        return function () {
          return this.$head;
        };
      case "terminal":
        return function () {
          return terminalRead(this.$head?.[name], access.field.optional, access.field.holes);
        };
      case "child":
        return function () {
          return windows.children(this, access.view);
        };
      case "children":
        return function () {
          return access.views.flatMap((view) => windows.children(this, view)).filter((child) => child);
        };
      case "slot": {
        const { slot } = access.vertex;
        return function () {
          const held = this.$values[slot];
          const value = read(this.$at === ALONE ? held : (held as unknown[])[this.$at]);
          if (name === "$path") return pathOf(value as Trail);
          return name === "$children" ? [...(value as unknown[])] : value;
        };
      }
    }
  }
}
