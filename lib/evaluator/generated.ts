/**
 * Cursor classes as generated code. They do what `interpreted.ts` and `fast-path.ts` do, but each production has its
 * own functions, so the engine sees one shape at each property access and can inline the equations.
 */
import { generate, quote } from "../grammar/code-generation.js";
import { byMachine, fill, read, recover, recoverUncached } from "./fast-path.js";
import { Cell, Marker, UNSET } from "./instance.js";
import { defineGetter, terminalRead } from "./interpreted.js";
import type { Attribute, CursorClass, Runtime, Shape, Site } from "./layout.js";
import { demand, NESTING, shared } from "./machine.js";
import { spawn, spawnAll } from "./position.js";

/** The values that the code refers to, each under a name of its own. */
class Constants {
  readonly values: Record<string, unknown> = {
    ...{ Cell, Marker, UNSET, shared, demand, byMachine, recover, recoverUncached, fill, read },
    ...{ defineGetter, terminalRead, spawn, spawnAll },
  };
  readonly #names = new Map<unknown, string>();

  name(value: unknown): string {
    const name = this.#names.get(value) ?? `k${this.#names.size}`;
    this.#names.set(value, name);
    this.values[name] = value;
    return name;
  }
}

/** The code that calls an equation on `cursor`, given the names of the arguments. */
type EquationCall = (args: readonly string[]) => string;

const argumentNames = (arity: number): string[] => Array.from({ length: arity }, (_, at) => `arg${at}`);

/** Statements that run an uncached equation. `args` is there for an attribute with parameters. */
function uncachedCode(self: string, call: EquationCall, args?: readonly string[]): string {
  const metCycle = "shared.cycleEpoch === shared.epoch";
  const given = args ? `{ args: [${args}], table: table ??= new Cell() }` : "undefined";
  const recovery = (error: string): string => `recoverUncached(cursor, ${self}, depth, ${error}, ${given})`;
  return `const depth = shared.depth;
    if (depth >= ${NESTING} || shared.observer !== undefined || ${metCycle}) return byMachine(cursor, ${self}, ${given});
    shared.depth = depth + 1;
    let value;
    try { value = ${call(args ?? [])}; } catch (error) { return ${recovery("error")}; }
    if (shared.depth !== depth + 1 || ${metCycle}) return ${recovery("undefined")};
    shared.depth = depth;
    return value;`;
}

/** The body of a function of `cursor` that computes what belongs in an attribute's slot. */
function computeCode(attribute: Attribute, call: EquationCall, constants: Constants): string {
  const [self, slot] = [constants.name(attribute), `cursor.${attribute.slot}`];
  const { parameterised, arity } = attribute.woven;
  if (!attribute.cached && !parameterised) return uncachedCode(self, call);
  if (!attribute.cached && arity !== undefined) {
    const args = argumentNames(arity);
    // V8 makes a function that is assigned straight to a property in its old generation, where it keeps the tree alive.
    return `let table; const lookup = (${args}) => { ${uncachedCode(self, call, args)} }; return ${slot} = lookup;`;
  }
  if (parameterised || attribute.lattice) return `return fill(cursor, ${self});`;
  return `const depth = shared.depth;
    if (depth >= ${NESTING} || ${slot} !== UNSET) return demand(cursor, ${self});
    shared.depth = depth + 1;
    let value;
    try { value = ${call([])}; } catch (error) { return recover(cursor, ${self}, depth, error); }
    if (shared.depth !== depth + 1 || ${slot} !== UNSET) return recover(cursor, ${self}, depth);
    shared.depth = depth;
    return ${slot} = value;`;
}

/** The call of an inherited attribute's equation, at whichever site `cursor` stands. */
const inheritedCall =
  ({ slot }: Attribute): EquationCall =>
  (args) =>
    `equation${slot}(${["cursor.$place", "cursor.$parent", "cursor", ...args]})`;

/** `equation$n` and `inherit$n(cursor)`, which all productions share for one inherited attribute. */
function inheritCode(attribute: Attribute, runtime: Runtime, constants: Constants): string {
  const { slot, rules, woven } = attribute;
  const site = `place % ${runtime.sites.length}`;
  const args = woven.parameterised ? argumentNames(woven.arity ?? 0) : [];
  // A `switch` with one call for each equation lets the engine inline them.
  const labels = new Map<unknown, string>();
  for (const [id, rule] of rules.entries())
    if (rule && id > 0) labels.set(rule.run, `${labels.get(rule.run) ?? ""}case ${id}: `);
  const cases = [...labels].map(
    ([run, label]) => `${label}return ${constants.name(run)}(${["parent", ...args, "cursor"]});`,
  );
  const given = constants.name(rules.map((rule) => rule !== undefined));
  return `const equation${slot} = (${["place", "parent", "cursor", ...args]}) => {
      switch (${site}) { ${cases.join("\n")} }
      return ${constants.name(rules[0]?.run)}(${["cursor", ...args]});
    };
    const given${slot} = (place) => ${given}[${site}] === true;
    const compute${slot} = (cursor) => { ${computeCode(attribute, inheritedCall(attribute), constants)} };
    const inherit${slot} = (cursor) => {
      let holder = cursor, value;
      while ((value = holder.${slot}) === UNSET && !given${slot}(holder.$place)) holder = holder.$parent;
      if (value instanceof Marker) {
        value = compute${slot}(holder);
        if (holder.${slot} instanceof Marker) return value;
      }
      for (; cursor !== holder; cursor = cursor.$parent) cursor.${slot} = value;
      return value;
    };`;
}

