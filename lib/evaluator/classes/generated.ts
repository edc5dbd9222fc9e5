/**
 * Cursor classes as generated code. They do what `interpreted.ts` and `fast-path.ts` do, but each production has its
 * own functions, so the engine sees one shape at each property access and can inline the equations.
 */
import { generate, quote } from "../../grammar/code-generation.js";
import { spawnAll, spawnChild } from "../cursors/position.js";
import type { CursorClass, Runtime, Shape, Site } from "../cursors/runtime.js";
import { sharedNodes } from "../cursors/shared-nodes.js";
import { inheritCode, readCode, readHelpers } from "./generated-reads.js";
import { defineGetter, terminalRead } from "./interpreted.js";

/** The values that the code refers to, each under a name of its own. */
class Constants {
  readonly values: Record<string, unknown> = {
    ...readHelpers,
    defineGetter,
    terminalRead,
    spawnChild,
    spawnAll,
    sharedNodes,
  };
  readonly #names = new Map<unknown, string>();

  name(value: unknown): string {
    const name = this.#names.get(value) ?? `k${this.#names.size}`;
    this.#names.set(value, name);
    this.values[name] = value;
    return name;
  }
}

/** `make$n(node, parent, place)`, which gives `undefined` for a shared node, or one that is not of the productions. */
function makeCode(id: number, productions: ReadonlySet<string>, runtime: Runtime, constants: Constants): string {
  const unshared = runtime.sites.some((site) => site.attached) ? "if (sharedNodes.has(node)) return undefined;" : "";
  if (runtime.weave.model.open) {
    const made = `const Class = ${constants.name(runtime)}.classOf(node); return Class && new Class(node, parent, place);`;
    return `const make${id} = (node, parent, place) => { ${unshared} ${made} };`;
  }
  const cases = [...productions].map(
    (name) => `case ${quote(name)}: return new Cursor${runtime.shapes.get(name)?.id}(node, parent, place);`,
  );
  return `const make${id} = (node, parent, place) => {
    ${unshared}
    if (typeof node === "object" && node !== null) switch (node[${quote(runtime.weave.model.tag)}]) { ${cases.join("\n")} }
  };`;
}

/** The body of a child's getter. Whatever is wrong with the tree is left to `spawnChild` and `spawnAll` to report. */
function childCode(site: Site, make: string, runtime: Runtime, constants: Constants): string {
  const { field, slot, id, asList = site } = site;
  const { open } = runtime.weave.model;
  const gone = site.tombstone
    ? `if (this.${slot} === ${constants.name(site.tombstone)}) return this.${slot}.$node;`
    : "";
  const start = `${gone} if (this.${slot} !== undefined) return this.${slot};
    const value = ${open?.read ? `${constants.name(open.read)}(this.$node, ${quote(field.name)})` : `this.$node[${quote(field.name)}]`};
    ${field.optional ? "if (value === undefined || value === null) return undefined;" : ""}`;
  const slowly = `spawnAll(this, ${constants.name(site)}, value)`;
  const single = `return this.${slot} = ${make}(value, this, ${id}) ?? ${slowly};`;
  if (!asList.field.list) return `${start} ${single}`;
  // V8 may come to make a `new Array` in its old generation, where it keeps the tree alive. It never does so for a slice.
  return `${start}
    if (!Array.isArray(value)) ${field.list ? `return ${slowly};` : single}
    const list = value.slice();
    for (let index = 0; index < list.length; index++) {
      const item = value[index];
      list[index] = ${field.holes ? "item === undefined || item === null ? undefined :" : ""}
        ${make}(item, this, index * ${runtime.sites.length} + ${asList.id})
        ?? spawnChild(item, this, ${constants.name(site)}, index);
    }
    return this.${slot} = list;`;
}

function childrenCode({ children }: Shape): string {
  const reads = children.map(({ field }) => ({ field, read: `this[${quote(field.name)}]` }));
  if (reads.every(({ field }) => !field.list && !field.optional)) return `return [${reads.map(({ read }) => read)}];`;
  const [many, one] = ["for (const child of held) { if (child !== undefined) all.push(child); }", "all.push(held);"];
  const pushes = reads.map(({ field, read }) => {
    const push = field.open ? `if (Array.isArray(held)) ${many} else ${one}` : field.list ? many : one;
    return `held = ${read}; if (held !== undefined) { ${push} }`;
  });
  return `const all = []; let held; ${pushes.join("\n")} return all;`;
}

function classCode(shape: Shape, makers: ReadonlyMap<Site, string>, constants: Constants): string {
  const { id, runtime, production } = shape;
  const prototype = constants.name(shape.prototype);
  const getter = (name: string, body: string): string =>
    `defineGetter(${prototype}, ${quote(name)}, function () { ${body} });`;

  const terminals = production.fields.flatMap(({ kind, name, optional, holes }) => {
    const value = `this.$node[${quote(name)}]`;
    if (kind !== "terminal") return [];
    return getter(
      name,
      optional || holes ? `return terminalRead(${value}, ${optional}, ${holes});` : `return ${value};`,
    );
  });
  const attributes = [...shape.members].map(([name, attribute]) => getter(name, readCode(shape, attribute, constants)));
  return `const Cursor${id} = function Cursor(node, parent, place) {
      this.$node = node; this.$parent = parent; this.$place = place;
      ${shape.children.map(({ slot }) => `this.${slot} = undefined;`).join(" ")}
      ${shape.slots.map((slot) => `this.${slot} = UNSET;`).join(" ")}
    };
    Cursor${id}.prototype = ${prototype};
    ${shape.children.map((site) => getter(site.field.name, childCode(site, makers.get(site) as string, runtime, constants))).join("\n")}
    ${production.rank ? "" : getter("$children", childrenCode(shape))}
    ${[...terminals, ...attributes].join("\n")}`;
}

/** The class of each production, by the id of its shape. */
export function generatedClasses(runtime: Runtime): CursorClass[] {
  const constants = new Constants();
  const shapes = [...runtime.shapes.values()];
  // Sites that take the same sorts share one function.
  const firstOfKind = new Map(runtime.sites.toReversed().map((site) => [site.field.expected, site]));
  const makers = new Map(runtime.sites.map((site) => [site, `make${firstOfKind.get(site.field.expected)?.id}`]));
  const code = [
    ...[...firstOfKind.values()].map(({ id, field }) => makeCode(id, field.productions, runtime, constants)),
    ...[...runtime.attributes.values()]
      .filter((one) => one.inherited)
      .map((one) => inheritCode(one, runtime, constants)),
    ...shapes.map((shape) => classCode(shape, makers, constants)),
    `return [${shapes.map(({ id }) => `Cursor${id}`)}];`,
  ];
  return generate(constants.values, code.join("\n"));
}
