/** Turns the equations of a weave into functions that the evaluator can call. */
import type { Equation } from "../../attributes/aspect.js";
import { runnable } from "../../attributes/parameters.js";
import { member, type Position, spawnAll } from "../cursors/position.js";
import type { Attribute, Rule, Runtime, Site } from "../cursors/runtime.js";
import { chainedInto, chainedOutOf, collected } from "./combinators.js";

/** {@link Rule.run}, on cursors. */
type Run = (cursor: Position, ...rest: unknown[]) => unknown;

function runOf({ body }: Equation, attribute: Attribute, { attributes }: Runtime): Run {
  const named = (name: string): Attribute => attributes.get(name) as Attribute;
  switch (body.form) {
    case "function":
      return runnable(attribute.woven, body.run);
    case "collect":
      return (cursor, ...args) => collected(cursor, attribute, body.monoid, args);
    case "chain": {
      const [before, after] = [named(body.before), named(body.after)];
      if (!attribute.inherited) return (cursor) => chainedOutOf(cursor, before, after);
      return (parent, child) => chainedInto(parent, child as Position, before, after);
    }
    case "bind": {
      if (!attribute.woven.parameterised) return (cursor) => member(cursor, body.attribute);
      return (cursor, ...args) => (member(cursor, body.attribute) as (...args: unknown[]) => unknown)(...args);
    }
    case "contribution":
      return body.values;
  }
}

/** Fills in the rules of a synthesized, inherited or higher-order attribute. */
export function addRules(attribute: Attribute, runtime: Runtime): void {
  const { name, woven, rules } = attribute;
  const ruleAt = (site: string): Rule | undefined => {
    const equation = woven.equations.get(site);
    return equation && { key: equation.key, run: runOf(equation, attribute, runtime) };
  };
  if (attribute.inherited) {
    for (const { owner, field } of runtime.sites)
      rules.push(ruleAt(owner === undefined ? "$root" : `${owner}.${field.name}`));
    return;
  }
  const attachments = new Map(
    runtime.sites.filter((site) => site.attached && site.field.name === name).map((site) => [site.owner, site]),
  );
  for (const production of runtime.shapes.keys()) {
    const [rule, site] = [ruleAt(production), attachments.get(production)];
    rules.push(rule && site ? attaching(rule, site, runtime) : rule);
  }
}

/** The value of a higher-order attribute is a cursor on the tree that its equation gives. */
function attaching({ key, run }: Rule, site: Site, { attributes }: Runtime): Rule {
  if (![...attributes.values()].some(({ lattice }) => lattice))
    return { key, run: (cursor: Position) => spawnAll(cursor, site, run(cursor)) };
  // On a cycle the equation runs again, and references into its tree can only settle if the same tree keeps its cursors.
  const attached = new WeakMap<Position, Position | undefined>();
  return {
    key,
    run(cursor: Position) {
      const node = run(cursor);
      if (!node || attached.get(cursor)?.$node !== node)
        attached.set(cursor, spawnAll(cursor, site, node) as Position | undefined);
      return attached.get(cursor);
    },
  };
}
