/** Turns the equations of a weave into functions that the evaluator can call. */
import type { Equation, UserFunction } from "../../attributes/aspect.js";
import { FORWARD } from "../../attributes/declaration-problems.js";
import { runnable } from "../../attributes/parameters.js";
import { member, type Position, spawnAll } from "../cursors/position.js";
import type { Attribute, Rule, Runtime, Site } from "../cursors/runtime.js";
import { sharedNode } from "../cursors/shared-nodes.js";
import { Memo, memoFor } from "../machine/instance.js";
import { chainedInto, chainedOutOf, collected } from "./combinators.js";
import { copied, limited, type Run, SharedInheritance } from "./forwarding.js";
import { keyOf } from "./places.js";

/** Where an equation stands. Only an inherited one has a site, and only `$root`'s has no owner. */
interface Context {
  readonly attribute: Attribute;
  readonly runtime: Runtime;
  readonly site: Site | undefined;
  readonly inheritance: SharedInheritance;
  readonly isRefined: boolean;
}

/** Reads an attribute by its name, with the arguments if it has parameters. */
function call({ woven }: Attribute, cursor: Position, name: string, args: readonly unknown[]): unknown {
  const value = member(cursor, name);
  return woven.parameterised ? (value as UserFunction)(...args) : value;
}

/** A refinement around `previous`, which for an inherited attribute may be called without the child. */
function refinedRun(wrap: UserFunction, previous: Run, { site }: Context): Run {
  if (site?.owner === undefined) return wrap(previous) as Run;
  return (parent, ...rest) => {
    const withChild: Run = (cursor, ...given) =>
      previous(cursor, ...rest.map((_, at) => (at < rest.length - 1 ? given[at] : (given[at] ?? rest[at]))));
    return (wrap(withChild) as Run)(parent, ...rest);
  };
}

function runOf({ body }: Equation, context: Context): Run {
  const { attribute, runtime, site, inheritance, isRefined } = context;
  const named = (name: string): Attribute => runtime.attributes.get(name) as Attribute;
  switch (body.form) {
    case "function":
      return attribute.name === FORWARD ? limited(body.run) : runnable(attribute.woven, body.run);
    case "collect":
      return (cursor, ...args) => collected(cursor, attribute, body.monoid, args);
    case "chain": {
      const [before, after] = [named(body.before), named(body.after)];
      if (!attribute.inherited) return (cursor) => chainedOutOf(cursor, before, after);
      return (parent, child) => chainedInto(parent, child as Position, before, after);
    }
    case "bind":
      return (cursor, ...args) => call(attribute, cursor, body.attribute, args);
    case "contribution":
      return body.values;
    case "refined":
      return refinedRun(body.wrap, runOf(body.previous, { ...context, isRefined: true }), context);
    case "forward": {
      const run: Run = (cursor, ...args) => call(attribute, member(cursor, FORWARD) as Position, attribute.name, args);
      if (attribute.woven.kind !== "higher-order") return run;
      return (cursor, ...args) => {
        const tree = run(cursor, ...args) as Position | undefined;
        return tree && sharedNode(tree);
      };
    }
    case "copy":
      return copied(attribute);
    case "shared":
      return inheritance.at(site as Site, runOf(body.otherwise, context), isRefined);
  }
}

/** Fills in the rules of a synthesized, inherited or higher-order attribute. */
export function addRules(attribute: Attribute, runtime: Runtime): void {
  const { name, woven, rules } = attribute;
  const inheritance = new SharedInheritance(attribute);
  const ruleAt = (key: string, site?: Site): Rule | undefined => {
    const equation = woven.equations.get(key);
    const context = { attribute, runtime, site, inheritance, isRefined: false };
    return equation && { key: equation.key, run: runOf(equation, context) };
  };
  if (attribute.inherited) {
    for (const site of runtime.sites) rules.push(ruleAt(site.owner === undefined ? "$root" : keyOf(site), site));
    return;
  }
  const attachments = new Map(
    runtime.sites.filter((site) => site.attached && site.field.name === name).map((site) => [site.owner, site]),
  );
  for (const production of runtime.shapes.keys()) {
    const [rule, site] = [ruleAt(production), attachments.get(production)];
    rules.push(rule && site ? { ...attaching(rule, site, runtime), generates: { run: rule.run, site } } : rule);
  }
}

/** The value of a higher-order attribute is a cursor on the tree that its equation gives. */
function attaching({ key, run }: Rule, site: Site, { attributes }: Runtime): Rule {
  if (![...attributes.values()].some(({ lattice }) => lattice))
    return { key, run: (cursor: Position, ...args) => spawnAll(cursor, site, run(cursor, ...args)) };
  // On a cycle the equation runs again, and references into its tree can only settle if the same tree keeps its cursors.
  const attached = new WeakMap<Position, Memo>();
  return {
    key,
    run(cursor: Position, ...args) {
      const node = run(cursor, ...args);
      if (!attached.has(cursor)) attached.set(cursor, new Memo());
      const memo = memoFor(attached.get(cursor) as Memo, args);
      if (!node || (memo.value as Position | undefined)?.$node !== node) memo.value = spawnAll(cursor, site, node);
      return memo.value;
    },
  };
}