/** Whether an inherited attribute has an equation at every site of a production, so that no read looks further up. */
const isGivenAt = ({ production, runtime }: Shape, { rules }: Attribute): boolean =>
  runtime.sites.every(({ id, field }) => rules[id] || !field.productions.has(production.name));

/** The body of an attribute's getter. */
function readCode(shape: Shape, attribute: Attribute, constants: Constants): string {
  const { slot, woven, inherited, cached, rules } = attribute;
  if (woven.kind === "input") return `return read(this, ${constants.name(attribute)});`;
  const miss = woven.parameterised ? "held === UNSET" : "held === UNSET || held instanceof Marker";
  const hit = cached || woven.parameterised ? `const held = this.${slot}; if (!(${miss})) return held;` : "";
  if (inherited && !isGivenAt(shape, attribute)) {
    // A leaf has nobody to hand the value on to, so it keeps only one that is given to itself.
    const start = shape.children.length > 0 ? "this" : `given${slot}(this.$place) ? this : this.$parent`;
    return `${hit} return inherit${slot}(${start});`;
  }
  const ownCall: EquationCall = (args) => `${constants.name(rules[shape.id]?.run)}(${["cursor", ...args]})`;
  return `${hit} const cursor = this; ${computeCode(attribute, inherited ? inheritedCall(attribute) : ownCall, constants)}`;
}

/** `make$n(node, parent, place)`, which gives `undefined` for a node that is not one of the productions. */
function makeCode(id: number, productions: ReadonlySet<string>, runtime: Runtime): string {
  const cases = [...productions].map(
    (name) => `case ${quote(name)}: return new Cursor${runtime.shapes.get(name)?.id}(node, parent, place);`,
  );
  return `const make${id} = (node, parent, place) => {
    if (typeof node === "object" && node !== null) switch (node[${quote(runtime.weave.model.tag)}]) { ${cases.join("\n")} }
  };`;
}

/** The body of a child's getter. Whatever is wrong with the tree is left to `spawn` and `spawnAll` to report. */
function childCode(site: Site, make: string, runtime: Runtime, constants: Constants): string {
  const { field, slot, id } = site;
  const start = `if (this.${slot} !== undefined) return this.${slot};
    const value = this.$node[${quote(field.name)}];
    ${field.optional ? "if (value === undefined || value === null) return undefined;" : ""}`;
  const slowly = `spawnAll(this, ${constants.name(site)}, value)`;
  if (!field.list) return `${start} return this.${slot} = ${make}(value, this, ${id}) ?? ${slowly};`;
  return `${start}
    if (!Array.isArray(value)) return ${slowly};
    const list = value.slice();
    for (let index = 0; index < list.length; index++) {
      const item = value[index];
      list[index] = ${field.holes ? "item === undefined || item === null ? undefined :" : ""}
        ${make}(item, this, index * ${runtime.sites.length} + ${id})
        ?? spawn(${constants.name(runtime)}, item, this, ${constants.name(site)}, index);
    }
    return this.${slot} = list;`;
}

function childrenCode({ children }: Shape): string {
  const reads = children.map(({ field }) => ({ field, read: `this[${quote(field.name)}]` }));
  if (reads.every(({ field }) => !field.list && !field.optional)) return `return [${reads.map(({ read }) => read)}];`;
  const pushes = reads.map(({ field, read }) =>
    field.list
      ? `for (const child of ${read} ?? []) if (child !== undefined) all.push(child);`
      : `if (${read} !== undefined) all.push(${read});`,
  );
  return `const all = []; ${pushes.join("\n")} return all;`;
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
    ${getter("$children", childrenCode(shape))}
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
    ...[...firstOfKind.values()].map(({ id, field }) => makeCode(id, field.productions, runtime)),
    ...[...runtime.attributes.values()]
      .filter((one) => one.inherited)
      .map((one) => inheritCode(one, runtime, constants)),
    ...shapes.map((shape) => classCode(shape, makers, constants)),
    `return [${shapes.map(({ id }) => `Cursor${id}`)}];`,
  ];
  return generate(constants.values, code.join("\n"));
}
