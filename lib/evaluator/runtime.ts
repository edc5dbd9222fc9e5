/** Lays a weave out in cursors. A cursor gets a slot only for what its production uses. */
import type { Weave, WovenAttribute } from "../attributes/weave.js";
import { canGenerateCode } from "../grammar/code-generation.js";
import type { ChildField } from "../grammar/model.js";
import { collectionRule, surveyRule } from "./collections.js";
import { generatedClasses } from "./generated.js";
import { interpretedClass } from "./interpreted.js";
import {
  type Attribute,
  type CursorClass,
  INPUTS,
  type Limits,
  type Runtime,
  type Shape,
  type Site,
  type Slot,
} from "./layout.js";
import { Position } from "./position.js";
import { addRules } from "./rules.js";

export interface Settings extends Limits {
  readonly cache: boolean;
}

/** The given productions, and those under which one of them can stand. */
function withAncestors({ sites }: Weave, productions: Iterable<string>): Set<string> {
  const found = new Set(productions);
  const owners = new Map<string, { field: ChildField; owners: string[] }>();
  for (const [owner, fields] of sites) {
    for (const field of fields) {
      const group = owners.get(field.expected) ?? { field, owners: [] };
      owners.set(field.expected, group);
      group.owners.push(owner);
    }
  }
  for (const production of found) {
    for (const [key, group] of owners) {
      if (!group.field.productions.has(production)) continue;
      for (const owner of group.owners) found.add(owner);
      owners.delete(key);
    }
  }
  return found;
}

function bearersOf(weave: Weave, { kind, occurrences, equations }: WovenAttribute): ReadonlySet<string> {
  if (kind === "input") return new Set();
  if (kind !== "inherited") return occurrences;
  // A chain passes through every node.
  const chained = [...equations.values()].some(({ body }) => body.form === "chain");
  return chained ? new Set(weave.sites.keys()) : withAncestors(weave, occurrences);
}

function layOutAttribute(
  woven: WovenAttribute,
  slot: Slot,
  bearers: ReadonlySet<string>,
  settings: Settings,
): Attribute {
  const { name, kind, lattice } = woven;
  return {
    ...{ name, woven, slot, bearers, limits: settings, rules: [] },
    inherited: kind === "inherited",
    // One position has one cursor, so higher-order trees are always kept; and so are fixed points.
    cached: (woven.cached && settings.cache) || kind === "higher-order" || lattice !== undefined,
    lattice: lattice && { bottom: lattice.bottom, equals: lattice.equals ?? Object.is },
  };
}

/** The attribute that a read of `attribute` on a production comes to: `bind` costs nothing when it can be skipped. */
function behind(attribute: Attribute, production: string, attributes: Runtime["attributes"]): Attribute {
  const body = attribute.woven.equations.get(production)?.body;
  const other = body?.form === "bind" && !attribute.lattice ? attributes.get(body.attribute) : undefined;
  return other && other.woven.equations.get(production)?.body.form !== "bind" ? other : attribute;
}

function layOutShape(runtime: Runtime, name: string, surveys: readonly Attribute[], children: readonly Site[]): Shape {
  const { model } = runtime.weave;
  const all = [...runtime.attributes.values()];
  const own = all.filter(({ woven }) => woven.occurrences.has(name));
  const stored = [...all, ...surveys].filter(
    (one) => one.bearers.has(name) && behind(one, name, runtime.attributes) === one,
  );
  const takesInputs = model.start.productions.has(name) && all.some(({ woven }) => woven.kind === "input");
  const shape: Shape = {
    ...{ id: runtime.shapes.size, runtime, children },
    production: model.productions.get(name) as Shape["production"],
    slots: [...(takesInputs ? [INPUTS] : []), ...stored.map(({ slot }) => slot)],
    members: new Map(own.map((one) => [one.name, behind(one, name, runtime.attributes)])),
    prototype: Object.create(Position.prototype),
  };
  Object.defineProperties(shape.prototype, { [model.tag]: { value: name }, $shape: { value: shape } });
  return shape;
}

export function buildRuntime(weave: Weave, settings: Settings): Runtime {
  const { model } = weave;
  let slots = 0;
  const nextSlot = (): Slot => `$${++slots}`;
  const attributes = new Map(
    [...weave.attributes].map(([name, woven]) => [
      name,
      layOutAttribute(woven, nextSlot(), bearersOf(weave, woven), settings),
    ]),
  );
  const surveys = new Map(
    [...attributes.values()]
      .filter(({ woven }) => woven.kind === "collection")
      .map((one) => [
        one,
        layOutAttribute({ ...one.woven, cached: true }, nextSlot(), model.start.productions, {
          ...settings,
          cache: true,
        }),
      ]),
  );

  const sites: Site[] = [{ id: 0, owner: undefined, field: model.start, slot: INPUTS, attached: false }];
  const runtime: Runtime = { weave, limits: settings, sites, attributes, shapes: new Map(), classes: new Map() };
  for (const [owner, fields] of weave.sites) {
    const count = model.productions.get(owner)?.children.length ?? 0;
    const own = fields.map(
      (field, at): Site => ({ id: sites.length + at, owner, field, slot: `$${slots + 1 + at}`, attached: at >= count }),
    );
    sites.push(...own);
    runtime.shapes.set(owner, layOutShape(runtime, owner, [...surveys.values()], own.slice(0, count)));
  }

  const shapes = [...runtime.shapes.values()];
  for (const attribute of attributes.values()) if (!surveys.has(attribute)) addRules(attribute, runtime);
  for (const [collection, survey] of surveys) {
    const leading = withAncestors(weave, collection.woven.contributions.keys());
    const rules = [collectionRule(collection, survey), surveyRule(collection, runtime, leading)] as const;
    collection.rules.push(...shapes.map(() => rules[0]));
    survey.rules.push(...shapes.map(() => rules[1]));
  }
  const classes = canGenerateCode() ? generatedClasses(runtime) : shapes.map(interpretedClass);
  for (const { id, production } of shapes) runtime.classes.set(production.name, classes[id] as CursorClass);
  return runtime;
}
